import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { ROOT } from '../../scripts/lib/processes.mjs';

/** Runs the built command line. `lines` parses its output as one JSON value per line. */
export function redisLens(args, { input = '', env = {} } = {}) {
  return new Promise((resolve) => {
    const options = { cwd: ROOT, env: { ...process.env, ...env }, maxBuffer: 1 << 28 };
    const child = execFile(process.execPath, [join(ROOT, 'dist/cli.js'), ...args], options, (_, stdout, stderr) => {
      const lines = () =>
        stdout
          .split('\n')
          .filter(Boolean)
          .map((line) => JSON.parse(line));
      resolve({ status: child.exitCode, stdout, stderr, lines });
    });
    // A command that reads no input may have ended already.
    child.stdin.on('error', () => {});
    child.stdin.end(input);
  });
}
