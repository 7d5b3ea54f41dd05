import { expect, test } from 'vitest';
import { redisLens } from '../support/cli';
import { useShopData } from '../support/shop';

const shop = useShopData();
const audit = (...args) => redisLens(['audit', shop.server.url, ...args]);

test('--json follows the contract, with a file and line where the workspace gives one', async () => {
  const { status, lines } = await audit('--json', '--workspace', 'test/spring/shop');
  const [report] = lines();
  expect(status).toBe(1);
  expect(report).toMatchObject({ scanned: 21, complete: true });
  expect(report.groups).toContainEqual(expect.objectContaining({ prefix: 'users::', keys: 3 }));
  expect(report.findings).toContainEqual(
    expect.objectContaining({ rule: 'shadowed-key', severity: 'warning', key: 'vc:501381' }),
  );
  expect(report.findings).toContainEqual(
    expect.objectContaining({
      rule: 'unreadable-by-template',
      file: 'src/main/java/com/example/shop/account/SupportDesk.java',
      line: 18,
    }),
  );
});

test('healthy keys exit with 0, and so does a sample that was asked for', async () => {
  const { status, stdout } = await audit('--match', 'product:*', '--sample', '1');
  expect(stdout).toMatch(/product:\* +1 key .*Typed JSON 1\n\n1 key of 21 audited\. Only a sample/);
  expect(status).toBe(0);
});

test('--markdown prints a report', async () => {
  expect((await audit('--markdown')).stdout).toMatch(/^# Redis audit.*`jdk-key`, 2 keys of vc:\\\*/s);
});

test('a workspace that is no folder is refused', async () => {
  expect(await audit('--workspace', 'no-such-folder')).toMatchObject({
    status: 2,
    stderr: 'redis-lens: no-such-folder is not a folder.\n',
  });
});

test('a workspace with no source is refused, as it would agree with any data', async () => {
  expect(await audit('--workspace', 'media')).toMatchObject({ status: 2, stderr: expect.stringContaining('no Java') });
});

test('no form of the report lets a key drive the terminal', async () => {
  await shop.redis.set('odd\u001b[2J\u202e', 'v');
  for (const form of [[], ['--json'], ['--markdown']]) {
    expect((await audit('--match', 'odd*', ...form)).stdout).toMatch(/^[ -~\n]*odd[ -~\n]*$/);
  }
});
