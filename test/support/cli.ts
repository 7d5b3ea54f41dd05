import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { ROOT } from '../../scripts/lib/processes.mjs';

export const CLI = join(ROOT, 'dist/cli.js');

// No test needs the machine's own authorities, and loading them can take as long as the command.
const ENVIRONMENT = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

/** Runs the built command line. `lines` parses its output as one JSON value per line. */
export function redisLens(args, { input = '', env = {} } = {}) {
  return new Promise((resolve) => {
    const options = { cwd: ROOT, env: { ...ENVIRONMENT, ...env }, maxBuffer: 1 << 28 };
    const child = execFile(process.execPath, [CLI, ...args], options, (_, stdout, stderr) => {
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

/** Runs it as `| head` leaves it: with nothing that reads its output. */
export async function redisLensUnread(args, input = '') {
  const child = spawn(process.execPath, [CLI, ...args], { cwd: ROOT, env: ENVIRONMENT });
  let stderr = '';
  child.stderr.on('data', (chunk) => (stderr += chunk));
  child.stdout.destroy();
  child.stdin.on('error', () => {}).end(input);
  const [status] = await once(child, 'close');
  return { status, stderr };
}
