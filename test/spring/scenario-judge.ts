// Runs the scenarios of test/analyze/scenarios on real Spring, whichever language they are written in.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { basename, delimiter, dirname, join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { run } from '../../scripts/lib/processes.mjs';
import { startRedis } from '../../scripts/lib/redis-server.mjs';
import { expectToMatchRunningBeans } from '../analyze/support/running-beans';
import { recordingOf, variantsOf } from '../analyze/support/scenario';
import { expectRecorded } from '../support/fixtures';
import { compiledAgainstSource, jarOf } from './compiled-scenarios';

export const CAPTURED = { stdio: 'pipe', encoding: 'utf8', maxBuffer: 1 << 28 };
export const QUICK_START = ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC'];

/** These change an application by being on its class path, so only the scenarios that name them get them. */
const INTRUSIVE = ['devtools', 'redisson'];

/** The share of beans and injections that may become unknown if only class files are read. */
const MAX_UNKNOWN = { java: 0.02, kotlin: 0.1 };

function intrusiveLibraryOf({ libraries = [] }) {
  return INTRUSIVE.find((name) => libraries.some((library) => library.includes(name)));
}

function writeSources(variants, folder) {
  rmSync(folder, { recursive: true, force: true });
  const files = variants.flatMap(({ files }) => Object.entries(files)).filter(([name]) => name !== 'pom.xml');
  for (const [name, text] of files) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return files.map(([name]) => name);
}

function judge(variants, classpath, port) {
  if (variants.length === 0) return [];
  const applications = variants.map(({ application }) => application).join();
  const properties = ['-Dfile.encoding=UTF-8', `-Dport=${port}`, `-Dapplications=${applications}`];
  const { stdout } = run(
    'java',
    [...QUICK_START, ...properties, '-cp', classpath.join(delimiter), 'judge.Judge'],
    CAPTURED,
  );
  return [...stdout.matchAll(/^REPORT (.*)/gm)].map(([, json]) => JSON.parse(json));
}

/** Compiles and runs applications, each with its own libraries. Gives their reports by name. */
export async function runApplications(variants, { folder, compile }) {
  const classpath = [...compile(writeSources(variants, folder), folder).split(delimiter), folder];
  const runWith = (library, port) => {
    const needing = variants.filter((variant) => intrusiveLibraryOf(variant) === library);
    const jars = classpath.filter((jar) =>
      INTRUSIVE.every((name) => name === library || !basename(jar).includes(name)),
    );
    return judge(needing, jars, port);
  };
  const redis = await startRedis();
  try {
    const all = [undefined, ...INTRUSIVE].flatMap((library) => runWith(library, redis.port));
    return new Map(all.map(({ application, ...report }) => [application, report]));
  } finally {
    await redis.stop();
  }
}

/**
 * Declares a test for each scenario. Every variant, the quick fixes' output included, is written into `folder`;
 * `compile` is given their names and the folder, and returns the class path.
 */
export function judgeScenarios(scenarios, { boot, folder, compile }) {
  const variants = new Map();
  let reports;

  beforeAll(async () => {
    for (const scenario of scenarios) variants.set(scenario, await variantsOf(scenario, boot));
    const all = [...variants].flatMap(([{ libraries }, some]) => some.map((variant) => ({ ...variant, libraries })));
    reports = await runApplications(all, { folder, compile });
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

  test('compiled into a jar with no sources, they give the same slots or unknown ones', async () => {
    const jar = jarOf(folder, `${folder}.jar`);
    const results = [];
    for (const variant of [...variants.values()].flat().filter(({ fix }) => fix === undefined)) {
      results.push(...(await compiledAgainstSource(variant, jar)));
    }
    expect(results.filter(({ outcome }) => outcome === 'wrong')).toEqual([]);
    const unknown = results.filter(({ outcome }) => outcome === 'unknown').map(({ what }) => what);
    expect(unknown.length).toBeLessThan(results.length * MAX_UNKNOWN[scenarios[0].language ?? 'java']);
    console.log(`${results.length} compared. Unknown from the jar:\n${unknown.join('\n')}`);
  });

  test('the recorded beans are those that run today', () => {
    const lines = scenarios
      .filter(({ rule }) => !rule)
      .map((scenario) => {
        // The outcome is left out, as it may hold a session's id or the time.
        const { beans, injected } = reports.get(variants.get(scenario)[0].application);
        const report = JSON.stringify({ beans, injected }, (_, value) =>
          typeof value === 'object' ? Object.fromEntries(Object.entries(value).sort()) : value,
        );
        return `${JSON.stringify(scenario.name)}: ${report}`;
      });
    expectRecorded(recordingOf(scenarios[0], boot), `{\n${lines.join(',\n')}\n}\n`);
  });
}
