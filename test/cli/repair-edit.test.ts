import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { fixtureBytes } from '../decode/fixtures';
import { redisLens } from '../support/cli';
import { jdk } from '../support/repair';
import { scratchFolder } from '../support/scratch';
import { server } from '../support/servers';
import { useShopData } from '../support/shop';

const shop = useShopData();

async function scene() {
  const { admin, url } = await server();
  const folder = scratchFolder();
  const repair = (command, ...args) => redisLens(['repair', command, url, ...args, '--backup-dir', folder]);
  return { admin, url, repair };
}

test('a field inside a compressed Java object is previewed, written and undone', async () => {
  const { admin, url, repair } = await scene();
  const stored = fixtureBytes('layers', 'gzip stream');
  await admin.multi().hset(jdk('shop'), jdk('buyers'), stored).expire(jdk('shop'), 5000).exec();
  const args = ['shop', '--field', 'buyers', '--path', '$[1].id', '--value', '9007199254740995'];
  const preview = await repair('set', ...args);
  expect(preview.stdout).toContain('shop  (JDK key, hash)  field buyers, $[1].id: 9007199254740993 → 9007199254740995');
  expect(await admin.hgetBuffer(jdk('shop'), jdk('buyers'))).toEqual(stored);

  const written = await repair('set', ...args, '--write', '--json');
  const change = { key: 'shop', kind: 'edit', field: 'buyers', path: '$[1].id', after: '9007199254740995' };
  expect(written.lines()).toMatchObject([{ action: 'edit', written: true, changes: [change], skipped: [] }]);
  expect((await redisLens(['get', url, 'shop', '--json'])).stdout).toMatch(/9007199254740993.*9007199254740995/);
  expect(await admin.ttl(jdk('shop'))).toBeGreaterThan(4000);
  expect((await repair('undo', '--write')).stdout).toContain('9007199254740995 → 9007199254740993');
  expect(await admin.hgetBuffer(jdk('shop'), jdk('buyers'))).toEqual(stored);
});

test('a member is removed and a TTL is set, and bad input names its cause', async () => {
  const { admin, repair } = await scene();
  await admin
    .multi()
    .sadd('tags', jdk('old'), jdk('new'))
    .mset('twin', 1, jdk('twin'), 2)
    .xadd('log', '*', 'a', 1)
    .exec();
  await repair('set', 'tags', '--member', 'old', '--remove', '--write');
  await repair('expire', 'twin', '--format', 'jdk', '--ttl', '2h', '--write');
  expect(await admin.smembersBuffer('tags')).toEqual([jdk('new')]);
  expect([await admin.ttl('twin'), Math.ceil((await admin.ttl(jdk('twin'))) / 3600)]).toEqual([-1, 2]);

  for (const [cause, ...args] of [
    ['Several keys are named twin', 'set', 'twin', '--value', '3'],
    ['No key is named', 'expire', 'absent', '--persist'],
    ['--ttl, or remove it with --persist', 'expire', 'tags'],
    ['Use --member', 'set', 'tags', '--field', 'f', '--value', '1'],
    ['stream are read-only', 'set', 'log', '--value', '1'],
  ]) {
    expect(await repair(...args, '--write')).toMatchObject({ status: 2, stderr: expect.stringContaining(cause) });
  }
});

test('a constant that the source lacks is written only with --force', async () => {
  const { admin, repair } = await scene();
  const stored = fixtureBytes('jdk', 'jdk: com.example.formats.Shop$Status');
  await admin.set('status', stored);
  const workspace = scratchFolder();
  copyFileSync('test/spring/formats/src/main/java/com/example/formats/Shop.java', join(workspace, 'Shop.java'));
  const set = (...args) => repair('set', 'status', '--value', '"LOST"', '--workspace', workspace, '--write', ...args);
  expect(await set()).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/could not read the new value\. .*LOST/),
  });
  expect(await admin.getBuffer('status')).toEqual(stored);
  expect((await set('--force')).status).toBe(0);
  expect(await admin.get('status')).toContain('LOST');
});

test("JSON that the code's reader would throw on is skipped", async () => {
  const args = ['product:1001', '--path', '$.id', '--value', '"many"', '--workspace', 'test/spring/shop', '--json'];
  const { lines } = await redisLens(['repair', 'set', shop.server.url, ...args]);
  const warning = expect.stringMatching(/^Your code could not read the new value.*InvalidFormatException/);
  expect(lines()).toMatchObject([{ notes: expect.arrayContaining([warning]), skipped: [{ reason: 'unreadable' }] }]);
});
