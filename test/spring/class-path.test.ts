// Maven itself judges the class paths that we work out.
import { mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT, run } from '../../scripts/lib/processes.mjs';
import { Disk } from '../../src/workspace/class-path/disk';
import { mavenSettings } from '../../src/workspace/class-path/maven/settings';
import { modules, pomOf } from '../support/maven-repository';
import { writeFiles } from '../support/project-files';
import { scratchFolder } from '../support/scratch';
import { moduleIn } from '../workspace/class-path/machine';
import { MAVEN_CASES, writeCase } from '../workspace/class-path/maven-cases';

const PLUGIN = 'org.apache.maven.plugins:maven-dependency-plugin:3.6.1';
const SHOP = join(ROOT, 'test/spring/shop');

const maven = (cwd, ...args) =>
  run('mvn', ['--batch-mode', '--quiet', ...args], { cwd, stdio: 'pipe', encoding: 'utf8' });

// This also downloads the plug-in, for the next test.
test("the shop has the jars that Maven gives it, in Maven's order", async () => {
  const file = join(scratchFolder(), 'class-path.txt');
  maven(SHOP, `${PLUGIN}:build-classpath`, '-DincludeScope=runtime', `-Dmdep.outputFile=${file}`);
  const { jars, missing, doubts } = (await moduleIn(SHOP)).classPath;
  expect(jars.map(({ path }) => path)).toEqual(readFileSync(file, 'utf8').split(delimiter));
  expect([missing, doubts]).toEqual([[], []]);
});

test('Maven gives what each case of the unit tests expects', () => {
  const [root, repository] = ['project', 'repository'].map((name) => join(scratchFolder(), name));
  // The cases stay out of the machine's repository, and the plug-in is taken from there.
  const machine = mavenSettings(SHOP, new Disk()).repository;
  mkdirSync(repository);
  for (const name of readdirSync(machine).filter((one) => one !== 'test')) {
    symlinkSync(join(machine, name), join(repository, name));
  }
  const cases = Object.entries(MAVEN_CASES);
  const folders = cases.flatMap(([, one], index) => writeCase(one, `case${index}`, root, repository));
  writeFiles(root, { 'pom.xml': pomOf('all:1', modules(...folders)) });
  maven(root, '--offline', `-Dmaven.repo.local=${repository}`, `${PLUGIN}:tree`, '-DoutputFile=tree.txt');

  const given = cases.map(([title, { workspace = {} }], index) => {
    const lines = readFileSync(join(root, `case${index}/app/tree.txt`), 'utf8')
      .trim()
      .split('\n')
      .slice(1);
    const isModule = (artifact, version) => artifact in workspace && version === versionOfModule(root, index, artifact);
    const jars = lines
      .map((line) => /:([^:]+):(jar|pom):(?:[^:]+:)?([^:]+):(\w+)(?: |$)/.exec(line))
      .filter(
        ([, artifact, type, version, scope]) => type === 'jar' && scope !== 'test' && !isModule(artifact, version),
      );
    return [title, jars.map(([, artifact, , version]) => `${artifact}:${version}`).join(' ')];
  });
  expect(given).toEqual(cases.map(([title, { expected }]) => [title, expected]));
});

function versionOfModule(root, index, folder) {
  return /[^:\s]+$/m.exec(readFileSync(join(root, `case${index}`, folder, 'tree.txt'), 'utf8'))[0];
}
