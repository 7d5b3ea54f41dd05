import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { ROOT, run } from '../../scripts/lib/processes.mjs';
import { startRedis } from '../../scripts/lib/redis-server.mjs';
import { SCENARIOS } from '../analyze/scenarios';
import { expectToMatchRunningBeans } from '../analyze/support/running-beans';
import { BOOTS, runsOn, variantsOf } from '../analyze/support/scenario';
import { expectRecorded } from '../support/fixtures';
import { buildJava } from '../support/maven';

const FOLDER = join(ROOT, 'test/spring/rules/target/scenarios');
const CAPTURED = { stdio: 'pipe', encoding: 'utf8', maxBuffer: 1 << 28, cwd: FOLDER };
const QUICK_START = ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC'];

let redis;
beforeAll(async () => void (redis = await startRedis()));
afterAll(() => redis?.stop());

/** Compiles every variant, the quick fixes' output included, next to its source. */
function compile(variants, classpath) {
  rmSync(FOLDER, { recursive: true, force: true });
  const files = variants.flatMap(({ files }) => Object.entries(files)).filter(([name]) => name !== 'pom.xml');
  for (const [name, text] of files) {
    mkdirSync(dirname(join(FOLDER, name)), { recursive: true });
    writeFileSync(join(FOLDER, name), text);
  }
  const sources = files.map(([name]) => name).filter((name) => name.endsWith('.java'));
  run(
    'javac',
    [...QUICK_START.map((flag) => `-J${flag}`), '-parameters', '-nowarn', '-proc:none', '-cp', classpath, ...sources],
    CAPTURED,
  );
}

function judge(variants, classpath) {
  const applications = variants.map(({ application }) => application).join();
  const properties = ['-Dfile.encoding=UTF-8', `-Dport=${redis.port}`, `-Dapplications=${applications}`];
  const { stdout } = run(
    'java',
    [...QUICK_START, ...properties, '-cp', classpath + delimiter + FOLDER, 'judge.Judge'],
    CAPTURED,
  );
  return [...stdout.matchAll(/^REPORT (.*)/gm)].map(([, json]) => JSON.parse(json));
}

describe.each(BOOTS)('on Spring Boot %s', (boot) => {
  const scenarios = SCENARIOS.filter((scenario) => runsOn(scenario, boot));
  const variants = new Map();
  let reports;

  beforeAll(async () => {
    for (const scenario of scenarios) variants.set(scenario, await variantsOf(scenario, boot));
    const { classpath } = buildJava('rules', [`-Dboot.version=${boot}`]);
    const withoutDevtools = classpath
      .split(delimiter)
      .filter((jar) => !jar.includes('devtools'))
      .join(delimiter);
    const needing = (devtools) =>
      scenarios.filter(({ libraries }) => !!libraries === devtools).flatMap((one) => variants.get(one));
    compile([...variants.values()].flat(), classpath);
    const all = [...judge(needing(false), withoutDevtools), ...judge(needing(true), classpath)];
    reports = new Map(all.map(({ application, ...report }) => [application, report]));
  });

  test.each(scenarios)('$name', (scenario) => {
    for (const variant of variants.get(scenario)) {
      const report = reports.get(variant.application);
      const expected =
        variant.variant === 'faulty' ? scenario.fails : (scenario.fixed?.[variant.fix] ?? scenario.works);
      expect(report.outcome, variant.variant).toMatch(expected ?? /^(?:started|returns done)/);
      expectToMatchRunningBeans(variant, report);
    }
  });

  test('the recorded beans are those that run today', () => {
    const lines = scenarios
      .filter(({ rule }) => !rule)
      .map((scenario) => {
        const report = JSON.stringify(reports.get(variants.get(scenario)[0].application), (_, value) =>
          typeof value === 'object' ? Object.fromEntries(Object.entries(value).sort()) : value,
        );
        return `${JSON.stringify(scenario.name)}: ${report}`;
      });
    expectRecorded(`test/fixtures/rules/boot-${boot}.json`, `{\n${lines.join(',\n')}\n}\n`);
  });
});
