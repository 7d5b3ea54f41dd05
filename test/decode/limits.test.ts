import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { decode } from '../../src/decode/decode';
import { MAX_DEPTH, MAX_LAYERS } from '../../src/decode/limits';
import { toJson } from '../../src/decode/to-json';
import { redisLens } from '../support/cli';
import { fixtureBytes } from './fixtures';

const REFUSED = { complete: false, findings: [{ rule: 'limit-exceeded' }] };
const MIB = 1 << 20;

const repeat = (bytes, count) => Buffer.alloc(bytes.length * count, bytes);
const wrap = (bytes, times, wrapping) => (times === 0 ? bytes : wrap(wrapping(bytes), times - 1, wrapping));

test.each([
  ['gzip', gzipSync],
  ['base64', (bytes) => Buffer.from(bytes.toString('base64'))],
])('peels 16 layers of %s, and refuses more', (name, wrapping) => {
  const value = Buffer.from('{"a":1}');
  expect(decode(wrap(value, MAX_LAYERS, wrapping))).toMatchObject({
    format: 'json',
    layers: Array(MAX_LAYERS).fill(name),
  });
  for (const extra of [1, 4]) expect(decode(wrap(value, MAX_LAYERS + extra, wrapping))).toMatchObject(REFUSED);
});

describe('maxExpandedBytes', () => {
  const text = Buffer.alloc(MIB, 'a');

  test('lets a value of exactly that size through', () => {
    expect(decode(gzipSync(text), { maxExpandedBytes: MIB })).toMatchObject({ format: 'string', complete: true });
  });

  test('refuses one byte more, and names the limit', () => {
    expect(decode(gzipSync(Buffer.alloc(MIB + 1, 'a')), { maxExpandedBytes: MIB })).toMatchObject({
      ...REFUSED,
      layers: ['gzip'],
      stop: { reason: 'The gzip data expands to more than 1 MiB, which is the limit.' },
    });
  });

  test('is not called damage when a format is chosen', () => {
    expect(decode(gzipSync(text), { format: 'jdk', maxExpandedBytes: 1000 })).toMatchObject(REFUSED);
  });

  test('does not limit a value that is not compressed', () => {
    expect(decode(text, { maxExpandedBytes: 0 })).toMatchObject({ format: 'string', complete: true });
  });

  test.each(['gzip', 'zstd', 'zstd stream', 'lz4', 'snappy'])('holds for %s', (name) => {
    const result = decode(fixtureBytes('limits', `${name} bomb`), { maxExpandedBytes: 64 * MIB });
    expect(result).toMatchObject({ ...REFUSED, stop: { reason: expect.stringContaining('64 MiB') } });
  });
});

/** Java's own bytes for two arrays, one inside the other, with the inner one repeated. */
function nestedArrays(depth) {
  const two = fixtureBytes('limits', 'two arrays');
  return Buffer.concat([two.subarray(0, -11), repeat(two.subarray(-11, -1), depth - 1), two.subarray(-1)]);
}

describe.each([
  ['JDK', nestedArrays],
  ['JSON', (depth) => Buffer.from(`${'['.repeat(depth)}null${']'.repeat(depth)}`)],
])('%s nesting', (_, nested) => {
  test('is read and printed up to the limit', () => {
    const { complete, value } = decode(nested(MAX_DEPTH));
    expect(complete).toBe(true);
    expect(toJson(value).text).toBe(`${'['.repeat(MAX_DEPTH)}null${']'.repeat(MAX_DEPTH)}`);
  });

  test('is refused past it', () => {
    expect(decode(nested(MAX_DEPTH + 1))).toMatchObject(REFUSED);
  });
});

test('XML that is nested too deeply is refused', () => {
  expect(decode(Buffer.from(`<?xml version="1.0"?>${'<a>'.repeat(50_000)}${'</a>'.repeat(50_000)}`))).toMatchObject(
    REFUSED,
  );
});

test('XML entities are not expanded', () => {
  const xml = '<?xml version="1.0"?><!DOCTYPE a [<!ENTITY b "expanded">]><a>&b;</a>';
  expect(toJson(decode(Buffer.from(xml)).value).text).toBe('{"a":"&b;"}');
});

describe('with a heap of 128 MB', () => {
  const SMALL_HEAP = { NODE_OPTIONS: '--max-old-space-size=128' };

  async function decodeCapped(input, ...flags) {
    const { status, lines } = await redisLens(['decode', '-', '--json', '--no-value', ...flags], {
      input,
      env: SMALL_HEAP,
    });
    return { status, ...lines()[0] };
  }

  test.each(['gzip', 'zstd', 'zstd stream', 'lz4', 'snappy'])(
    '%s that expands past 256 MiB is refused',
    async (name) => {
      // Each bomb is itself compressed, to keep the fixture small.
      const result = await decodeCapped(fixtureBytes('limits', `${name} bomb`));
      expect(result).toMatchObject({ status: 1, ...REFUSED, stop: { reason: expect.stringContaining('256 MiB') } });
      expect(result.layers.at(-1)).toBe(name.split(' ')[0]);
    },
  );

  test('a value that fits the byte limit but not the heap is refused, under any format', async () => {
    const input = gzipSync(Buffer.alloc(40 * MIB, 'a'));
    const refusal = { status: 1, ...REFUSED, stop: { reason: expect.stringContaining('the memory available') } };
    expect(await decodeCapped(input)).toMatchObject(refusal);
    expect(await decodeCapped(input, '--format', 'json')).toMatchObject(refusal);
  });

  test.each([
    ['escaped', `"${'\\x80'.repeat(2 * MIB)}"`, 2 * MIB],
    ['hex', '0x80 '.repeat(2 * MIB), 2 * MIB],
    ['Base64', 'gICA\n'.repeat(2 * MIB), 6 * MIB],
    ['Java array', `[${'-128,'.repeat(2 * MIB)}]`, 2 * MIB],
  ])('megabytes of %s text are read', async (_, input, length) => {
    const { lines } = await redisLens(['decode', '-', '--json', '--input', 'auto'], { input, env: SMALL_HEAP });
    expect(Buffer.from(lines()[0].value, 'base64').equals(Buffer.alloc(length, 0x80))).toBe(true);
  });

  test('text that grows sixfold when it is escaped is printed whole', async () => {
    const text = 'a😀' + '\x1b'.repeat(12 * MIB);
    const { lines } = await redisLens(['decode', '-', '--json'], { input: gzipSync(text), env: SMALL_HEAP });
    expect(lines()[0].value === text).toBe(true);
  });

  test('a value of many small objects is refused', async () => {
    const nested = `${'{"a":'.repeat(20)}1${'}'.repeat(20)},`;
    expect(await decodeCapped(gzipSync(`[${nested.repeat(50_000)}0]`))).toMatchObject({ status: 1, ...REFUSED });
  });

  test('a value of too many parts is refused', async () => {
    const result = await decodeCapped(gzipSync(`[${'{},'.repeat(4 * MIB)}0]`));
    expect(result).toMatchObject({ status: 1, format: 'json', ...REFUSED });
  });

  test.each(['int[]', 'byte[]', 'java.lang.Object[]'])(
    'a %s that claims two billion elements is only cut off',
    async (type) => {
      const bytes = Buffer.from(fixtureBytes('jdk', `jdk: ${type}`));
      bytes.writeInt32BE(0x7fffffff, bytes.indexOf('xp') + 2);
      expect(await decodeCapped(bytes)).toMatchObject({ status: 1, findings: [{ rule: 'truncated' }] });
    },
  );
});
