import { expect, test } from 'vitest';
import { decodeFileText } from '../../src/workspace/text-encoding';

test('one stray byte costs UTF-8 text that byte alone', () => {
  const bytes = Buffer.concat([Buffer.from('用户不存在: '), Buffer.of(0xac)]);
  expect(decodeFileText(bytes)).toBe('用户不存在: \ufffd');
});

test('Latin-1 that happens to hold one UTF-8 character stays Latin-1', () => {
  expect(decodeFileText(Buffer.from('Länge für Öl, Ã¤', 'latin1'))).toBe('Länge für Öl, Ã¤');
});
