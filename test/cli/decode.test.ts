import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { escapeBytes } from '../../src/util/escaped-bytes';
import { fixtureBytes } from '../decode/fixtures';
import { redisLens } from '../support/cli';

const folder = mkdtempSync(join(tmpdir(), 'redis-lens-decode-'));
afterAll(() => rmSync(folder, { recursive: true }));

function file(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

const order = fixtureBytes('jdk', 'Order');

test('prints a line of JSON for each file, with exact numbers', async () => {
  const files = [
    file('order.ser', order),
    file('layered', fixtureBytes('layers', 'base64 of gzip')),
    file('text', '12'),
  ];
  const { status, lines, stdout } = await redisLens(['decode', '--json', ...files]);
  expect(status).toBe(0);
  expect(lines()).toMatchObject([
    { file: files[0], format: 'jdk', layers: [], type: 'com.example.formats.Shop$Order', complete: true, findings: [] },
    { layers: ['base64', 'gzip'], type: 'java.util.ArrayList' },
    { format: 'string', type: null, value: '12' },
  ]);
  expect(stdout).toContain('"id":1800000000000000002');
});

test('an incomplete decode exits with 1, and --no-value leaves the value out', async () => {
  const { status, lines } = await redisLens(['decode', '-', '--json', '--no-value'], { input: order.subarray(0, 900) });
  expect(status).toBe(1);
  expect(lines()[0]).toMatchObject({
    complete: false,
    findings: [{ rule: 'truncated', offset: expect.any(Number), fix: expect.stringContaining('Delete the value') }],
  });
  expect(lines()[0]).not.toHaveProperty('value');
});

test('the text gives the fix of a finding, and the class hint that the value hides', async () => {
  const cut = await redisLens(['decode', '-', '--no-value'], { input: order.subarray(0, 900) });
  expect(cut.stdout).toMatch(/\[truncated\]\nFix: Delete the value/);
  const hinted = await redisLens(['decode', '-'], { input: '["java.util.ArrayList",["Ada"]]' });
  expect(hinted.stdout).toMatch(/^note .*java\.util\.ArrayList/m);
});

test.each([
  ['hex', `${order.toString('hex')}\n`],
  ['base64', Buffer.from(`\ufeff${order.toString('base64')}\r\n`, 'utf16le')],
  ['escaped', `"${escapeBytes(order)}"\n`],
  ['auto', `[${new Int8Array(order).join(', ')}]`],
])('reads --input %s', async (notation, input) => {
  const { lines } = await redisLens(['decode', '-', '--json', '--input', notation], { input });
  expect(lines()[0].value.status).toBe('PAID');
});

test('a file that cannot be read exits with 2, and the others are still decoded', async () => {
  const files = [join(folder, 'absent'), folder, file('odd', 'abc'), file('fine', '3132')];
  const { status, lines, stderr } = await redisLens(['decode', '--json', '--input', 'hex', ...files]);
  expect(status).toBe(2);
  expect(stderr).toMatch(
    /absent could not be read: there is no such file.*it is a folder.*odd: The hex has an odd number/s,
  );
  expect(lines()).toMatchObject([{ value: '12' }]);
});

test('--format overrides detection, and --raw shows descriptors', async () => {
  expect((await redisLens(['decode', '-', '--json', '--format', 'kryo'], { input: '\tT' })).lines()[0].value).toBe(42);
  expect((await redisLens(['decode', '-', '--raw'], { input: order })).stdout).toContain('"serialVersionUID": 4');
});

test('readable output names the format and the writer, and stored text cannot drive the terminal', async () => {
  const { stdout } = await redisLens(['decode', '-'], { input: '{"a":"\\u001b[2J\u009b"}' });
  expect(stdout).toMatch(/^-: JSON\n.*\nWritten by: Jackson2JsonRedisSerializer/);
  expect(stdout).toContain('"a": "\\u001b[2J\\u009b"');
});

test('the line break that redis-cli adds to a raw value is pointed out', async () => {
  const { status, stderr } = await redisLens(['decode', '-'], { input: Buffer.concat([order, Buffer.from('\n')]) });
  expect([status, stderr]).toEqual([1, expect.stringContaining('--no-raw with --input escaped')]);
});

test('bytes that are not decoded exit with 0, unless their format was named', async () => {
  const input = fixtureBytes('kryo', 'kryo: com.example.formats.Shop$Customer');
  const detected = await redisLens(['decode', '-', '--json'], { input });
  expect([detected.status, detected.lines()[0]]).toMatchObject([0, { complete: false, confidence: 'sure' }]);
  expect((await redisLens(['decode', '-'], { input: Buffer.from('3396a0d2', 'hex') })).status).toBe(0);
  expect((await redisLens(['decode', '-', '--format', 'kryo'], { input })).status).toBe(1);
});
