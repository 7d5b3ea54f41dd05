import { createConnection } from 'node:net';
import { describe, expect, test } from 'vitest';
import { selectKeys } from '../../src/browse/select-keys';
import { redisLens } from '../support/cli';
import { sshServer, tlsServer } from '../support/credentials';
import { deployment, everything, jdk, repairing, writeEachType } from '../support/repair';
import { scratchFolder } from '../support/scratch';
import { cluster, fill, listener, numbered, server } from '../support/servers';

// Sentinel and Cluster are in repairer.test.ts.

async function expectRoundTrip(admin, profile) {
  await writeEachType(admin, jdk);
  const before = await everything({ admins: [admin] });
  const { run, undo } = await repairing({ profile });
  const [renaming, deletion] = [await run('rename'), await run('delete')];
  expect(await admin.dbsize()).toBe(0);
  for (const result of [renaming, deletion, await undo(deletion), await undo(renaming)]) {
    expect(result).toMatchObject({ done: { length: 7 }, skipped: [] });
  }
  expect(await everything({ admins: [admin] })).toEqual(before);
}

/** Passes each request through `edit`, which may also wait. */
async function editingRelay(port, edit) {
  const { node } = await listener((socket) => {
    const upstream = createConnection({ host: '127.0.0.1', port, noDelay: true }).on('error', () => socket.destroy());
    let sent = Promise.resolve();
    upstream.pipe(socket);
    socket.on('close', () => upstream.destroy());
    socket.on('data', (chunk) => {
      sent = sent.then(async () => void upstream.write(await edit(chunk.toString('latin1')), 'latin1'));
    });
  });
  return node;
}

test('repair and undo work through TLS', async () => {
  const { admin, profile, caFile } = await tlsServer();
  await expectRoundTrip(admin, { ...profile, tls: { caFile } });
});

test('repair and undo work through SSH', async () => {
  const [{ admin, profile }, sshd] = await Promise.all([server(), sshServer()]);
  await expectRoundTrip(admin, { ...profile, ssh: sshd.options });
});

describe('an endpoint that hides its slots, as Redis Enterprise does', () => {
  async function enterprise() {
    const [{ admin, port }] = (await cluster(1)).nodes;
    const node = await editingRelay(port, (request) => request.replace(/\$7\r\ncluster\r\n/gi, '$7\r\nunknown\r\n'));
    return { admin, profile: { nodes: [node] } };
  }

  test('keys move in two steps', async () => {
    const { admin, profile } = await enterprise();
    await expectRoundTrip(admin, profile);
  });

  test('a read-only preview knows a move that was cut short', async () => {
    const { admin, profile } = await enterprise();
    for (const key of [jdk('half'), 'half']) await admin.set(key, 'v');
    const { preview } = await repairing({ profile }, { writable: false });
    expect((await preview('rename')).changes).toMatchObject([{ kind: 'finish' }]);
  });
});

test.each([
  ['a preview', 'getrange', []],
  ['a backup', 'memory', ['--write'], 2],
  ['a repair', 'watch', ['--write']],
])('a restart during %s ends in exit 2', async (_, command, flags, nth = 1) => {
  const first = await server();
  await fill(first.admin, numbered('k', 300));
  let seen = 0;
  const node = await editingRelay(first.port, async (request) => {
    if (request.includes(`${command}\r\n${command === 'memory' ? '$5\r\nUSAGE' : ''}`) && ++seen === nth) {
      await first.stop();
      await server([], { port: first.port });
    }
    return request;
  });
  const args = ['repair', 'delete', node, '--match', '*', '--backup-dir', scratchFolder(), ...flags];
  expect((await redisLens(args)).status).toBe(2);
  expect(seen).toBeGreaterThanOrEqual(nth);
});

test('a restart that no command meets still spoils a preview, and a plan', async () => {
  let redis = await server();
  const restart = async () => {
    await redis.stop();
    redis = await server([], { port: redis.port });
    await redis.admin.set('k', 'v');
  };
  const { repairer, preview, apply } = await repairing(redis);
  await restart();
  await expect(repairer.preview({ action: 'delete', keys: selectKeys(repairer.store) })).rejects.toThrow('restart');
  const plan = await preview('delete');
  await restart();
  await expect(apply(plan)).rejects.toThrow('Nothing was changed');
  expect(await redis.admin.get('k')).toBe('v');
});

test('more than 1,000,000 keys are refused before any is read', async () => {
  const redis = await deployment('standalone');
  const { repairer } = await repairing(redis);
  function* keys() {
    for (let batch = 0; ; batch++) yield numbered(`${batch}:`, 1000).map((name) => Buffer.from(name));
  }
  await expect(repairer.preview({ action: 'delete', keys: keys() })).rejects.toThrow('at most 1,000,000 keys');
  expect(await redis.client.info('commandstats')).not.toContain('cmdstat_type');
});
