import { basename } from 'node:path';
import { expect, test } from 'vitest';
import { verdictOn } from '../../../src/diagnose/template-verdict';
import { cached, client, GENERIC, JSON_VALUES, template, templateWith, USER } from '../scenarios/parts';
import { pom } from '../support/java-source';
import { analyzeFiles, pathOf, problemsOf } from '../support/workspace';

const application = (source, others = {}) =>
  analyzeFiles({ 'App.java': `@SpringBootApplication class App {${source}\n}`, ...others });
const gradesOf = ({ findings }) => findings.map(({ rule, severity }) => `${rule} ${severity}`);
const STRING_KEYS = 'template.setKeySerializer(RedisSerializer.string());';
const UNTYPED = 'new Jackson2JsonRedisSerializer<>(Object.class)';

test.each([
  ['String keys and chosen JSON', templateWith(JSON_VALUES), ['key-value-differ info', 'default-slot info']],
  [
    'String keys and chosen JDK',
    templateWith('RedisSerializer.java()'),
    ['key-value-differ info', 'default-slot info'],
  ],
  ['a forgotten value', template(STRING_KEYS), ['key-value-differ warning']],
  ['a forgotten key', template(`template.setValueSerializer(${JSON_VALUES});`), ['jdk-keys warning']],
  ['one format throughout', template('template.setDefaultSerializer(RedisSerializer.string());'), []],
  [
    'a default cache',
    '@Bean RedisCacheConfiguration c() { return RedisCacheConfiguration.defaultCacheConfig(); }',
    ['key-value-differ info'],
  ],
  [
    'a template used only for hashes',
    template(STRING_KEYS) + client('return redis.opsForHash().get("a", "b");'),
    ['key-value-differ info', 'default-slot warning'],
  ],
  [
    'a template used only for callbacks',
    template('') + client('return redis.execute((RedisCallback<String>) c -> c.ping());'),
    ['jdk-keys info'],
  ],
  [
    'a bare template that nothing receives, beside one that is used',
    template('') + client('return s.opsForValue().get("a");', '@Autowired StringRedisTemplate s;'),
    ['jdk-keys info'],
  ],
  [
    'a bare template that is injected, beside one that is used',
    template('') +
      client(
        'return s.opsForValue().get("a");',
        '@Autowired StringRedisTemplate s; @Autowired RedisTemplate<String, Object> redis;',
      ),
    ['jdk-keys warning'],
  ],
  ['a bare template of wildcards, as repositories have', template('', { types: '?, ?' }), ['jdk-keys info']],
  ['a subclass that sets nothing', 'static class Routing extends RedisTemplate<String, Object> {}', []],
  [
    'such a subclass as a component',
    '@Component static class Routing extends RedisTemplate<String, Object> {}',
    ['jdk-keys warning'],
  ],
  ['a bare template before any code uses Redis', template(''), ['jdk-keys warning']],
])('grades %s', async (_, source, expected) => {
  expect(gradesOf(await application(source))).toEqual(expected);
});

test.each([
  [
    'a map that the code converts itself',
    templateWith(UNTYPED) +
      USER +
      client('Object raw = redis.opsForValue().get("a");\nreturn new ObjectMapper().convertValue(raw, User.class);'),
  ],
  [
    'a cast behind instanceof',
    templateWith(JSON_VALUES) +
      client('Object n = redis.opsForValue().get("a");\nreturn n instanceof Long ? (Long) n : 0;'),
  ],
  [
    'JSON written by hand through a string template',
    USER +
      client(
        's.opsForValue().set("a", new ObjectMapper().writeValueAsString(new User()));\nreturn s.opsForValue().get("a");',
        '@Autowired StringRedisTemplate s;',
      ),
  ],
  [
    'a number shared by text and JSON',
    templateWith(JSON_VALUES) +
      client(
        'redis.opsForValue().set("count", 1);\nreturn s.opsForValue().get("count");',
        '@Autowired RedisTemplate<String, Object> redis; @Autowired StringRedisTemplate s;',
      ),
  ],
  [
    'two templates with keys of their own',
    templateWith(JSON_VALUES) +
      client(
        'redis.opsForValue().set("user:" + hashCode(), "a");\nreturn s.opsForValue().get("user:count");',
        '@Autowired RedisTemplate<String, Object> redis; @Autowired StringRedisTemplate s;',
      ),
  ],
  [
    'a key that is deleted through both templates',
    client(
      's.opsForValue().set("a:b", "c");\nredisTemplate.delete("a:b");\nreturn s.delete("a:b");',
      '@Autowired StringRedisTemplate s;\n// redis-lens-ignore jdk-keys\n@Autowired RedisTemplate redisTemplate;',
    ),
  ],
  [
    'text that is valid JSON',
    templateWith(JSON_VALUES) +
      client(
        's.opsForValue().set("a", "null");\nreturn redis.opsForValue().get("a");',
        '@Autowired RedisTemplate<String, Object> redis; @Autowired StringRedisTemplate s;',
      ),
  ],
  [
    'a real offset',
    client(
      'long offset = 4;\ns.opsForValue().set("a", "b", offset);\nreturn null;',
      '@Autowired StringRedisTemplate s;',
    ),
  ],
  [
    'a date with its own serializer, or ignored',
    `${templateWith(GENERIC)}static class E { @JsonIgnore public LocalDate a; @JsonSerialize(using = S.class) public LocalDate b; private LocalDate c; }${client('redis.opsForValue().set("a", new E());\nreturn null;')}`,
  ],
  [
    "Lombok's default constructor",
    `${templateWith(GENERIC)}@Data @Builder @NoArgsConstructor @AllArgsConstructor static class E { int a; }${client('redis.opsForValue().set("a", E.builder().a(1).build());\nreturn null;')}`,
  ],
  [
    "a class below a library's",
    `${templateWith('RedisSerializer.java()')}static class E extends Model {}${client('redis.opsForValue().set("a", new E());\nreturn null;')}`,
  ],
  [
    'a quoted argument that the script only compares',
    templateWith(JSON_VALUES) +
      client(
        `return redis.execute(RedisScript.of("return redis.call('get', KEYS[1]) == ARGV[1]"), List.of("lock"), "owner");`,
      ),
  ],
])('is quiet on %s', async (_, source) => {
  expect(problemsOf(await application(source))).toEqual([]);
});

test("sees through Lombok's builder, and reads a script from its resource", async () => {
  const source = `${templateWith(GENERIC)}@Data @Builder static class E { int a; }${client(`redis.opsForValue().set("a", E.builder().a(1).build());
    return redis.execute(RedisScript.of(new ClassPathResource("lua/limit.lua")), List.of("b"), "60");`)}`;
  const analysis = await application(source, { 'resources/lua/limit.lua': "redis.call('EXPIRE', KEYS[1], ARGV[1])" });
  expect(problemsOf(analysis).map(({ rule }) => rule)).toEqual(['no-creator', 'script-arguments']);
});

test('several reads through one untyped serializer are one finding', async () => {
  const reads = client('User a = (User) redis.opsForValue().get("a");\nreturn (User) redis.opsForValue().get("b");');
  const [finding, ...others] = problemsOf(await application(templateWith(UNTYPED) + USER + reads));
  expect(others).toEqual([]);
  expect(finding.related.map(({ message }) => message)).toEqual([
    'The serializer is set here.',
    'The same fault shows here.',
  ]);
});

test.each([
  ['above the annotations', '// redis-lens-ignore jdk-keys', 0],
  ['with no id', '/* redis-lens-ignore */', 0],
  ['in a list, with a reason', '// redis-lens-ignore default-slot, jdk-keys: old data', 0],
  ['for another rule', '// redis-lens-ignore default-slot', 1],
  ['for the member before', '// redis-lens-ignore jdk-keys\nint other;', 1],
  ['at the end of the member before', 'int other; // redis-lens-ignore jdk-keys', 1],
])('a comment %s', async (_, comment, remaining) => {
  expect(problemsOf(await application(`\n${comment}${template('')}`))).toHaveLength(remaining);
});

test('a configuration that nothing registers is judged only where something may receive its bean', async () => {
  const files = { 'Unused.java': `class Unused {${template('')}}` };
  expect(gradesOf(await application('', files))).toEqual([]);
  expect(gradesOf(await application(client('return null;'), files))).toEqual(['jdk-keys warning']);
  const cache =
    'class Unused { @Bean RedisCacheConfiguration c() { return RedisCacheConfiguration.defaultCacheConfig(); } }';
  expect(gradesOf(await application('', { 'Unused.java': cache }))).toEqual(['key-value-differ info']);
  // With no main class it may be a library's, which its users import.
  expect(gradesOf(await analyzeFiles(files))).toEqual(['jdk-keys warning']);
});

test.each([
  ['main', ['jdk-keys warning']],
  ['test', []],
])('a template that a method in src/%s makes for itself', async (folder, expected) => {
  const files = { [`src/${folder}/java/Stub.java`]: 'class Stub { Object make() { return new RedisTemplate<>(); } }' };
  expect(gradesOf(await analyzeFiles(files))).toEqual(expected);
});

test.each([
  ['execute((RedisCallback<String>) c -> c.ping())', 'info'],
  ['delete("a")', 'warning'],
])('a bare template, where one of unknown origin is used for %s', async (call, severity) => {
  const cache = `class OwnCache { RedisTemplate redis; void setRedis(RedisTemplate r) { redis = r; } void run() { redis.${call}; } }`;
  expect(gradesOf(await application(template(''), { 'OwnCache.java': cache }))).toEqual([`jdk-keys ${severity}`]);
});

test.each([
  ['HttpSession session', 'warning'],
  ['String name', 'info'],
  ['String name /* not the HttpSession */', 'info'],
  ['@Note("HttpSession") String name', 'info'],
  ['Security formLogin /* not STATELESS */', 'warning'],
  ['Security formLogin', 'warning'],
  ['Security formLogin, Policy STATELESS', 'info'],
])('sessions that only a dependency switches on, where a controller takes %s', async (parameter, severity) => {
  const analysis = await application(templateWith(JSON_VALUES), {
    'pom.xml': pom({ libraries: ['spring-session-data-redis org.springframework.session'] }),
    'Login.java': `class Login { void login(${parameter}) {} }`,
  });
  expect(gradesOf(analysis)).toContain(`cache-ignores-template ${severity}`);
});

test.each([
  ['String, Object', 'warning'],
  ['String, User', 'info'],
])('JDK sessions beside a JSON template of <%s>', async (types, severity) => {
  const source = template(`${STRING_KEYS} template.setValueSerializer(${JSON_VALUES});`, { types }) + USER;
  const analysis = await application(source, {
    'pom.xml': pom({ libraries: ['spring-session-data-redis org.springframework.session'] }),
    'Login.java': 'class Login { void login(HttpSession session) {} }',
  });
  expect(gradesOf(analysis)).toContain(`cache-ignores-template ${severity}`);
  const session = analysis.definitions.find(({ kind }) => kind === 'session');
  expect(verdictOn(analysis, session).grade).toBe(severity === 'info' ? 'pass' : 'warning');
});

test.each([
  ['log.info("got {}", new String(message.getBody()));', []],
  ['reload(new String(message.getBody()));', ['template-conflict']],
])('a JSON string for a listener that does %s', async (statement, rules) => {
  const analysis = await application(`${templateWith(JSON_VALUES)}
    static class Receiver implements MessageListener { public void onMessage(Message message, byte[] pattern) { ${statement} } }
    @Bean Object listeners() {
      var container = new RedisMessageListenerContainer();
      container.addMessageListener(new Receiver(), new ChannelTopic("news"));
      return container;
    }
    ${client('return redis.convertAndSend("news", "changed");')}`);
  expect(problemsOf(analysis).map(({ rule }) => rule)).toEqual(rules);
});

test.each([
  ['org.springframework.cache.annotation', ['not-serializable']],
  ['com.acme.caching', []],
])('@Cacheable from %s', async (from, rules) => {
  const store = `package app; import ${from}.Cacheable;
    class Store { record Price() {} @Cacheable("prices") public Price find() { return new Price(); } }`;
  const analysis = await analyzeFiles({
    'App.java': '@SpringBootApplication @EnableCaching class App {}',
    'Store.java': store,
  });
  expect(problemsOf(analysis).map(({ rule }) => rule)).toEqual(rules);
});

test.each([
  ['strings.opsForValue().get("user:1") == null ? null : redis.opsForValue().get("user:1")', []],
  ['strings.opsForValue().get("user:1")', ['template-conflict']],
])('a JSON string that is read as %s', async (reading, rules) => {
  const fields = '@Autowired RedisTemplate<String, Object> redis; @Autowired StringRedisTemplate strings;';
  const source =
    templateWith(JSON_VALUES) + client(`redis.opsForValue().set("user:1", "Ada");\nreturn ${reading};`, fields);
  expect(problemsOf(await application(source)).map(({ rule }) => rule)).toEqual(rules);
});

test("another application's callbacks do not excuse a bare template", async () => {
  const analysis = await analyzeFiles({
    'one/pom.xml': pom({ artifact: 'one' }),
    'one/App.java': `@SpringBootApplication class App {${template('')}\n}`,
    'two/pom.xml': pom({ artifact: 'two' }),
    'two/Pinger.java':
      'class Pinger { void ping(RedisTemplate redis) { redis.execute((RedisCallback<String>) c -> c.ping()); } }',
  });
  expect(gradesOf(analysis)).toEqual(['jdk-keys warning']);
});

test('a writer that nothing refers to is no conflict beside one that is in use', async () => {
  const rulesWith = async (controller) => {
    const { findings } = await application(templateWith(JSON_VALUES), {
      'Old.java': `@Repository class Old { @Autowired RedisTemplate<String, Object> redis;
        void save(String id) { redis.opsForValue().set("chat:" + id, "hi"); } }`,
      'Chats.java': `@RestController class Chats { ${controller} @Autowired StringRedisTemplate strings;
        void save(String id) { strings.opsForValue().set("chat:" + id, "hi"); }
        String find(String id) { return strings.opsForValue().get("chat:" + id); } }`,
    });
    return problemsOf({ findings }).map(({ rule }) => rule);
  };
  expect(await rulesWith('')).toEqual([]);
  expect(await rulesWith('@Autowired Old old;')).toEqual(['template-conflict']);
});

test('a cast that is sure to throw is named before a list whose elements may never be used', async () => {
  const statements =
    'List<User> all = (List<User>) redis.opsForValue().get("all");\nreturn (User) redis.opsForValue().get("one");';
  expect(problemsOf(await application(templateWith(UNTYPED) + USER + client(statements)))).toMatchObject([
    { message: expect.stringContaining('Using it as a User throws'), related: { length: 2 } },
  ]);
});

test('an unused template of wildcard types needs no value serializer', async () => {
  expect(problemsOf(await application(template(STRING_KEYS, { types: '?, ?' })))).toEqual([]);
});

test("fields that get Boot's template share one finding, unless a field has a fix of its own", async () => {
  const service = (name, field) => `@Service class ${name} { ${field} void run() { redisTemplate.delete("a"); } }`;
  const analysis = await application('', {
    'A.java': service('A', '@Autowired RedisTemplate redisTemplate;'),
    'B.java': service('B', '@Autowired RedisTemplate redisTemplate;'),
    'C.java': service('C', '@Resource RedisTemplate<String, String> redisTemplate;'),
  });
  const places = problemsOf(analysis).map((finding) =>
    [finding, ...finding.related].map(({ location }) => basename(location.file)),
  );
  expect(places).toEqual([
    ['A.java', 'A.java', 'B.java'],
    ['C.java', 'C.java'],
  ]);
});

test.each([
  ['5L', ['long-as-integer']],
  ['"soon"', []],
])('a Long that is read from a key that is given %s', async (value, rules) => {
  const statements = `redis.opsForValue().set("due", ${value}); Long due = (Long) redis.opsForValue().get("due"); return due;`;
  expect(problemsOf(await application(templateWith(JSON_VALUES) + client(statements))).map(({ rule }) => rule)).toEqual(
    rules,
  );
});

test.each([
  ['', []],
  ['order.setName("a").setDay(null);', ['java-time']],
  ['BeanUtils.copyProperties(this, order);', ['java-time']],
  ['order = load();', ['java-time']],
  ['log.debug("{} {}", order, order.getDay());', []],
])('a new object with a date field, after "%s"', async (statement, rules) => {
  const source = `${templateWith(GENERIC)} @Data static class Order { String name; LocalDate day; }
    ${client(`Order order = new Order(); ${statement} redis.opsForValue().set("a", order); return null;`)}`;
  expect(problemsOf(await application(source)).map(({ rule }) => rule)).toEqual(rules);
});

test("an array that a caller hands to a wrapper's varargs is the caller's fault", async () => {
  const analysis = await application('', {
    'RedisUtil.java':
      '@Component class RedisUtil { @Autowired StringRedisTemplate redis; void drop(String key, Object... fields) { redis.opsForHash().delete(key, fields); } }',
    'Tags.java':
      '@Service class Tags { @Autowired RedisUtil util; void drop(Long... ids) { util.drop("tags", ids); } }',
  });
  expect(problemsOf(analysis)).toMatchObject([
    { rule: 'non-string-argument', location: { file: pathOf('Tags.java') } },
  ]);
});

test.each([
  ['nothing calls', '', []],
  ['another class declares too', '} class Other { void plain() {}', []],
  ['a bean calls', '@Bean Object store() { return new Store(plain()); }', ['jdk-keys warning']],
])('a method without @Bean that %s', async (_, caller, grades) => {
  const source = `@Configuration class Config { RedisTemplate plain() { return new RedisTemplate(); } ${caller} }`;
  expect(gradesOf(await application('', { 'Config.java': source }))).toEqual(grades);
});

test("a named cache that starts from the library's defaults is told from the manager", async () => {
  const source = `${templateWith(JSON_VALUES)} ${cached('String name() { return ""; }', 'name()')}
    @Bean CacheManager manager(RedisConnectionFactory factory) {
      var plain = RedisCacheConfiguration.defaultCacheConfig();
      var json = plain.serializeValuesWith(SerializationPair.fromSerializer(${JSON_VALUES}));
      return RedisCacheManager.builder(factory).cacheDefaults(json).withCacheConfiguration("items", plain).build();
    }`;
  const analysis = await analyzeFiles({ 'App.java': `@EnableCaching @SpringBootApplication class App {${source}}` });
  expect(problemsOf(analysis)).toMatchObject([{ message: expect.stringContaining('configured by name') }]);
});

const SESSION_POM = { 'pom.xml': pom({ libraries: ['spring-session-data-redis org.springframework.session'] }) };
const SESSIONS = 'org.springframework.session.data.redis';

test.each([
  ['void a(javax.servlet.http.HttpServletRequest r) { r.getSession().setAttribute("cart", "1"); }', 'warning'],
  ['static Object getSession() { return null; } void a() { getSession(); }', 'info'],
  [`@Bean Object s() { return new ${SESSIONS}.config.annotation.web.http.RedisHttpSessionConfiguration(); }`, 'info'],
])('JDK sessions beside `%s` are a %s', async (members, severity) => {
  const others = { ...SESSION_POM, 'Web.java': `@Component class Web { ${members} }` };
  expect(gradesOf(await application(templateWith(JSON_VALUES), others))).toContain(
    `cache-ignores-template ${severity}`,
  );
});

test('a template that only holds sessions needs no value serializer', async () => {
  const repository = `@Bean Object sessions(RedisTemplate<String, Object> redis) {
    return new ${SESSIONS}.RedisSessionRepository(redis); }`;
  const grades = gradesOf(await application(template(STRING_KEYS) + repository, SESSION_POM));
  expect(grades).toContain('key-value-differ info');
  expect(grades).not.toContain('key-value-differ warning');
});

test.each([
  ['', 'jdk-keys warning'],
  [client('return s.opsForValue().get("a");', '@Autowired StringRedisTemplate s;'), 'jdk-keys info'],
])("Spring Boot's template in a test is graded by whether the application uses Redis: %#", async (main, grade) => {
  const tryOut = 'class Try { @Autowired RedisTemplate redisTemplate; void a() { redisTemplate.delete("k"); } }';
  expect(gradesOf(await application(main, { 'src/test/java/Try.java': tryOut }))).toEqual([grade]);
});

test.each([
  ['', true],
  ['.replace("\\"", "")', false],
])('JSON text that is read as a String and then gets `%s` conflicts: %s', async (repair, conflicts) => {
  const both = '@Autowired RedisTemplate<String, Object> redis; @Autowired StringRedisTemplate s;';
  const body = `redis.opsForValue().set("k:1", "v"); return s.opsForValue().get("k:1")${repair};`;
  const grades = gradesOf(await application(templateWith(JSON_VALUES) + client(body, both)));
  expect(grades.includes('template-conflict warning')).toBe(conflicts);
});
