import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer } from 'node:net';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** How many times longer the editor's tests wait, on a busy machine. */
export const SLOWDOWN = Number(process.env.E2E_SLOWDOWN) || 1;

const WINDOWS = process.platform === 'win32';

export function findOnPath(...names) {
  const endings = WINDOWS ? ['.exe', '.cmd'] : [''];
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  return names
    .flatMap((name) => folders.flatMap((folder) => endings.map((ending) => join(folder, name + ending))))
    .find((path) => existsSync(path));
}

/** Runs a command to its end, and throws if it fails. */
export function run(command, args, options = {}) {
  // On Windows npm, mvn and code are batch files, which only a shell can start.
  const shell = WINDOWS && !command.endsWith('.exe');
  const quote = (word) => (shell && word.includes(' ') ? `"${word}"` : word);
  const result = spawnSync(quote(command), args.map(quote), { cwd: ROOT, stdio: 'inherit', shell, ...options });
  if (result.error) throw result.error;
  if (result.status !== 0) {
    const output = `${result.stdout ?? ''}${result.stderr ?? ''}`;
    throw new Error(`${[command, ...args].join(' ')} failed with status ${result.status}\n${output}`.trim());
  }
  return result;
}

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

/** Resolves once a child prints `pattern`; rejects with its output if it ends first. */
export function waitForOutput(child, pattern) {
  return new Promise((resolve, reject) => {
    let output = '';
    const collect = (chunk) => {
      output = (output + chunk).slice(-10_000);
      if (pattern.test(output)) resolve();
    };
    child.stdout.on('data', collect);
    child.stderr.on('data', collect);
    child.once('error', reject);
    child.once('close', () => reject(new Error(`${child.spawnfile} ended before it was ready:\n${output}`)));
  });
}

export async function stopProcess(child) {
  if (child.exitCode !== null || child.signalCode !== null) return;
  const exited = once(child, 'exit');
  child.kill('SIGKILL');
  await exited;
}
