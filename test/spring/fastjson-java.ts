import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { ROOT, run } from '../../scripts/lib/processes.mjs';
import { CASES, CASES_SOURCE, SOURCES } from '../serializers/fastjson/cases';

const jar = (name) => join(ROOT, 'test/spring/fastjson/target/versions', `${name}.jar`);

function jarsOf({ api, version }) {
  if (api === 1) return [jar(`fastjson-${version}`)];
  // Classes that carry the annotations of fastjson 1 have it on their class path.
  const facade =
    api === 2 ? [jar('fastjson-1.2.83')] : [jar(`fastjson-${version}`), jar(`fastjson2-extension-${version}`)];
  return [...facade, jar(`fastjson2-${version}`)];
}

/** For each set-up, what really became of each case. */
export function runCases(classpath, setups) {
  const folder = mkdtempSync(join(tmpdir(), 'redis-lens-'));
  try {
    const files = Object.entries({ ...SOURCES, 'Cases.java': CASES_SOURCE });
    for (const [name, text] of files) writeFileSync(join(folder, name), text);
    // As Spring Boot's builds compile.
    const flags = ['-J-XX:TieredStopAtLevel=1', '-g', '-parameters', '-nowarn', '-encoding', 'UTF-8'];
    run('javac', [...flags, '-cp', classpath, '-d', folder, ...files.map(([name]) => name)], { cwd: folder });
    const others = classpath.split(delimiter).filter((entry) => !entry.includes('alibaba'));
    const args = setups.flatMap((setup) => [
      [folder, ...jarsOf(setup), ...others].join(delimiter),
      JSON.stringify({ api: String(setup.api), isTyped: setup.isTyped, facts: setup.facts }),
    ]);
    const jvm = ['-XX:TieredStopAtLevel=1', '-Dfile.encoding=UTF-8', '-Duser.timezone=UTC', '-cp', classpath];
    const options = { stdio: 'pipe', encoding: 'utf8', maxBuffer: 1 << 28 };
    const lines = run('java', [...jvm, 'com.example.recorder.Main', ...args], options)
      .stdout.trim()
      .split(/\r?\n/);
    return setups.map(() => lines.splice(0, CASES.length).map((line) => JSON.parse(line)));
  } finally {
    rmSync(folder, { recursive: true });
  }
}
