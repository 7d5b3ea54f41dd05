import { expect, test } from 'vitest';
import { byteSize, duration } from '../../src/wording/quantities';

test.each([
  [1, '1 byte'],
  [1023, '1,023 bytes'],
  [1536, '1.5 KiB'],
  [8 * 1024 * 1024, '8 MiB'],
])('%d bytes are %s', (bytes, text) => expect(byteSize(bytes)).toBe(text));

test.each([
  [0, '0s'],
  [1, '1s'],
  [7_199_000, '1h 59m'],
  [86_460_000, '1d'],
])('%d ms are %s', (milliseconds, text) => expect(duration(milliseconds)).toBe(text));
