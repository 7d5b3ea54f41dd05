// A starter with no sources, in a local repository of its own. Real Spring says what its beans are.
import { copyFileSync, mkdirSync, mkdtempSync, readdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { Redis } from 'ioredis';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { ROOT, run } from '../../scripts/lib/processes.mjs';
import { startRedis } from '../../scripts/lib/redis-server.mjs';
import { SourceIndex } from '../../src/workspace/source-index';
import { expectToAgree, filesOfCase, RUNNING_BEANS, STARTER_CASES, STARTER_JAR } from '../analyze/jars/starter-cases';
import { GRAMMARS, pathOf } from '../analyze/support/workspace';
import { redisLens } from '../support/cli';
import { expectRecorded, RECORDING } from '../support/fixtures';
import { buildJava } from '../support/maven';
import { scratchFolder } from '../support/scratch';
import { CAPTURED, QUICK_START, runApplications } from './scenario-judge';

const repository = mkdtempSync(join(tmpdir(), 'redis-lens-repository-'));
const jar = join(repository, 'example/acme/acme-redis-starter/1.0/acme-redis-starter-1.0.jar');
const folder = join(ROOT, 'test/spring/starter/target/applications');
let classpath;
let reports;

beforeAll(async () => {
  const libraries = buildJava('rules').classpath;
  // Every other group is a link to the usual repository, so that nothing is downloaded twice.
  const usual = join(homedir(), '.m2/repository');
  for (const group of readdirSync(usual).filter((name) => name !== 'example')) {
    symlinkSync(join(usual, group), join(repository, group));
  }
  const cwd = join(ROOT, 'test/spring/starter');
  run('mvn', ['--batch-mode', '--quiet', `-Dmaven.repo.local=${repository}`, 'install'], { ...CAPTURED, cwd });
  vi.stubEnv('REDIS_LENS_MAVEN_REPOSITORY', repository);
  classpath = [libraries, jar].join(delimiter);
  const compile = (files) => {
    const flags = [...QUICK_START.map((flag) => `-J${flag}`), '-parameters', '-nowarn', '-proc:none'];
    const sources = files.filter((name) => name.endsWith('.java'));
    run('javac', [...flags, '-cp', classpath, ...sources], { ...CAPTURED, cwd: folder });
    return classpath;
  };
  reports = await runApplications(STARTER_CASES.map(filesOfCase), { folder, compile });
});

afterAll(() => {
  vi.unstubAllEnvs();
  rmSync(repository, { recursive: true });
});

function workspaceOf(one) {
  const root = scratchFolder();
  for (const [name, text] of Object.entries(filesOfCase(one).files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), text);
  }
  return root;
}

test.each(STARTER_CASES)('$name', async (one) => {
  const report = reports.get(filesOfCase(one).application);
  expect(report.outcome).toMatch(one.outcome ?? /^returns done/);
  const root = workspaceOf(one);
  const index = await SourceIndex.open([root], GRAMMARS);
  await index.loadJars();
  const analysis = await index.analyze();
  expect(analysis.jarNotices ?? []).toEqual([]);
  expectToAgree(JSON.parse(JSON.stringify(analysis).replaceAll(root, pathOf(''))), one, report);
});

test('the fixtures are those of this starter', () => {
  const sorted = (_, value) => (typeof value === 'object' ? Object.fromEntries(Object.entries(value).sort()) : value);
  const lines = STARTER_CASES.map((one) => {
    const { beans, injected } = reports.get(filesOfCase(one).application);
    return `${JSON.stringify(one.name)}: ${JSON.stringify({ beans, injected }, sorted)}`;
  });
  expectRecorded(RUNNING_BEANS, `{\n${lines.join(',\n')}\n}\n`);
  // The bytes depend on the compiler, so only the entries are compared.
  if (RECORDING) copyFileSync(jar, join(ROOT, STARTER_JAR));
  const entriesOf = (path) => run('jar', ['tf', path], CAPTURED).stdout.split(/\r?\n/).sort();
  expect(entriesOf(join(ROOT, STARTER_JAR))).toEqual(entriesOf(jar));
  expect(entriesOf(jar).filter((name) => name.endsWith('.java'))).toEqual([]);
});

test("the audit judges stored values by the starter's serializers", async () => {
  const [writer] = STARTER_CASES;
  const server = await startRedis();
  const redis = new Redis(server.url);
  try {
    const properties = [`-Dport=${server.port}`, `-Dapplications=${filesOfCase(writer).application}`];
    const jars = classpath.split(delimiter).filter((one) => !/devtools|redisson/.test(one));
    run('java', [...QUICK_START, ...properties, '-cp', [...jars, folder].join(delimiter), 'judge.Judge'], CAPTURED);
    const audit = async (env) =>
      JSON.parse(
        (await redisLens(['audit', server.url, '--workspace', workspaceOf(writer), '--json'], { env })).stdout,
      );
    const env = { REDIS_LENS_MAVEN_REPOSITORY: repository };
    expect((await audit(env)).reads).toMatchObject({ readable: 1, unreadable: 0, unjudged: 0 });
    expect((await audit({ ...env, REDIS_LENS_JARS: 'off' })).reads).toMatchObject({ readable: 0, unjudged: 1 });

    // The JDK's bytes that Spring wrote in another case, which the starter's serializer cannot read.
    const { outcome } = reports.get(
      filesOfCase(STARTER_CASES.find(({ rules }) => rules?.[0] === 'jdk-keys')).application,
    );
    const escaped = /=(\\xac\\xed.*)\}$/.exec(outcome)[1];
    const text = escaped.replace(/\\x(..)/g, (_, hex) => String.fromCharCode(parseInt(hex, 16)));
    await redis.set('acme:motto', Buffer.from(text, 'latin1'));
    expect((await audit(env)).reads).toMatchObject({ readable: 0, unreadable: 1 });
  } finally {
    redis.disconnect();
    await server.stop();
  }
});
