import { expect, test } from 'vitest';
import { patternLabel, valueSlotName } from '../../../src/model/uses';
import { pom } from '../support/java-source';
import { analyzeFiles, formatsOf, problemsOf } from '../support/workspace';

const STARTER = pom({ libraries: ['redisson-spring-boot-starter org.redisson 3.52.0'] });

const withStarter = (statements, others = {}) =>
  analyzeFiles({
    'pom.xml': STARTER,
    'Users.java': `@Service class Users { @Autowired RedissonClient redisson; @Autowired StringRedisTemplate strings; void run(long id, Object options) { ${statements} } }`,
    ...others,
  });

const summary = (use) =>
  [use.operation, use.structure, use.access, patternLabel(use.key), use.slots[valueSlotName(use)]?.format]
    .join(' ')
    .trim();

const customizer = (statements) => ({
  'Setup.java': `@Configuration class Setup { @Bean RedissonAutoConfigurationCustomizer setUp() { return config -> { ${statements} }; } }`,
});

test.each([
  ['redisson.getBucket("user:" + id).setAsync("Ada");', ['set value write user:* kryo']],
  ['redisson.getMap("users", StringCodec.INSTANCE).get(id);', ['get hash read users string']],
  ['redisson.getBlockingQueue("jobs").take();', ['take list read jobs kryo']],
  ['redisson.getTopic("news").publish("Ada");', ['publish channel write news kryo']],
  ['redisson.getAtomicLong("visits").get();', ['get value read visits string']],
  ['redisson.getSet("tags").delete();', ['delete key other tags']],
  ['redisson.getLock("user:" + id).lock();', []],
  ['redisson.getMap("users", options).get(id);', []],
])('%s', async (statement, expected) => {
  expect((await withStarter(statement)).uses.map(summary)).toEqual(expected);
});

test.each([
  ['nothing', {}, 'string kryo* kryo* kryo*'],
  [
    'a codec with an encoder of another',
    customizer(
      'config.setCodec(new FstCodec() { public Encoder getMapKeyEncoder() { return StringCodec.INSTANCE.getMapKeyEncoder(); } });',
    ),
    'string fst string fst',
  ],
  ['a customizer', customizer('config.setCodec(new StringCodec());'), 'string string string string'],
  [
    'a name mapper',
    customizer('config.useSingleServer().setTimeout(1).setNameMapper(mapper);'),
    'string+ kryo* kryo* kryo*',
  ],
  [
    'a file',
    { 'application.properties': 'spring.redis.redisson.file=classpath:redisson.yml' },
    'string unknown unknown unknown',
  ],
])("the starter's client, set up by %s", async (_, files, formats) => {
  const { implicitBeans, definitions, uses } = await withStarter('redisson.getBucket("user:1").get();', files);
  const client = implicitBeans.find(({ kind }) => kind === 'redisson');
  expect(formatsOf(client)).toBe(formats);
  expect(uses.map(({ source }) => source)).toEqual([client.id]);
  expect(definitions.map(({ name }) => name)).not.toContain('run');
});

test("a name mapper keeps Redisson's keys apart from a template's", async () => {
  const statements = 'redisson.getBucket("user:1").set("Ada"); strings.opsForValue().get("user:1");';
  expect(problemsOf(await withStarter(statements))).toMatchObject([{ rule: 'template-conflict' }]);
  expect(
    problemsOf(await withStarter(statements, customizer('config.useSingleServer().setNameMapper(mapper);'))),
  ).toEqual([]);
});
