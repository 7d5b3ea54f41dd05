// Node for Windows, run by Wine: drive letters, backslashes and process.platform are those of Windows.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { afterAll, beforeAll } from 'vitest';
import { ensureWindowsNode } from '../../scripts/lib/conda-programs.mjs';
import { ROOT, run } from '../../scripts/lib/processes.mjs';

/** A machine of the file's own. `drive` is the folder that it sees as C:\. */
export function useWindows() {
  const prefix = mkdtempSync(join(tmpdir(), 'redis-lens-wine-'));
  const drive = join(prefix, 'drive_c');
  // Without the two overrides, Wine offers to download .NET and a browser.
  const wine = { WINEPREFIX: prefix, WINEDEBUG: '-all', WINEDLLOVERRIDES: 'mscoree,mshtml=', LANG: 'C.UTF-8' };
  const options = (env) => ({
    env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined, ...wine, ...env },
    stdio: 'ignore',
  });

  beforeAll(() => {
    run('wine', ['winecfg', '-v', 'win10'], options());
    mkdirSync(join(drive, 'work'));
    cpSync(join(ROOT, 'dist'), join(drive, 'Program Files/lens'), { recursive: true });
  });
  afterAll(() => {
    // It waits for the server of this prefix, which ends soon after its last program.
    run('wineserver', ['--wait'], options());
    rmSync(prefix, { recursive: true, force: true });
  });

  /** Starts the command line in C:\work. Its input and both its outputs are one socket. */
  async function start(args, env) {
    const listener = createServer().listen(0, '127.0.0.1');
    await once(listener, 'listening');
    const relay = [join(ROOT, 'test/windows/relay.mjs'), String(listener.address().port), 'C:\\work'];
    const child = spawn(
      'wine',
      [ensureWindowsNode(), ...relay, 'C:\\Program Files\\lens\\cli.js', ...args],
      options(env),
    );
    const [socket] = await once(listener, 'connection');
    listener.close();
    return Object.assign(child, { stdin: socket, stdout: socket, kill: () => socket.destroy() });
  }

  async function redisLens(args, env) {
    const child = await start(args, env);
    const [output, [status]] = await Promise.all([text(child.stdout), once(child, 'exit')]);
    return { status, output };
  }

  return { drive, start, redisLens };
}
