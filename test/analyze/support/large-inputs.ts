// Workspaces that grow in one direction each. A test checks their results, and a benchmark how their time grows.
import { pom, withImports } from './java-source';

const times = (count, piece) => Array.from({ length: count }, (_, n) => piece(n)).join('\n');

const CONFIGURATION = withImports(
  'shop',
  `@SpringBootApplication @EnableCaching public class Shop {
    @Value("\${shop.prefix:shop}") String prefix;
    @Bean RedisTemplate<String, Object> redisTemplate(RedisConnectionFactory factory) {
        RedisTemplate<String, Object> template = new RedisTemplate<>();
        template.setKeySerializer(RedisSerializer.string());
        template.setValueSerializer(prefix.isEmpty() ? RedisSerializer.json() : RedisSerializer.json());
        return template;
    }
}`,
);

const project = (files) => ({
  'pom.xml': pom(),
  'src/main/java/shop/Shop.java': CONFIGURATION,
  'src/main/java/shop/Item.java': withImports('shop', 'public class Item { public LocalDate day; }'),
  ...files,
});

const service = (members) =>
  project({
    'src/main/java/shop/Calls.java': withImports(
      'shop',
      `@Service public class Calls {
@Autowired RedisTemplate<String, Object> redis;
@Autowired StringRedisTemplate text;
${members}
}`,
    ),
  });
const methods = (method) => (count) => service(times(count, method));
const statements = (statement) => (count) => service(`void all(String v) {\n${times(count, statement)}\n}`);
const byTurns = (even, odd) => (n) => (n % 2 === 0 ? even(n) : odd(n));

/** Each has as many Redis calls in one file as it is asked for. */
export const MANY_CALLS = {
  'a method for each': methods((n) => `void m${n}(String v) { redis.opsForValue().set("k${n}:" + v, v); }`),
  'one method': statements((n) => `redis.opsForValue().set("k${n}:" + v, v);`),
  'a local for each': statements((n) => `String k${n} = "k${n}:" + v; redis.delete(k${n});`),
  'a branch for each': statements((n) => `if (v.length() == ${n}) redis.delete("k${n}");`),
  'a constant for each': methods((n) => `static String K${n} = "k${n}"; void m${n}() { redis.delete(K${n}); }`),
  'a helper for each': methods((n) => `String k${n}() { return "k${n}"; } void m${n}() { redis.delete(k${n}()); }`),
  'a template for each': methods((n) => `@Autowired RedisTemplate t${n}; void m${n}() { t${n}.delete("k${n}"); }`),
  overloads: methods((n) => `void m(T${n} v) { redis.delete("k${n}"); }`),
  'cached methods': methods((n) => `@Cacheable("c${n}") public Item m${n}(long id) { return null; }`),
  'a fault in each method': methods(
    (n) => `// ${n}\nvoid m${n}() { Item i = new Item(); i.day = null; redis.opsForValue().set("k${n}", i); }`,
  ),
  'a fault in each statement': statements(
    (n) => `Item i${n} = new Item(); i${n}.day = null; redis.opsForValue().set("k${n}", i${n});`,
  ),
  'reads of Long': methods((n) => `// ${n}\nLong m${n}() { return (Long) redis.opsForValue().get("k:${n}"); }`),
  'reads of Long by any key': methods((n) => `Long m${n}(String k) { return (Long) redis.opsForValue().get(k); }`),
  'lists under one key': methods((n) => `void m${n}(String v) { redis.opsForValue().set("k:" + v, List.of(v)); }`),
  'conflicts on one key': methods(
    byTurns(
      (n) => `void m${n}(String v) { redis.opsForValue().set("k:" + v, v); }`,
      (n) => `String m${n}(String v) { return text.opsForValue().get("k:" + v); }`,
    ),
  ),
  'conflicts on numbered keys': methods(
    byTurns(
      (n) => `void m${n}(String v) { redis.opsForValue().set("k:${n}", v); }`,
      (n) => `String m${n}() { return text.opsForValue().get("k:${n - 1}"); }`,
    ),
  ),
  'conflicts on hash fields': methods(
    byTurns(
      (n) => `void m${n}(String v) { redis.opsForHash().put("k", "f${n}", v); }`,
      (n) => `Object m${n}() { return text.opsForHash().get("k", "f${n - 1}"); }`,
    ),
  ),
  Kotlin: (count) =>
    project({
      'src/main/kotlin/shop/Calls.kt': `package shop
@Service class Calls(val redis: RedisTemplate<String, Any>) {
${times(count, (n) => `fun m${n}(v: String) = redis.opsForValue().set("k${n}:$v", v)`)}
}`,
    }),
};

const file = (name, text) => (size) => project({ [name]: text(size) });
const run = (piece) => (size) => piece.repeat(Math.ceil(size / piece.length));
const gradle = (piece, before = '') => file('app/build.gradle', (size) => before + run(piece)(size));
const java = (piece, before = '') =>
  file('src/main/java/shop/RedisText.java', (size) => `import redis.Client;\n${before}${run(piece)(size)}`);
const kotlin = (piece, before = '') =>
  file('src/main/kotlin/shop/RedisText.kt', (size) => `import redis.Client;\n${before}${run(piece)(size)}`);
const yaml = (text) => file('src/main/resources/application.yml', text);
const pomWith = (properties) =>
  `<project><artifactId>\${a}</artifactId><properties>${properties}</properties></project>`;

/** Each has a file of about as many characters as it is asked for, of a kind on which a pattern or an expansion can stall. */
export const LONG_TEXTS = {
  'hex digits in gradle.properties': (size) =>
    project({ 'app/build.gradle': '', 'app/gradle.properties': `key=${run('0123456789abcdef')(size)}` }),
  'blank lines in Gradle': gradle('\n'),
  'spaces in Gradle': gradle(' ', 'group'),
  'spaces after apply': gradle(' ', 'apply'),
  'spaces after project': gradle(' ', 'project'),
  'spaces after version': gradle(' ', 'version'),
  'open comments in Gradle': gradle('/*\n'),
  'open blocks in Gradle': gradle("allprojects {\nproject(':a') {\n"),
  'dotted names in Gradle': gradle('a.', 'implementation '),
  'constants in Gradle': gradle('${A.b}\n'),
  'open quotes in Gradle': gradle('a=":b'),
  'a script that is applied often': (size) =>
    project({
      'app/build.gradle': run("apply from: 'a.gradle'\n")(size / 2),
      'app/a.gradle': run("api 'a:b:1'\n")(size / 2),
    }),
  'a POM property that holds itself': file('app/pom.xml', (size) => pomWith(`<a>${run('${a}')(size)}</a>`)),
  'POM properties that multiply': file('app/pom.xml', (size) =>
    pomWith([...'abcdef'].map((name, n) => `<${name}>${run(`\${${'bcdefg'[n]}}`)(size / 6)}</${name}>`).join('')),
  ),
  'open placeholders in a POM': file('app/pom.xml', (size) => pomWith(`<a>${run('${')(size)}</a>`)),
  'YAML that holds itself': yaml((size) => `a: &a\n${times(size / 12, (n) => `  k${n}: *a`)}`),
  'YAML aliases': yaml((size) => times(size / 24, (n) => `a${n}: &a${n} x\nb${n}: *a${n}`)),
  'YAML keys': yaml((size) => times(size / 10, (n) => `k${n}: x`)),
  'YAML brackets': yaml(run('[')),
  'YAML faults': yaml(run('a: b: c ')),
  properties: file('src/main/resources/application.properties', run('a\\\n')),
  'a word in Java': java('a', 'class RedisText { String a = "a.xml"; '),
  'blank lines in Java': java('\n', 'class RedisText { String a = "a.xml"; '),
  'spaces in Java': java(' ', 'class RedisText { void a()'),
  'text blocks in Java': java('\\"""'),
  'open braces in Java': java('{'),
  'annotations in Java': java('@A ', 'class RedisText { '),
  'imports in Java': java('import a.b;\n'),
  'a sum in Java': (size) => service(`void m(String v) { redis.delete("k"${run(' + v')(size)}); }`),
  'text that doubles': (size) =>
    service(`void m(String v) { String k = "k" + v; ${run('k = k + k;')(size)} redis.delete(k); }`),
  'choices that double': (size) =>
    service(`void m(boolean b) { String k = "k"; ${run('k = k + (b ? "x" : "y");')(size)} redis.delete(k); }`),
  'words in Kotlin': kotlin('a ', ''),
  'spaces in Kotlin': kotlin(' ', 'fun'),
  'type parameters in Kotlin': kotlin('<a> ', 'fun '),
  'modifiers in Kotlin': kotlin('val '),
  'backticks in Kotlin': kotlin('`\n'),
  'wildcards in a resource name': file('src/main/resources/a.xml', (size) => `<a b="${run('*a/')(size)}.xml"/>`),
  'beans in XML': file(
    'src/main/resources/redis.xml',
    (size) =>
      `<beans>${times(size / 90, (n) => `<bean id="t${n}" class="org.springframework.data.redis.core.StringRedisTemplate"/>`)}</beans>`,
  ),
};
