import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseBytesText } from '../../src/decode/input-text';
import { escapeBytes } from '../../src/util/escaped-bytes';

const hexOf = (text, notation?) => Buffer.from(parseBytesText(text, notation).bytes).toString('hex');

test.each([
  ['escaped', '"\\xac\\xed\\x00\\x05t\\x00\\x01a"'],
  ['escaped', '\\xAC\\xED\\x00\\x05t\\x00\\x01a\r\n'],
  ['escaped', ' 12) "\\xac\\xed\\x00\\x05t\\x00\\x01a"'],
  ['escaped', '1) 2) "\\xac\\xed\\x00\\x05t\\x00\\x01a"'],
  ['escaped', '127.0.0.1:6379[2]> GET user:1\n"\\xac\\xed\\x00\\x05t\\x00\\x01a"\n127.0.0.1:6379[2]> '],
  ['escaped', '"\\xac\\xed\\x0\n0\\x05t\\x00\\x01a"'],
  ['escaped', "b'\\xac\\xed\\x00\\x05t\\x00\\x01a'"],
  ['hex', 'aced000574000161'],
  ['hex', '\ufeff0xACED000574000161\n'],
  ['hex', '"aced000574000161"'],
  ['hex', 'AC ED 00 05\r\n74 00 01 61'],
  ['hex', 'ac ed 0 5 74 0 1 61'],
  ['hex', 'ac:ed:00:05:74:00:01:61'],
  ['hex', '0xac, 0xed, 0x00, 0x05, 0x74, 0x00, 0x01, 0x61'],
  ['hex', '00000000: aced 0005 7400 0161                      ....t..a'],
  ['hex', '00000000  ac ed 00 05 74 00 01 61                           |....t..a|\n00000008'],
  ['base64', 'rO0ABXQAAWE='],
  ['base64', 'rO0A\rBXQAAWE=\r'],
  ['base64', '"rO0ABXQAAWE="'],
  ['base64', 'rO0ABXQA\r\nAWE'],
  ['java-array', '[-84, -19, 0, 5, 116, 0, 1, 97]'],
  ['java-array', '-84, -19, 0, 5, 116, 0, 1, 97'],
  ['java-array', 'new byte[] {(byte) 0xAC, (byte) 237, 0, 05, 0x74, 0, 1, 97,}'],
  ['java-array', "private static final byte[] A = { -84, -19, // magic\n 0, 5, /* string */ 't', 0, 1, 'a' };"],
  ['java-array', 'byteArrayOf(0xAC.toByte(), -19, 0, 5, 116, 0, 1, 97)'],
])('detects %s in %j', (notation, text) => {
  expect(parseBytesText(text).notation).toBe(notation);
  expect(hexOf(text)).toBe('aced000574000161');
  expect(hexOf(text, notation)).toBe('aced000574000161');
});

test('JSON that was copied as it is keeps its own escapes', () => {
  const json = '{"text":"a\\nb \\u00e9"}';
  expect(Buffer.from(parseBytesText(json).bytes).toString()).toBe(json);
});

test('a chosen notation settles text that fits two', () => {
  expect([hexOf('abcd'), hexOf('abcd', 'base64'), hexOf('abcd', 'escaped')]).toEqual(['abcd', '69b71d', '61626364']);
});

test.each([
  ['  ', undefined, 'There is no text'],
  ['what is this?', undefined, "not redis-cli's escaped output"],
  ['aced0', undefined, 'odd number of digits (5)'],
  ['aczz', 'hex', '"z" is not a hex digit'],
  ['rO0A*', 'base64', '"*" at position 5'],
  ['rO0AB', undefined, 'middle of a byte'],
  ['"\\xac\\xe', undefined, 'closing quote is missing'],
  ['"\\xac\\q"', undefined, '"\\q" at position 5'],
  ['1) "a"\n2) "b"', undefined, 'several values'],
  ['"\\xac"\n"\\xed"', undefined, 'several values'],
  ['(nil)', 'escaped', 'no value, only (nil)'],
  ['(error) NOAUTH Authentication required.', undefined, 'only (error) NOAUTH'],
  ['[1, 300]', undefined, 'Element 2 of the array, "300"'],
])('refuses %j and says why', (text, notation, cause) => {
  expect(() => parseBytesText(text, notation)).toThrow(cause);
});

test('reads back any bytes in each notation', () => {
  const property = fc.property(fc.uint8Array({ minLength: 1 }), (array) => {
    const bytes = Buffer.from(array);
    const spellings = {
      escaped: `"${escapeBytes(bytes)}"`,
      hex: bytes.toString('hex'),
      base64: bytes.toString('base64url'),
      'java-array': `[${new Int8Array(array).join(', ')}]`,
    };
    for (const [notation, text] of Object.entries(spellings)) expect(hexOf(text, notation)).toBe(bytes.toString('hex'));
  });
  fc.assert(property, { seed: 1 });
});
