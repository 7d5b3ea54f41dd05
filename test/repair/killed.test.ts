import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { createConnection } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { CLI, redisLens } from '../support/cli';
import { deployment, everything, inMinutes, jdk, repairing } from '../support/repair';
import { scratchFolder } from '../support/scratch';
import { listener, numbered } from '../support/servers';

const SEED = 20;
const KILLS = 5;
const QUIET = numbered('quiet:', 400);
const HASHES = numbered('hash:', 40);
const BUSY = numbered('busy:', 40);
const latin1 = (bytes) => bytes.toString('latin1');

/**
 * Runs the command line through relays that pass on only so many bytes after its first WATCH, and then kill it. So it
 * dies at a seeded point among its writes, perhaps in the middle of a command, however loaded the machine is.
 */
async function killer({ admins, url }) {
  let child, allowance, isWriting;
  const maps = [];
  for (const { options } of admins) {
    const { node } = await listener((socket) => {
      const upstream = createConnection({ host: '127.0.0.1', port: options.port, noDelay: true }).on('error', () => {});
      upstream.pipe(socket);
      socket.on('close', () => upstream.resume().end());
      socket.on('data', (chunk) => {
        isWriting ||= chunk.includes('watch');
        upstream.write(chunk.subarray(0, Math.max(0, isWriting ? allowance : Infinity)));
        if (isWriting && (allowance -= chunk.length) <= 0) child.kill('SIGKILL');
      });
    });
    maps.push('--map', `127.0.0.1:${options.port}=${node}`);
  }
  return async ([action, ...args], bytes) => {
    [allowance, isWriting] = [bytes, false];
    child = spawn(process.execPath, [CLI, 'repair', action, url, ...args, ...maps], {
      stdio: 'ignore',
    });
    const [, signal] = await once(child, 'exit');
    await sleep(100);
    return signal;
  };
}

/** Appends numbers to the busy lists under their old names, as an application that has not been updated would. */
function startWriter(client) {
  const written = new Map(BUSY.map((name) => [name, ['first']]));
  let isRunning = true;
  const writing = (async () => {
    for (let count = 0; isRunning; count++) {
      const name = BUSY[count % BUSY.length];
      await client.rpush(jdk(name), count);
      written.get(name).push(String(count));
      await sleep(3);
    }
  })();
  return () => ((isRunning = false), writing.then(() => written));
}

test.each(['standalone', 'cluster'])(
  'killed at random points beside a writer, a rename on %s loses nothing and is finished by running it again',
  async (topology) => {
    const redis = await deployment(topology);
    const { client, url } = redis;
    await Promise.all([
      ...QUIET.map((name, at) => client.set(jdk(name), name, ...(at % 2 ? ['PXAT', inMinutes(150 + at)] : []))),
      ...HASHES.map((name) => client.hset(jdk(name), jdk('field'), name)),
      ...BUSY.map((name) => client.rpush(jdk(name), 'first')),
    ]);
    const before = await everything(redis);
    const folder = scratchFolder();
    const flags = ['--write', '--backup-dir', folder];
    const runAndKill = await killer(redis);
    const plainOf = (name) =>
      HASHES.includes(name) ? { value: { field: name }, expires: -1 } : before[latin1(jdk(name))];
    const expectNothingLost = async () => {
      const state = await everything(redis, '*[th]:*');
      for (const name of [...QUIET, ...HASHES]) {
        const [old, plain] = [state[latin1(jdk(name))], state[name]];
        expect(old ?? plain, name).toBeDefined();
        if (old) expect(old).toEqual(before[latin1(jdk(name))]);
        if (plain) expect(plain).toEqual(plainOf(name));
      }
      return state;
    };

    const stopWriter = startWriter(client);
    const signals = [];
    const points = fc.sample(fc.noBias(fc.integer({ min: 1, max: 130_000 })), { seed: SEED, numRuns: KILLS });
    for (const bytes of points.sort((a, b) => a - b)) {
      signals.push(await runAndKill(['rename', ...flags], bytes));
      await expectNothingLost();
    }
    expect(signals.filter((signal) => signal === 'SIGKILL').length).toBeGreaterThanOrEqual(KILLS / 2);
    await redisLens(['repair', 'rename', url, ...flags]);
    const written = await stopWriter();

    const finished = await expectNothingLost();
    expect(Object.keys(finished).sort()).toEqual([...QUIET, ...HASHES].sort());
    for (const [name, items] of written) {
      const held = [...(await client.lrange(name, 0, -1)), ...(await client.lrange(jdk(name), 0, -1))];
      expect([...new Set(held)]).toEqual(items);
    }

    // Undo is killed too, and then takes back every run, the newest first.
    const backups = readdirSync(folder).sort().reverse();
    await runAndKill(['undo', ...flags], points[0]);
    await expectNothingLost();
    const { undo } = await repairing(redis);
    for (const backup of backups) await undo({ backup: join(folder, backup) });
    const undone = await expectNothingLost();
    expect(Object.keys(undone).sort()).toEqual([...QUIET, ...HASHES].map((name) => latin1(jdk(name))).sort());
  },
  240_000,
);

test.each(['standalone', 'cluster'])(
  'after renames, deletes and undos on %s that are killed at random, each key holds what the writer wrote last',
  async (topology) => {
    const redis = await deployment(topology);
    const { client, url } = redis;
    const names = [...numbered('text:', 400), ...numbered('hash:', 100)];
    const last = new Map();
    const write = async (name, value) => {
      const isHash = name.startsWith('hash');
      await (isHash ? client.hset(jdk(name), jdk('field'), value) : client.set(jdk(name), value));
      last.set(name, isHash ? { [latin1(jdk('field'))]: value } : value);
    };
    await Promise.all(names.map((name) => write(name, 'first')));
    const seeded = (arbitrary, numRuns) => fc.sample(fc.noBias(arbitrary), { seed: SEED, numRuns });
    const order = seeded(fc.constantFrom(...names.filter((_, at) => at % 3 === 0)), 1000);
    let isRunning = true;
    const writing = (async () => {
      for (let count = 0; isRunning; count++) {
        await write(order[count % order.length], `write ${count}`);
        await sleep(2);
      }
    })();

    const stopWriter = () => ((isRunning = false), writing);
    onTestFinished(stopWriter);

    const flags = ['--write', '--backup-dir', scratchFolder()];
    const runAndKill = await killer(redis);
    const [rename, remove] = [['rename'], ['delete', '--match', '*']];
    const runs = [rename, remove, rename, ['undo'], remove, remove, ['undo'], ['undo']];
    const points = seeded(fc.integer({ min: 1, max: topology === 'cluster' ? 80_000 : 200_000 }), runs.length);
    const signals = [];
    const untouched = [];
    for (const [at, args] of runs.entries()) {
      signals.push(await runAndKill([...args, ...flags], points[at]));
      const state = await everything(redis);
      untouched.push(names.filter((name) => latin1(jdk(name)) in state).length);
    }
    expect(signals.filter((signal) => signal === 'SIGKILL').length).toBeGreaterThanOrEqual(2);
    expect(untouched.some((count) => count > 0 && count < names.length - 50)).toBe(true);

    const undo = async () => (await redisLens(['repair', 'undo', url, '--json', ...flags])).lines()[0].remaining;
    let remaining = await undo();
    await stopWriter();
    for (let left = runs.length; remaining > 0 && left > 0; left--) remaining = await undo();
    expect(remaining).toBe(0);
    const state = await everything(redis);
    expect(new Map(names.map((name) => [name, state[latin1(jdk(name))]?.value]))).toEqual(last);
  },
  240_000,
);
