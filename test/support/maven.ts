import { readFileSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { ROOT, run } from '../../scripts/lib/processes.mjs';

const CAPTURED = { stdio: 'pipe', encoding: 'utf8', maxBuffer: 1 << 28 };

/** Compiles a Maven project, named by its path from test/spring/. The result runs its main classes and returns what they print. */
export function buildJava(project, mavenArgs = []) {
  const cwd = resolve(ROOT, 'test/spring', project);
  const goals = ['compile', 'dependency:build-classpath', '-Dmdep.outputFile=target/classpath.txt'];
  run('mvn', ['--batch-mode', '--quiet', ...goals, ...mavenArgs], { ...CAPTURED, cwd });
  const classpath = [join(cwd, 'target/classes'), readFileSync(join(cwd, 'target/classpath.txt'), 'utf8')].join(
    delimiter,
  );
  const java = (mainClass, args = [], jvmArgs = []) =>
    run('java', ['-Dfile.encoding=UTF-8', ...jvmArgs, '-cp', classpath, mainClass, ...args], { ...CAPTURED, cwd })
      .stdout;
  return { classpath, java };
}
