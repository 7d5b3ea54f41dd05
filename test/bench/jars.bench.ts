// Checks the sample shop with over 200 real jars and a warm cache, against the same check with no jars.
// The shop is small, so the jars weigh more here than in a real project.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { SourceIndex } from '../../src/workspace/source-index';
import { needs } from '../support/maven-repository';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const ROUNDS = Number(process.env.ROUNDS ?? 11);
const [FEWEST_JARS, TARGET] = [200, 1.2];

const STARTERS =
  'web webflux websocket security oauth2-client actuator validation data-jpa data-mongodb data-elasticsearch data-rest amqp batch integration quartz mail thymeleaf graphql data-cassandra data-ldap freemarker hateoas';
const LIBRARIES = [
  ...STARTERS.split(' ').map((name) => `org.springframework.boot/spring-boot-starter-${name}`),
  'org.springframework.kafka/spring-kafka',
  'org.redisson/redisson:3.52.0',
];

function writeProject(root) {
  const shop = join(ROOT, 'test/spring/shop');
  cpSync(join(shop, 'src'), join(root, 'src'), { recursive: true });
  const pom = readFileSync(join(shop, 'pom.xml'), 'utf8');
  const added = LIBRARIES.filter((name) => !pom.includes(`>${name.split(/[/:]/)[1]}<`));
  writeFileSync(join(root, 'pom.xml'), pom.replace('<dependencies>', needs(...added).replace('</dependencies>', '')));
}

async function classPathOf(root) {
  const index = await SourceIndex.open([root], { grammarDirectory: join(ROOT, 'dist') });
  await index.loadJars();
  return index.project.modules.all().get(root).classPath;
}

async function countJars(root) {
  if ((await classPathOf(root)).missing.length > 0) {
    spawnSync('mvn', ['--batch-mode', '--quiet', 'dependency:resolve'], { cwd: root, stdio: 'inherit' });
  }
  const { jars, missing } = await classPathOf(root);
  if (missing.length > 0 || jars.length < FEWEST_JARS) {
    throw new Error(`The project has ${jars.length} jars, and ${missing.length} are missing.`);
  }
  return jars.length;
}

function check(root, ...flags) {
  const report = 'data:text/javascript,process.on("exit",()=>console.error(JSON.stringify(process.cpuUsage())))';
  const args = ['--import', report, join(ROOT, 'dist/cli.js'), 'check', root, ...flags];
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };
  const start = performance.now();
  const { stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8', env });
  const clock = performance.now() - start;
  if (!stdout.includes('jdk-keys')) throw new Error(`The check missed the shop's fault. ${stderr}`);
  const { user, system } = JSON.parse(stderr);
  return { clock, cpu: (user + system) / 1000 };
}

const median = (runs, kind) => runs.map((run) => run[kind]).sort((a, b) => a - b)[runs.length >> 1];

const scratch = mkdtempSync(join(tmpdir(), 'jars-bench-'));
try {
  const [root, cache] = [join(scratch, 'shop'), join(scratch, 'cache')];
  process.env.REDIS_LENS_CACHE = cache;
  mkdirSync(root);
  writeProject(root);
  const count = await countJars(root);
  rmSync(cache, { recursive: true });
  const runs = { 'no jars': [], [`${count} jars, first check`]: [check(root)], [`${count} jars, second check`]: [] };
  const [none, , second] = Object.values(runs);
  for (let round = 0; round < ROUNDS; round++) {
    none.push(check(root, '--no-jars'));
    second.push(check(root));
  }
  const ratioOf = (list, kind) => median(list, kind) / median(none, kind);
  console.table(
    Object.entries(runs).map(([name, list]) => ({
      check: name,
      'clock (ms)': Math.round(median(list, 'clock')),
      'clock / no jars': ratioOf(list, 'clock').toFixed(2),
      'CPU (ms)': Math.round(median(list, 'cpu')),
      'CPU / no jars': ratioOf(list, 'cpu').toFixed(2),
    })),
  );
  if (ratioOf(second, 'clock') > TARGET) {
    console.log(`Missed: a second check takes over ${TARGET} times as long as one with no jars.`);
    process.exitCode = 1;
  }
} finally {
  rmSync(scratch, { recursive: true });
}
