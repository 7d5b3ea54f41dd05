import { createCipheriv } from 'node:crypto';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { decode } from '../../src/decode/decode';
import { conflictingKinds, writerKindOf } from '../../src/diagnose/audit/mixed-formats';
import { isProblem } from '../../src/model/findings';
import { fixtureBytes, jsonOf, lookupOf } from './fixtures';

const problems = (bytes, options?) =>
  decode(Buffer.from(bytes), options)
    .findings.filter(isProblem)
    .map(({ rule }) => rule);
const zeros = (count, text) => '\0'.repeat(count) + text;

/** The same stream of bytes in every run. */
function seeded() {
  const cipher = createCipheriv('aes-128-ctr', Buffer.alloc(16), Buffer.alloc(16));
  return (length) => cipher.update(Buffer.alloc(length));
}

/** As SETBIT leaves it: it ends with its last set bit. */
function bitmap(random, bits, density, from = 0) {
  const bytes = Buffer.alloc(Math.ceil((from + bits) / 8));
  random(bits).forEach((chance, at) => {
    if (chance < 256 * density) bytes[(from + at) >> 3] |= 0x80 >> ((from + at) & 7);
  });
  return bytes.subarray(0, bytes.findLastIndex(Boolean) + 1);
}

/** As one family of keys. */
function expectQuiet(count, valueAt) {
  const alarms = [];
  const kinds = new Set();
  for (let at = 0; at < count; at++) {
    const bytes = valueAt(at);
    const decoded = decode(bytes);
    if (decoded.findings.some(isProblem)) alarms.push(bytes.toString('hex'));
    kinds.add(writerKindOf(decoded, 'string'));
  }
  expect({ alarms, mixed: conflictingKinds([...kinds].filter(Boolean)) }).toEqual({ alarms: [], mixed: [] });
}

describe('no warning, and no mixed formats, for', () => {
  test('every value of two bytes', () => {
    expectQuiet(65_536, (at) => Buffer.from([at >> 8, at & 0xff]));
  });

  test('1,000 random values of each length up to 40, and of some longer ones', () => {
    const random = seeded();
    const lengths = [...Array.from({ length: 40 }, (_, at) => at + 1), 48, 64, 128, 256, 1024];
    expectQuiet(1000 * lengths.length, (at) => random(lengths[at % lengths.length]));
  });

  test.each([31, 366, 2000])('bitmaps of %i bits, from sparse to dense', (bits) => {
    const random = seeded();
    expectQuiet(6000, (at) => bitmap(random, bits, [0.01, 0.05, 0.15, 0.3, 0.5, 0.8][at % 6]));
  });

  test('bitmaps that start late, have a gap or were cleared at the end', () => {
    const random = seeded();
    const stretch = (at, from?) => bitmap(random, 1 + (at % 97), 0.35, from);
    expectQuiet(6000, (at) => stretch(at, at % 366));
    expectQuiet(3000, (at) => Buffer.concat([stretch(at), stretch(at + 40, 32 + (at % 200))]));
    expectQuiet(3000, (at) => Buffer.concat([stretch(at), Buffer.alloc(1 + (at % 30))]));
  });

  test('text behind a binary header', () => {
    const random = seeded();
    const text = Buffer.from('{"id":1} is the order that the customer sent with his name and his address on it');
    expectQuiet(6000, (at) => Buffer.concat([random(1 + (at % 5)), text.subarray(0, 8 + (at % 73))]));
  });
});

test.each([
  ...['[INFO] started', '[1, 2, 3, ...', '[1, 2, 3, etc', '["a", new ones', '["a" or "b"', '{"id": $id', '{"', '["a'],
  ...['<?xml version="1.0"?><a><#if x></a>', '<?xml version="1.0"?><a/> sent', '"[1, 2]"', '"{}"', '"\\"hi\\""'],
  ...['a string from C\0', zeros(1, '{"a":1}'), zeros(3, '2gift wrap'), zeros(15, 'w'), zeros(8, '5')],
  ...['\x1f?\x08', '??\0\x05', 'a@0\0\0\0\0\0(Hb'],
])('%j is not damaged', (text) => {
  expect(problems(text)).toEqual([]);
});

const kryoList = fixtureBytes('kryo', 'kryo: java.util.LinkedList');
const customer = fixtureBytes('kryo', 'kryo: com.example.formats.Shop$Customer');
const through = (bytes, text) => bytes.subarray(0, bytes.indexOf(text) + text.length);

test.each([
  ['a JSON object', '{"a":', 'truncated'],
  ['a JSON list', '[1, 2, 3, tr', 'truncated'],
  ['Chinese text', Buffer.from('订单已发货').subarray(0, -1), 'truncated'],
  ['gzip', gzipSync('hello').subarray(0, 12), 'truncated'],
  ['a Kryo list', kryoList.subarray(0, -1), 'truncated'],
  ["Kryo's first class name", through(customer, 'com.example.for'), 'truncated'],
  ["Kryo's second class name", through(customer, 'Shop$Addr'), 'truncated'],
  ['a code after a lifetime in minutes', zeros(5, '501382'), 'nul-padding'],
  ['a word after a lifetime in seconds', zeros(30, 'hello'), 'nul-padding'],
  ['a short word after a round lifetime', zeros(3600, 'ok'), 'nul-padding'],
])('damage with proof is found in %s', (_, bytes, rule) => {
  expect(problems(bytes)).toEqual([rule]);
});

test('a Kryo object is cut off if it ends inside a string, and not decoded if it only fails to fit', () => {
  const options = { classes: lookupOf() };
  expect(problems(through(customer, 'buyer@exa'), options)).toEqual(['truncated']);
  expect(decode(Buffer.concat([customer, kryoList]), options).findings).toMatchObject([{ rule: 'not-decoded' }]);
});

test('a guess says that it is one', () => {
  expect(decode(Buffer.from('0209', 'hex'))).toMatchObject({
    format: 'kryo',
    confidence: 'guess',
    evidence: expect.stringContaining('This is a guess'),
  });
  expect(decode(customer).confidence).toBe('sure');
});

describe('mixed formats', () => {
  const jdk = fixtureBytes('jdk', 'Order');
  const mixed = (redisType, ...cells) =>
    conflictingKinds([
      ...new Set(cells.flatMap(([bytes, field]) => writerKindOf(decode(Buffer.from(bytes)), redisType, field) ?? [])),
    ]);

  test('are found between formats that are proven', () => {
    expect(mixed('string', [customer], ['{"a":1}'])).toEqual(['Kryo', 'JSON without class hints']);
    expect(mixed('string', [customer], ['hello'])).toEqual(['Kryo', 'plain text']);
  });

  test('are found in one field of hashes, and among fields that are ids', () => {
    expect(mixed('hash', [jdk, 'order'], ['{"a":1}', 'order'], [customer, 'buyer'])).toEqual([
      'JDK in the field order',
      'JSON without class hints in the field order',
    ]);
    expect(mixed('hash', [jdk, '1'], ['{"a":1}', '2'])).toHaveLength(2);
  });

  test('are not found between different fields, or between the kinds of JSON that fastjson writes', () => {
    expect(mixed('hash', [jdk, 'order'], ['{"a":1}', 'settings'])).toEqual([]);
    expect(mixed('string', ['{1:"a"}'], ['{"a":1}'])).toEqual([]);
  });
});

// Values from libraries and languages that test/spring/healthy does not run. They are not part of this repository.
const SAMPLES = process.env.HEALTHY_VALUES ?? '../shared/cases/values';

describe.runIf(existsSync(SAMPLES))('further samples', () => {
  const sample = (name) => readFileSync(`${SAMPLES}/${name}`);

  test('give no warning, and other languages are named', () => {
    const named = { bitmap: 'bitmap', hll: 'hyperloglog', igbinary: 'igbinary', php: 'php', ruby: 'ruby-marshal' };
    for (const name of readdirSync(SAMPLES).filter((file) => file.endsWith('.bin'))) {
      expect(problems(sample(name)), name).toEqual([]);
      const format = named[name.split('_')[0]];
      if (format) expect(decode(sample(name)).format, name).toBe(format);
    }
  });

  test("show Kryo 4's lists", () => {
    expect(['k4empty', 'k4one'].map((name) => jsonOf(sample(`redisson-kryo4_${name}.bin`)))).toEqual([
      '[]',
      '["alpha"]',
    ]);
  });
});
