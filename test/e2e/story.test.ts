import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { SAMPLE_CONFIGURATION } from '../../scripts/lib/sample-data.mjs';
import { openShop } from '../../scripts/lib/shop-workbench.mjs';
import { buildJava } from '../support/maven';
import { screenshotAfterEach, textOf } from './checks';
import { renameToPlain } from './repair-steps';

const backups = mkdtempSync(join(tmpdir(), 'redis-lens-'));
let shop, code;

beforeAll(async () => {
  shop = await openShop({ env: { REDIS_LENS_BACKUP_DIR: backups } });
  code = shop.code;
});
screenshotAfterEach(() => code);
afterAll(async () => {
  await shop?.close();
  rmSync(backups, { recursive: true });
});

/** Compiles the shop as it now stands in the editor's workspace. The result asks both of its services for a code. */
function buildShop() {
  const { java } = buildJava(code.workspace);
  const jvm = [`-DREDIS_PORT=${shop.server.port}`, '-XX:TieredStopAtLevel=1'];
  return () => java('com.example.shop.ShopApplication', ['code', '501382'], jvm).trim();
}

test('from a read that returns null to keys that real Spring finds', async () => {
  expect(buildShop()()).toBe('pending=118530 support=null');

  await code.runCommand('View: Close All Editors');
  await code.runCommand('Redis Lens: Find Key');
  await code.answer('The name that the code uses', 'vc:501382');
  const twin = code.quickInput.locator('.monaco-list-row', { hasText: '\\xac\\xed\\x00\\x05t\\x00\\tvc:501382' });
  await textOf(twin).toMatch(/JDK.*Written in this form by redisTemplate/s);
  await code.quickInput.getByText('stringRedisTemplate would look for this, and get null').waitFor();
  await code.screenshot('story/find-key.png');

  await twin.hover();
  await twin.getByRole('button', { name: 'Open redisTemplate' }).click();
  await code.activeTab('RedisConfig.java').waitFor();
  await code.lens('Keys are unreadable in redis-cli').waitFor();
  await code.quickFix('Use String keys and keep JDK values');
  await code.notification(/already stored/i).waitFor();
  await code.runCommand('File: Save All Files');
  await expect
    .poll(() => readFileSync(join(code.workspace, SAMPLE_CONFIGURATION), 'utf8').match(/setKeySerializer/g).length)
    .toBe(3);

  // As the fix warned, the stored key still has its old name.
  const askFixedShop = buildShop();
  expect(askFixedShop()).toBe('pending=null support=null');

  expect(await renameToPlain(code, code.row('vc'))).toMatch(/Renamed 1 key/);
  expect(askFixedShop()).toMatch(/^pending=118530 support=.*118530$/s);
});
