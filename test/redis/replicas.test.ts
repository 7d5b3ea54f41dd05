import { describe, expect, test } from 'vitest';
import { freePort } from '../../scripts/lib/processes.mjs';
import { otherDatabases } from '../../src/redis/other-databases';
import {
  QUICK_SYNC,
  cluster,
  commandCounts,
  eventually,
  listener,
  open,
  readText,
  replicaOf,
  scanNames,
  sentinelOf,
  server,
} from '../support/servers';

const USERS = ['user reader on >pw ~* +@read +select', 'user role on >pw ~* +@read +role'];
const openAs = (username, profile) => open({ ...profile, username }, { password: 'pw' });
const throughSentinels = (...sentinels) => ({
  topology: 'sentinel',
  nodes: sentinels.map(({ node }) => node),
  sentinelMaster: 'shop',
});

async function primaryWithKey(config = []) {
  const primary = await server([QUICK_SYNC, ...config]);
  await primary.admin.set('k', 'v');
  return primary;
}

/** Empties a replica, and points it at a primary that never answers. */
async function strand({ admin }) {
  await admin.replicaof('NO', 'ONE');
  await admin.flushall();
  await admin.replicaof('127.0.0.1', await freePort());
}

describe('a replica that has not synced', () => {
  test('is refused if it is given directly, whatever the user may ask', async () => {
    const { profile } = await server([`replicaof 127.0.0.1 ${await freePort()}`, ...USERS]);
    await expect(open(profile)).rejects.toThrow('is a replica that has not synced');
    await expect(open({ ...profile, topology: 'replicated' })).rejects.toThrow('is a replica that has not synced');
    await expect(openAs('role', profile)).rejects.toThrow('is a replica that has not synced');
    await expect(openAs('reader', profile)).rejects.toThrow(/may not have copied its primary yet.*\+role/);
  });

  test('is passed over for the primary, and is read once it has synced', async () => {
    const primary = await primaryWithKey(USERS);
    const replica = await server([`replicaof 127.0.0.1 ${await freePort()}`, ...USERS]);
    const profile = { topology: 'replicated', nodes: [replica.node, primary.node], readFrom: 'replica' };
    const store = await open(profile);
    expect(await scanNames(store)).toEqual(['k']);
    expect(await scanNames(await openAs('reader', profile))).toEqual(['k']);
    await replica.admin.replicaof('127.0.0.1', primary.port);
    await eventually(async () => {
      expect(await readText(store, 'k')).toBe('v');
      expect((await commandCounts(replica.admin)).getrange).toBeGreaterThan(0);
    });
  });

  test('is passed over though a sentinel names it', async () => {
    const primary = await primaryWithKey();
    const replica = await replicaOf(primary);
    const sentinel = await sentinelOf(primary);
    const named = async () => expect((await sentinel.admin.call('SENTINEL', 'SLAVES', 'shop'))[0]).toContain('ok');
    await eventually(named);
    await strand(replica);
    expect(await scanNames(await open({ ...throughSentinels(sentinel), readFrom: 'replica' }))).toEqual(['k']);
    // A sentinel asks its replicas only every ten seconds.
    await named();
  });

  test('is passed over in a cluster', async () => {
    // The replica has no password for the primary, so it never gets a copy.
    const options = { replicas: 1, config: ['requirepass pw'], adminOptions: { password: 'pw' } };
    const { nodes, profile, setAll } = await cluster(1, options);
    await setAll(['a', 'b']);
    for (const seeds of [profile, nodes[1].profile]) {
      expect(await scanNames(await open({ ...seeds, readFrom: 'replica' }, { password: 'pw' }))).toEqual(['a', 'b']);
    }
    expect(await scanNames(await open(nodes[1].profile, { password: 'pw' }))).toEqual(['a', 'b']);
  });
});

test('a synced replica is read by any user, with its empty databases, and after its primary has died', async () => {
  const primary = await primaryWithKey();
  const { profile, admin } = await replicaOf(primary, USERS);
  const target = { profile: { ...profile, username: 'reader' }, secrets: { password: 'pw' } };
  for await (const { store } of otherDatabases(target)) expect(await scanNames(store)).toEqual([]);
  await primary.stop();
  await eventually(async () => expect(await admin.info('replication')).toContain('master_link_status:down'));
  for (const store of [open(profile), openAs('role', profile), openAs('reader', profile)]) {
    expect(await scanNames(await store)).toEqual(['k']);
  }
});

describe('Sentinel', () => {
  test('a demoted primary is not read, and the next sentinel is asked', async () => {
    const [demoted, promoted] = [await server(USERS), await primaryWithKey(USERS)];
    const [stale, current] = [await sentinelOf(demoted), await sentinelOf(promoted)];
    await strand(demoted);
    const complaint = `names ${demoted.node} as the master of shop, but that server is a replica`;
    await expect(open(throughSentinels(stale))).rejects.toThrow(complaint);
    await expect(openAs('reader', throughSentinels(stale))).rejects.toThrow(complaint);
    expect(await scanNames(await open(throughSentinels(stale, current)))).toEqual(['k']);
  });

  test('a frozen sentinel is not waited for, and the one that answered is asked first from then on', async () => {
    const sentinel = await sentinelOf(await primaryWithKey());
    const frozen = await listener();
    // A wait for this time-out would outlast the test.
    const store = await open({ ...throughSentinels(frozen, sentinel), timeoutMs: 600_000 });
    for (let count = 0; count < 10; count++) {
      store.router.forgetShards();
      expect(await readText(store, 'k')).toBe('v');
    }
    // On a busy machine, the good one can be slow too.
    expect(frozen.sockets.size).toBeLessThan(5);
  });
});
