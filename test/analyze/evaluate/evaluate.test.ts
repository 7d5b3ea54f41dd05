import fc from 'fast-check';
import { expect, test } from 'vitest';
import { analyzeFiles, completed, definitionsIn, indexOf, pathOf, problemsOf } from '../support/workspace';

const config = (members) => ({ 'Config.java': `@Configuration class Config {\n${members}\n}` });
const bean = (statements, members = '') =>
  config(
    `${members}\n@Bean RedisTemplate<String, Object> t() {\nvar t = new RedisTemplate<String, Object>();\n${statements}\nreturn t;\n}`,
  );
const JSON = 'RedisSerializer.json()';

test.each([
  ['an open branch', `if (Math.random() > 0.5) t.setValueSerializer(${JSON});`, '', 'json-typed|jdk*'],
  [
    'a constant branch',
    `if (!USE_JSON) t.setValueSerializer(${JSON});`,
    'static final boolean USE_JSON = true;',
    'jdk*',
  ],
  [
    'a setting, default first',
    `t.setValueSerializer(json ? ${JSON} : RedisSerializer.string());`,
    '@Value("${app.json:false}") boolean json;',
    'string|json-typed',
  ],
  [
    'a switch, default first',
    `switch (mode) { case "a": t.setValueSerializer(${JSON}); break; default: t.setValueSerializer(RedisSerializer.string()); }`,
    '@Value("${mode}") String mode;',
    'string|json-typed',
  ],
  [
    'a guard that throws',
    `if (Math.random() > 1) throw new IllegalStateException();\nt.setValueSerializer(${JSON});`,
    '',
    'json-typed',
  ],
  [
    'an early return',
    `if (Math.random() > 0.5) { t.setValueSerializer(${JSON}); return t; }\nt.setValueSerializer(RedisSerializer.string());`,
    '',
    'json-typed|string',
  ],
  [
    'a missing optional bean',
    `t.setValueSerializer(custom.getIfAvailable(RedisSerializer::json));`,
    '@Autowired ObjectProvider<RedisSerializer<Object>> custom;',
    'json-typed',
  ],
  [
    'an overload',
    'set(t, "a");',
    `void set(RedisTemplate t, int n) {}\nvoid set(RedisTemplate t, String s) { t.setValueSerializer(${JSON}); }`,
    'json-typed',
  ],
  [
    'a mapper set up in a static block',
    't.setValueSerializer(new GenericJackson2JsonRedisSerializer(MAPPER));',
    'static final ObjectMapper MAPPER = new ObjectMapper();\nstatic { MAPPER.enableDefaultTyping(); }',
    'json-typed',
  ],
  [
    "Boot's mapper",
    't.setValueSerializer(new GenericJackson2JsonRedisSerializer(mapper));',
    '@Autowired ObjectMapper mapper;',
    'json',
  ],
  ['a library that is given the template', 'Acme.configure(t);', '', 'unknown'],
  [
    'a library that is given the mapper',
    'var m = new ObjectMapper();\nAcme.configure(m);\nt.setValueSerializer(new GenericJackson2JsonRedisSerializer(m));',
    '',
    'unknown',
  ],
  [
    "a library's serializer with a stock name",
    't.setValueSerializer(new com.acme.StringRedisSerializer());',
    '',
    'unknown',
  ],
  [
    'helpers that call each other',
    't.setValueSerializer(a());',
    'RedisSerializer a() { return b(); }\nRedisSerializer b() { return a(); }',
    'unknown',
  ],
  [
    'fields that need each other',
    't.setValueSerializer(A);',
    'static RedisSerializer A = Config.B;\nstatic RedisSerializer B = Config.A;',
    'unknown',
  ],
])('the value slot after %s', async (_, statements, members, expected) => {
  expect((await definitionsIn(bean(statements, members))).t.split(' ')[1]).toBe(expected);
});

test('no warning rests on one branch, or on an unknown slot', async () => {
  for (const statement of [
    'if (Math.random() > 0.5) t.setDefaultSerializer(RedisSerializer.string());',
    'Acme.configure(t);',
  ]) {
    expect(problemsOf(await analyzeFiles(bean(statement)))).toEqual([]);
  }
});

test("a project's class wins over a library's of the same name", async () => {
  const own =
    'class StringRedisSerializer implements RedisSerializer<Object> { public byte[] serialize(Object o) { return JSON.toJSONBytes(o); } }';
  const files = { ...bean('t.setValueSerializer(new app.StringRedisSerializer());', own) };
  files['Config.java'] = files['Config.java'].replace('app.String', 'String');
  expect((await definitionsIn(files)).t).toBe('jdk* json jdk* jdk*');
});

test('templates that are not beans get a definition where they are built', async () => {
  const files = {
    'Holder.java': `class Holder {
      private static RedisTemplate<String, Object> shared;
      private final RedisTemplate<String, Object> own = new RedisTemplate<>();
      Holder() { own.setDefaultSerializer(RedisSerializer.string()); }
      static RedisTemplate<String, Object> shared() {
        if (shared == null) { shared = new RedisTemplate<>(); shared.setKeySerializer(RedisSerializer.string()); }
        return shared;
      }
      Object read() { return shared().opsForValue().get("a"); }
    }`,
  };
  expect(await definitionsIn(files)).toEqual({
    own: 'string string string string',
    Holder: 'string string string string',
    shared: 'string jdk* jdk* jdk*',
  });
  const { uses, definitions } = await analyzeFiles(files);
  expect(uses).toMatchObject([{ source: definitions[2].id }]);
});

test('beans that share a faulty helper give one finding, and a helper that its callers complete gives none', async () => {
  const shared = await analyzeFiles(
    config(
      '@Bean RedisTemplate a() { return make(); }\n@Bean RedisTemplate b() { return make(); }\nRedisTemplate make() { return new RedisTemplate(); }',
    ),
  );
  expect(problemsOf(shared)).toMatchObject([{ rule: 'jdk-keys', related: [{}] }]);
  const completedByCaller = config(
    '@Bean RedisTemplate a() { var t = make(); t.setDefaultSerializer(RedisSerializer.string()); return t; }\nRedisTemplate make() { return new RedisTemplate(); }',
  );
  expect(await definitionsIn(completedByCaller)).toEqual({ a: 'string string string string' });
});

test('helpers that fan out, cyclic classes and deep expressions all end', async () => {
  const fanOut = Array.from(
    { length: 7 },
    (_, n) => `void h${n}(RedisTemplate t) { ${`h${n + 1}(t); `.repeat(6)}}`,
  ).join('\n');
  const members = `${fanOut}\nclass A extends B {}\nclass B extends A {}\nString key = ${'"a" + '.repeat(3000)}"b";`;
  const found = await definitionsIn(
    bean(
      't.setKeySerializer(RedisSerializer.string());\nt.setValueSerializer(new A());\nt.delete(key);\nh0(t);',
      members,
    ),
  );
  expect(found.t).toBe('string unknown unknown unknown');
});

test('damaged source never throws', async () => {
  const java = completed(
    'A.java',
    bean(`if (a) { t.setValueSerializer(x -> ${JSON}); }\nt.opsForHash().put("a" + b, 1, List.of(2));`)['Config.java'],
  );
  const kotlin = completed(
    'A.kt',
    '@Component\nclass A(val t: StringRedisTemplate) : B() {\n @Bean fun t() = RedisTemplate<String, Any>().apply { keySerializer = when (x) { 1 -> A::class.java else -> "$a ${b[1]}" } }\n}',
  );
  const index = await indexOf({});
  const damage = fc.tuple(
    fc.constantFrom(['A.java', java], ['A.kt', kotlin]),
    fc.nat(330),
    fc.nat(30),
    fc.constantFrom('', '{', '}', '(', '"', '.', '<', '@'),
  );
  await fc.assert(
    fc.asyncProperty(damage, async ([[name, text], fromEnd, length, inserted]) => {
      const at = Math.max(0, text.length - fromEnd);
      index.setText(pathOf(name), text.slice(0, at) + inserted + text.slice(at + length));
      expect((await index.analyze()).skipped).toEqual([]);
    }),
    { seed: 4, numRuns: 150 },
  );
});
