import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pom, withImports } from '../analyze/support/java-source';

export const FILES_PER_MODULE = 500;

function methods(count) {
  return Array.from(
    { length: count },
    (_, n) => `
    /** Sums the totals of the entries that pass filter ${n}. */
    public Map<String, Long> totals${n}(List<String> entries, int limit) {
        Map<String, Long> totals = new HashMap<>();
        for (String entry : entries) {
            if (entry != null && entry.length() > limit) totals.merge(entry.trim(), (long) entry.length(), Long::sum);
        }
        return totals;
    }`,
  ).join('\n');
}

function sourceOf(n) {
  if (n % FILES_PER_MODULE === 0) {
    return `@SpringBootApplication public class C${n} {
    @Bean RedisTemplate<String, Object> redisTemplate(RedisConnectionFactory factory) {
        RedisTemplate<String, Object> template = new RedisTemplate<>();
        template.setKeySerializer(RedisSerializer.string());
        template.setValueSerializer(RedisSerializer.json());
        return template;
    }
}`;
  }
  if (n % 50 !== 0) return `public class C${n} {\n    public long id;\n    public LocalDate day;\n${methods(10)}\n}`;
  return `@Service public class C${n} {
    @Autowired RedisTemplate<String, Object> redis;
    public void save(C${n + 1} item) { redis.opsForValue().set("item${n}:" + item.id, item, Duration.ofHours(1)); }
    public C${n + 1} find(long id) { return (C${n + 1}) redis.opsForValue().get("item${n}:" + id); }
    public void drop(long id) { redis.delete("item${n}:" + id); }
${methods(9)}\n}`;
}

/** One file in 50 uses Redis, and stores the class of the next file. The result has the path of each. */
export function generate(root, count) {
  return Array.from({ length: count }, (_, n) => {
    const [module, group] = [`m${Math.floor(n / FILES_PER_MODULE)}`, `p${Math.floor(n / 25)}`];
    const file = join(root, module, 'src/main/java', module, group, `C${n}.java`);
    mkdirSync(dirname(file), { recursive: true });
    if (n % FILES_PER_MODULE === 0) writeFileSync(join(root, module, 'pom.xml'), pom({ artifact: module }));
    writeFileSync(file, withImports(`${module}.${group}`, sourceOf(n)));
    return file;
  });
}
