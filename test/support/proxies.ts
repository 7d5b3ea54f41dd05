import { spawn } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { createConnection } from 'node:net';
import { join } from 'node:path';
import { Redis } from 'ioredis';
import { onTestFinished } from 'vitest';
import { findProgram } from '../../scripts/lib/prerequisites.mjs';
import { freePort, stopProcess } from '../../scripts/lib/processes.mjs';
import { scratchFolder } from './scratch';
import { eventually, listener } from './servers';

export const NUTCRACKER = findProgram('nutcracker');

/** A real twemproxy in front of a server. `settings` are further lines of its pool. */
export async function twemproxy({ node: behind }, settings = []) {
  const [port, statsPort] = [await freePort(), await freePort()];
  const file = join(scratchFolder(), 'pool.yml');
  const pool = [`listen: 127.0.0.1:${port}`, 'redis: true', ...settings, 'servers:', `  - ${behind}:1`];
  writeFileSync(file, ['pool:', ...pool.map((line) => `  ${line}`), ''].join('\n'));
  const child = spawn(NUTCRACKER, ['-c', file, '-a', '127.0.0.1', '-s', String(statsPort)], { stdio: 'ignore' });
  onTestFinished(() => stopProcess(child));
  await eventually(
    () =>
      new Promise((resolve, reject) => {
        const socket = createConnection(port, '127.0.0.1', () => resolve(socket.destroy())).on('error', reject);
      }),
  );
  return { node: `127.0.0.1:${port}`, profile: { nodes: [`127.0.0.1:${port}`] } };
}

export const HANG_UP = Symbol('hang up');

/**
 * Passes each command on to a real server, unless `intercept` gives a reply of its own or `HANG_UP`. It is given the
 * command's words in capitals. Keys and values must be text.
 */
export async function commandRelay({ port }, intercept) {
  const { node } = await listener((socket) => {
    const quiet = { protocol: 2, retryStrategy: null, enableReadyCheck: false, disableClientInfo: true };
    const upstream = new Redis({ host: '127.0.0.1', port, ...quiet }).on('error', () => {});
    socket.on('close', () => upstream.disconnect());
    let [unread, queue] = ['', Promise.resolve()];
    socket.on('data', (chunk) => {
      unread += chunk;
      for (let command; (command = firstCommand(unread));) {
        const { words, length } = command;
        unread = unread.slice(length);
        queue = queue.then(async () => {
          const own = intercept(words.join(' ').toUpperCase());
          if (own === HANG_UP) return void socket.destroy();
          socket.write(encode(own === undefined ? await upstream.call(...words).catch((error) => error) : own));
        });
      }
    });
  });
  return { node, profile: { nodes: [node] } };
}

function firstCommand(text) {
  const lines = text.split('\r\n');
  const count = 1 + 2 * Number(lines[0].slice(1));
  if (lines.length <= count) return undefined;
  const words = lines.slice(1, count).filter((_, position) => position % 2 === 1);
  return { words, length: lines.slice(0, count).join('\r\n').length + 2 };
}

function encode(reply) {
  if (reply instanceof Error) return `-${reply.message}\r\n`;
  if (Array.isArray(reply)) return `*${reply.length}\r\n${reply.map(encode).join('')}`;
  if (typeof reply === 'number') return `:${reply}\r\n`;
  return reply === null ? '$-1\r\n' : `$${Buffer.byteLength(reply)}\r\n${reply}\r\n`;
}
