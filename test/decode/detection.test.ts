import { createHash } from 'node:crypto';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { decode } from '../../src/decode/decode';
import { toJson } from '../../src/decode/to-json';
import { writersOf } from '../../src/decode/writers';
import { isProblem } from '../../src/model/findings';
import { fixtureBytes, jsonOf } from './fixtures';

function expectPlainText(text) {
  const { format, layers, complete, findings, value } = decode(Buffer.from(text));
  expect({ format, layers, complete, findings, text: value.text }).toEqual({
    format: 'string',
    layers: [],
    complete: true,
    findings: [],
    text,
  });
}

const digest = (seed) => createHash('sha512').update(String(seed)).digest();

describe('ordinary text is never taken for another format', () => {
  test.each([
    ...['', '0', '-1', '007', '3.14', '1e5', '9223372036854775807', '1L', 'true', 'null', 'NaN'],
    ...[
      'x^2',
      'hb',
      'HK',
      '8O',
      'Chello',
      'Hello Z',
      'N',
      'p',
      'abc',
      'Ja',
      'dtext',
      '\tTotal',
      '\n12345678',
      '\nhelloworld',
    ],
    ...[
      '[INFO] started',
      '[1] first',
      '{name}',
      '{user:1}',
      '{a=1, b=2}',
      '{{template}}',
      '[',
      '{',
      '"unclosed',
      '"a" and "b"',
    ],
    ...['<3', '<br>', '<p>one<p>two', 'a < b', 'new Date', 'Set[a]', "x'y", 'LZ4Block', '??', 'Â¬Ã­'],
    ...[
      'aGVsbG8gd29ybGQ=',
      'deadbeefdeadbeef',
      'eyJhbGciOiJIUzI1NiJ9.eyJzdWIiOiIxIn0.c2ln',
      '\u001b[31mred\u001b[0m',
      '8=FIX.4.2\u00019=65\u000135=A',
    ],
  ])('%j', expectPlainText);

  test('words, numbers, UUIDs, tokens and dates', () => {
    const texts = fc.oneof(
      fc.lorem(),
      fc.uuid(),
      fc.bigInt().map(String),
      fc.double().map(String),
      fc.base64String({ size: 'medium' }),
      fc.date({ noInvalidDate: true }).map((date) => date.toISOString()),
      fc.emailAddress(),
      fc.string({ unit: 'grapheme' }).filter((text) => !/^\s*["[{]/.test(text)),
    );
    fc.assert(fc.property(texts, expectPlainText), { seed: 1, numRuns: 3000 });
  });
});

test.each([8, 16, 20, 32, 64])('random values of %i bytes stay bytes, all but a few in ten thousand', (length) => {
  const claimed = Array.from({ length: 4000 }, (_, seed) => decode(digest(seed).subarray(0, length)).format);
  expect(claimed.filter((format) => format !== 'bytes' && format !== 'string').length).toBeLessThanOrEqual(2);
});

test('bitmaps and binary counters are not called damaged', () => {
  for (const hex of [
    '00',
    '0000000040',
    '00000000000000000000000020',
    '0000000000003031',
    '40000000',
    '00000041',
    '0000000000000000000001',
  ]) {
    const { format, confidence, findings } = decode(Buffer.from(hex, 'hex'));
    expect(['bytes sure', 'bitmap guess'], hex).toContain(`${format} ${confidence}`);
    expect(findings.filter(isProblem), hex).toEqual([]);
  }
});

test('bytes that fit nothing say where they stop being text', () => {
  const { format, complete, stop } = decode(Buffer.from('id=\x00\xff\xfe\x01', 'latin1'));
  expect({ format, complete, offset: stop.offset }).toEqual({ format: 'bytes', complete: false, offset: 3 });
  expect(stop.reason).toContain('0x00');
});

describe('an override', () => {
  test('reads what detection leaves as text', () => {
    expect(decode(Buffer.from('\t\n'), { format: 'kryo' })).toMatchObject({
      format: 'kryo',
      type: 'java.lang.Long',
      value: { text: '5' },
    });
    expect(jsonOf(Buffer.from('12'), { format: 'json' })).toBe('12');
    expect(jsonOf(Buffer.from('12L'), { format: 'json' })).toBe('12');
  });

  test('applies under the layers', () => {
    expect(decode(gzipSync('\tT'), { format: 'kryo' })).toMatchObject({
      format: 'kryo',
      layers: ['gzip'],
      complete: true,
    });
    expect(decode(gzipSync('{"a":1}'), { format: 'string' })).toMatchObject({
      layers: ['gzip'],
      value: { text: '{"a":1}' },
    });
    expect(decode(Buffer.from('kQE='), { format: 'msgpack' })).toMatchObject({ layers: ['base64'], complete: true });
  });

  test('to text or bytes shows them as stored', () => {
    expect(decode(Buffer.from('eyJhIjoxfQ=='), { format: 'string' })).toMatchObject({
      layers: [],
      value: { text: 'eyJhIjoxfQ==' },
    });
    expect(decode(gzipSync('a'), { format: 'bytes' })).toMatchObject({ format: 'bytes', layers: [], complete: true });
  });

  test('that does not fit says why', () => {
    expect(decode(Buffer.from('{"a":1}'), { format: 'jdk' }).stop.reason).toContain('7B226122');
  });
});

describe('damage', () => {
  test.each([
    ['jdk', 'jdk', 'Spring Security context', 'ROLE_USER'],
    ['json-typed', 'json', 'Jackson 2: Customer', 'buyer@example.com'],
    ['hessian', 'binary', 'hessian: com.example.formats.Shop$Customer', 'buyer@example.com'],
    ['msgpack', 'binary', 'msgpack: com.example.formats.Shop$Customer', 'buyer@example.com'],
    ['cbor', 'binary', 'cbor: com.example.formats.Shop$Customer', 'buyer@example.com'],
    ['jsonb', 'binary', 'jsonb: com.example.formats.Shop$Customer', 'buyer@example.com'],
    ['marshalling', 'marshalling', 'marshalling: com.example.formats.Shop$Customer', 'buyer@example.com'],
    ['kryo', 'kryo', 'kryo: java.util.LinkedList', '"a"'],
    ['xml', 'text', 'XML', 'tea'],
    ['jdk', 'layers', 'gzip stream', 'buyer@example.com'],
    ['jdk', 'layers', 'zlib stream', 'buyer@example.com'],
    ['jdk', 'layers', 'lz4 frames', 'buyer@example.com'],
    ['jdk', 'layers', 'snappy at once', 'buyer@example.com'],
    ['json-typed', 'layers', 'LZ4Codec of json-typed ArrayList', 'buyer@example.com'],
  ])('%s from %s "%s" that is cut off keeps what is there', (format, group, name, kept) => {
    const decoded = decode(fixtureBytes(group, name).subarray(0, -3));
    expect(decoded).toMatchObject({ format, complete: false, findings: [{ rule: 'truncated', severity: 'error' }] });
    expect(toJson(decoded.value).text).toContain(kept);
  });

  test('a JSON number that may have lost digits is not shown', () => {
    expect(JSON.parse(jsonOf(Buffer.from('{"a":1,"b":123')))).toEqual({
      a: 1,
      b: { '@missing': expect.stringContaining('cut off') },
    });
  });

  test('a wrong gzip checksum is reported, and the contents shown', () => {
    const bytes = gzipSync('{"a":1}');
    bytes[bytes.length - 6] ^= 1;
    expect(decode(bytes)).toMatchObject({ format: 'json', complete: false, findings: [{ rule: 'malformed' }] });
  });

  test('stray bytes after a stream leave its value', () => {
    const stream = fixtureBytes('keys', 'user:1');
    expect(decode(Buffer.concat([stream, Buffer.from('\n')]))).toMatchObject({
      value: { text: 'user:1' },
      stop: { offset: stream.length },
    });
  });

  test.each([
    ['after JSON', '{"a":1}\0\0\0', 'json'],
    ['inside text', 'first\0\0\0\0\0\0second', 'string'],
  ])('zeros %s are padding', (_, text, format) => {
    expect(decode(Buffer.from(text))).toMatchObject({ format, complete: true, findings: [{ rule: 'nul-padding' }] });
  });

  test("an array's toString() is named", () => {
    expect(decode(Buffer.from('[B@1b6d3586')).findings).toMatchObject([{ rule: 'mangled-bytes' }]);
  });

  test('a number whose bytes were replaced is withheld', () => {
    const value = JSON.parse(jsonOf(fixtureBytes('damage', 'through UTF-8')));
    expect(value).toMatchObject({ email: 'buyer@example.com', balance: { '@missing': expect.any(String) } });
  });

  test.each(['"[INFO] started"', '"{name}"', '"123"', '"\\"hi\\" he said"'])(
    'the JSON string %s is not double-encoded',
    (json) => {
      expect(decode(Buffer.from(json))).toMatchObject({ format: 'json', layers: [], findings: [] });
    },
  );
});

test.each([
  ['jdk', 'Order', 'JdkSerializationRedisSerializer'],
  ['json', 'Jackson 2: Customer', 'GenericJackson2JsonRedisSerializer'],
  ['json', 'list of class names: ArrayList', 'GenericJackson2JsonRedisSerializer'],
  ['json', 'WRAPPER_ARRAY: Customer', 'Jackson2JsonRedisSerializer'],
  ['json', 'fastjson 2: Customer', 'GenericFastJsonRedisSerializer'],
  ['layers', 'ZStdCodec of kryo String', 'ZStdCodec around Kryo5Codec'],
  ['layers', 'base64 of gzip', 'JdkSerializationRedisSerializer, then gzip, then base64'],
])('the likeliest writer of %s "%s" is %s', (group, name, writer) => {
  expect(writersOf(decode(fixtureBytes(group, name)))[0]).toBe(writer);
});
