import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { ROOT } from '../../../scripts/lib/processes.mjs';
import { explainSerializers } from '../../../src/diagnose/explain-serializers';
import { codeLenses } from '../../../src/server/code-lenses';
import { DiskBinaries } from '../../../src/workspace/compiled/disk-binaries';
import { mutationsOf } from '../../support/mutations';
import { scratchFolder } from '../../support/scratch';
import { pom } from '../support/java-source';
import { formatsOf, indexOf, pathOf, problemsOf } from '../support/workspace';
import { expectToAgree, filesOfCase, RUNNING_BEANS, STARTER_CASES, STARTER_JAR, STARTER_POM } from './starter-cases';

const STARTER = { group: 'example.acme', artifact: 'acme-redis-starter', version: '1.0' };
const running = JSON.parse(readFileSync(join(ROOT, RUNNING_BEANS), 'utf8'));

/** Spring's own jars are not among the fixtures. The starter's conditions ask for one class of them, by its name. */
function springJar(artifact, group, entries) {
  const path = join(scratchFolder(), `${artifact}.jar`);
  writeFileSync(path, zipOfNames(entries));
  return { group, artifact, version: '3.5.16', path };
}

function zipOfNames(names) {
  const records = names.map((name) => {
    const header = Buffer.alloc(46);
    header.writeUInt32LE(0x02014b50);
    header.writeUInt16LE(name.length, 28);
    return Buffer.concat([header, Buffer.from(name)]);
  });
  const end = Buffer.alloc(22);
  end.writeUInt32LE(0x06054b50);
  end.writeUInt16LE(names.length, 8);
  end.writeUInt16LE(names.length, 10);
  end.writeUInt32LE(Buffer.concat(records).length, 12);
  return Buffer.concat([...records, end]);
}

async function analyzeWith(files, { starter = join(ROOT, STARTER_JAR), missing = [] } = {}) {
  const index = await indexOf({ 'pom.xml': STARTER_POM, ...files });
  const jars = [
    ...(starter ? [{ ...STARTER, path: starter }] : []),
    springJar('spring-boot', 'org.springframework.boot', []),
    springJar('spring-data-redis', 'org.springframework.data', [
      'org/springframework/data/redis/core/RedisTemplate.class',
    ]),
  ];
  index.useClassPaths(new Map([[pathOf(''), { jars, missing, fetchCommand: 'mvn dependency:resolve', doubts: [] }]]));
  return index.analyze();
}

const application = (field, body = '') => ({
  'App.java': `@SpringBootApplication public class App { @Autowired ${field}; void run() { ${body} } }`,
});
const RAW = application('RedisTemplate redisTemplate', 'redisTemplate.opsForValue().set("a", "b");');
const settings = (text) => ({ 'src/main/resources/application.properties': text });

test.each(STARTER_CASES)('the analysis agrees with what Spring ran: $name', async (one) => {
  expectToAgree(await analyzeWith(filesOfCase(one).files), one, running[one.name]);
});

test('the lens names the jar, and its page leads to the injection', async () => {
  const analysis = await analyzeWith(RAW);
  const [{ command }] = codeLenses(analysis, pathOf('App.java'));
  expect(command.title).toContain('redisTemplate from acme-redis-starter-1.0.jar: ');
  const page = explainSerializers(analysis, command.arguments[0]);
  expect(page).toMatchObject({ subtitle: 'From acme-redis-starter-1.0.jar', location: { file: pathOf('App.java') } });
  expect(page.slots[1].slot).toMatchObject({
    serializer: 'AcmeJson',
    reason: 'Set by setValueSerializer(). The code is in acme-redis-starter-1.0.jar.',
  });
});

test("a fault of the jar's template stands at the injection, with no quick fix", async () => {
  const files = application('RedisTemplate redisTemplate', 'redisTemplate.opsForHash().put("a", "b", "c");');
  const analysis = await analyzeWith(files);
  expect(problemsOf(analysis)).toMatchObject([
    {
      rule: 'default-slot',
      location: analysis.injections[0].location,
      message: expect.stringContaining('The bean redisTemplate comes from acme-redis-starter-1.0.jar.'),
      fixes: [],
    },
  ]);
});

test('a fault of a template that the project never uses is not reported', async () => {
  expect((await analyzeWith(application('StringRedisTemplate text'))).findings).toEqual([]);
});

test('a file that only uses the wrapper is checked, though it never mentions Redis', async () => {
  const { uses } = await analyzeWith({
    ...application('String name'),
    'Orders.java': `import example.acme.core.*;
      @Service class Orders { @Autowired AcmeStore store; void save(long id) { store.put("order:" + id, 1); } }`,
  });
  expect(uses).toMatchObject([{ key: ['order:', null], location: { file: pathOf('Orders.java') }, via: undefined }]);
});

test('an annotation counts on a class that never mentions Redis', async () => {
  const { injections } = await analyzeWith({
    ...application('RedisTemplate<String, Object> reports'),
    'Features.java': 'import example.acme.optional.*;\n@Configuration @EnableAcmeReports class Features {}',
  });
  expect(injections[0].bean).toMatchObject({ name: 'reports', library: 'acme-redis-starter-1.0.jar' });
});

describe('what the files do not decide', () => {
  test.each([
    ['a variable', settings('acme.redis.enabled=${ACME}')],
    [
      'profiles that differ',
      {
        ...settings('acme.redis.enabled=true'),
        'src/main/resources/application-dev.properties': 'acme.redis.enabled=false',
      },
    ],
  ])("%s leaves both the jar's bean and Boot's possible", async (_, files) => {
    const analysis = await analyzeWith({ ...RAW, ...files });
    expect(formatsOf(analysis.injections[0].bean)).toMatch(/^string\+\|jdk\* json-typed\|jdk\*/);
    expect(problemsOf(analysis)).toEqual([]);
  });

  test('a class may be in a jar that is missing', async () => {
    const missing = [{ group: 'org.other', artifact: 'codecs', version: '1' }];
    const { implicitBeans } = await analyzeWith(RAW, { missing });
    expect(implicitBeans.map(({ name }) => name)).toContain('fastTemplate');
  });

  test('the lens names each bean that may arrive', async () => {
    const missing = [{ group: 'org.other', artifact: 'codecs', version: '1' }];
    const analysis = await analyzeWith(application('RedisTemplate<String, Object> redisTemplate'), { missing });
    expect(codeLenses(analysis, pathOf('App.java'))[0].command.title).toContain('fastTemplate or redisTemplate: ');
  });
});

describe("Spring Boot's own template", () => {
  test('is assumed once the jar has been read', async () => {
    const analysis = await analyzeWith({ ...RAW, ...settings('acme.redis.enabled=false') });
    expect(formatsOf(analysis.injections[0].bean)).toBe('jdk* jdk* jdk* jdk*');
  });

  test('is not assumed if the jar is missing', async () => {
    const { injections, findings } = await analyzeWith(RAW, { starter: null, missing: [STARTER] });
    expect(injections[0].bean).toBeUndefined();
    expect(injections[0].reason).toMatch(/acme-redis-starter .* run mvn dependency:resolve\.$/);
    expect(findings).toEqual([]);
  });

  test('is not assumed if any unfamiliar library is missing from a project that has been built', async () => {
    const files = { ...RAW, ...settings('acme.redis.enabled=false') };
    const beanWithout = async (group, artifact) =>
      (await analyzeWith(files, { missing: [{ group, artifact, version: '1' }] })).injections[0].bean?.name;
    expect(await beanWithout('org.other', 'platform-common')).toBeUndefined();
    expect(await beanWithout('com.mysql', 'mysql-connector-j')).toBe('redisTemplate');
  });

  test('is not assumed in a module with no main class, whose scan may reach the jar', async () => {
    const service = '@Service class Orders { @Autowired RedisTemplate redisTemplate; }';
    const { injections } = await analyzeWith({ 'Orders.java': service, ...settings('acme.redis.enabled=false') });
    expect(injections[0].bean).toBeUndefined();
  });

  test('is not assumed if the jar is damaged', async () => {
    const starter = join(scratchFolder(), 'acme.jar');
    writeFileSync(starter, readFileSync(join(ROOT, STARTER_JAR)).subarray(0, 3000));
    const { injections } = await analyzeWith(RAW, { starter });
    expect(injections[0]).toMatchObject({ reason: expect.stringContaining('acme-redis-starter') });
    expect(injections[0].bean).toBeUndefined();
  });
});

test('Spring Boot 2.6 reads spring.factories, and not the .imports file', async () => {
  const index = await indexOf({ 'pom.xml': pom({ boot: '2.6.15' }), ...RAW });
  const jars = [{ ...STARTER, path: join(ROOT, STARTER_JAR) }];
  index.useClassPaths(
    new Map([[pathOf(''), { jars, missing: [], fetchCommand: '', doubts: ['Spring is left out.'] }]]),
  );
  const { implicitBeans } = await index.analyze();
  expect(implicitBeans.filter(({ library }) => library).map(({ name }) => name)).toEqual([
    'reports',
    'cacheManagerDefaults',
  ]);
});

test('damaged class files of a starter never stop the analysis', async () => {
  const jar = join(ROOT, STARTER_JAR);
  const intact = new DiskBinaries(() => false);
  const entries = [...intact.entriesOf(jar)].filter((entry) => entry.endsWith('.class'));
  const files = filesOfCase(STARTER_CASES.find(({ name }) => name === 'an Enable annotation')).files;
  const bytes = new Map(
    [...intact.entriesOf(jar)].map((entry) => [`${jar}!/${entry}`, intact.read(`${jar}!/${entry}`)]),
  );
  let damaged;
  vi.spyOn(DiskBinaries.prototype, 'read').mockImplementation((path) =>
    path === damaged.path ? damaged.bytes : bytes.get(path),
  );
  vi.spyOn(DiskBinaries.prototype, 'learned').mockImplementation((_jar, _topic, learn) => learn());
  for (const [seed, entry] of entries.entries()) {
    const path = `${jar}!/${entry}`;
    for (const mutated of mutationsOf(Buffer.from(bytes.get(path)), {
      seed,
      count: Number(process.env.MUTATIONS ?? 2),
    })) {
      damaged = { path, bytes: mutated };
      const { injections, skipped } = await analyzeWith(files);
      expect({ injections: injections.length, skipped }, entry).toEqual({ injections: 1, skipped: [] });
    }
  }
});
