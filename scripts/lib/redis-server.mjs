import { spawn } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { freePort, run, stopProcess, waitForOutput } from './processes.mjs';

const serverProgram = () => process.env.REDIS_SERVER || 'redis-server';

/** What `startRedis` starts. */
export function serverVersion() {
  const { stdout } = run(serverProgram(), ['--version'], { stdio: 'pipe', encoding: 'utf8' });
  return { product: /^valkey/i.test(stdout) ? 'valkey' : 'redis', version: /v=([\d.]+)/.exec(stdout)[1] };
}

/**
 * Starts a throwaway redis-server on a free loopback port.
 * `config` holds further lines of redis.conf, or is a function from `{ port, directory }` to them.
 */
export async function startRedis({ config = [], args = [], port: wantedPort } = {}) {
  const port = wantedPort ?? (await freePort());
  const directory = mkdtempSync(join(tmpdir(), 'redis-lens-'));
  const file = join(directory, 'redis.conf');
  const lines = typeof config === 'function' ? config({ port, directory }) : config;
  writeFileSync(file, ['bind 127.0.0.1', `port ${port}`, 'save ""', ...lines].join('\n'));

  const child = spawn(serverProgram(), [file, ...args], { cwd: directory });
  const killOnExit = () => child.kill('SIGKILL');
  process.once('exit', killOnExit);
  const stop = async () => {
    process.off('exit', killOnExit);
    await stopProcess(child);
    rmSync(directory, { recursive: true, force: true });
  };

  try {
    await waitForOutput(child, /ready to accept connections|Sentinel ID is/i);
  } catch (error) {
    rmSync(directory, { recursive: true, force: true });
    process.off('exit', killOnExit);
    // Another process can take the port between our look and the server's bind.
    if (!wantedPort && error.message.includes('Address already in use')) return startRedis({ config, args });
    throw error;
  }
  return { port, url: `redis://127.0.0.1:${port}`, directory, process: child, stop };
}
