import { Comparer } from '../../src/workspace/versions/comparer';
import { pom } from '../analyze/support/java-source';
import { completed, indexOf, pathOf } from '../analyze/support/workspace';
import { writeFiles } from '../support/project-files';

export const JSON_VALUES = 'new GenericJackson2JsonRedisSerializer()';
export const JDK_VALUES = 'RedisSerializer.java()';
export const LENIENT = '@com.fasterxml.jackson.annotation.JsonIgnoreProperties(ignoreUnknown = true)';

export const configuration = (values, keys = 'RedisSerializer.string()') => `@Configuration class Config {
  @Bean RedisTemplate<String, Object> redisTemplate(RedisConnectionFactory factory) {
    RedisTemplate<String, Object> template = new RedisTemplate<>();
    template.setConnectionFactory(factory);
    template.setKeySerializer(${keys});
    template.setValueSerializer(${values});
    return template;
  }
}`;

export const service = (members) => `@Service class Users {
  @Autowired RedisTemplate<String, Object> redis;
  ${members}
}`;

export const USERS = service(`static final String PREFIX = "user:";
  void save(long id, User user) { redis.opsForValue().set(PREFIX + id, user, Duration.ofMinutes(30)); }
  User load(long id) { return (User) redis.opsForValue().get(PREFIX + id); }
  void drop(long id) { redis.delete(PREFIX + id); }`);

/** An application that stores a User, unless `files` replaces a part of it. */
export const shop = (files, values = JSON_VALUES) => ({
  'pom.xml': pom(),
  'App.java': '@SpringBootApplication @EnableCaching class App {}',
  'Config.java': configuration(values),
  'Users.java': USERS,
  'User.java': 'public class User {\n  public long id;\n  public String name;\n}',
  ...files,
});

/** Writes the files, with their packages and imports, as a module in a folder. */
export function writeShop(folder, files) {
  const pathIn = (name) => (name.endsWith('.java') ? `src/main/java/app/${name}` : name);
  writeFiles(
    folder,
    Object.fromEntries(Object.entries(files).map(([name, text]) => [pathIn(name), completed(name, text)])),
  );
}

/** The files with one text replaced wherever it occurs. */
export function edited(files, text, replacement) {
  if (!Object.values(files).some((source) => source.includes(text))) throw new Error(`No file has ${text}`);
  return Object.fromEntries(
    Object.entries(files).map(([name, source]) => [name, source.replaceAll(text, replacement)]),
  );
}

/** The comparison, in which each change also has the `line` that it is on. */
export async function compare(before, after) {
  const names = [...new Set([...Object.keys(before), ...Object.keys(after)])];
  const texts = new Map(names.map((name) => [pathOf(name), before[name] && completed(name, before[name])]));
  const index = await indexOf(after);
  const comparison = await new Comparer(index).compare({ name: 'old', texts, unread: [] }, () => true);
  const lineAt = ({ file, range }) => index.project.sources.text(file).split('\n')[range.start.line].trim();
  return { ...comparison, changes: comparison.changes.map((change) => ({ ...change, line: lineAt(change.location) })) };
}

export const changesOf = async (before, after) => (await compare(before, after)).changes;
