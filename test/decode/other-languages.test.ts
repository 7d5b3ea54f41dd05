import { describe, expect, test } from 'vitest';
import { decode } from '../../src/decode/decode';
import { MAX_DEPTH } from '../../src/decode/limits';
import { forOtherClients } from '../../src/decode/other-clients';
import { toJson } from '../../src/decode/to-json';
import { fixtureBytes, fixtures } from './fixtures';

const binary = (text) => Buffer.from(text, 'latin1');

test.each([
  ...['I came.', 'Very good.', '(done).', 'c.', 'N.', 'K.', 'I5.', 'cat\ndog\np0\nand more.'],
  ...['N;', 'a:b;', 's:5:"hi";', 'user|admin;', 'i:not a number;', 'a:3:{...}'],
])('the text %j is neither a pickle nor PHP', (text) => {
  expect(decode(Buffer.from(text))).toMatchObject({ format: 'string', findings: [] });
});

test.each([
  ['python', 'protocol 4: dict', 'pickle'],
  ['php', 'php: array', 'php'],
  ['php', 'igbinary: array', 'igbinary'],
  ['ruby', 'hash', 'ruby-marshal'],
])('%s "%s" that is cut off keeps what is there', (group, name, format) => {
  const decoded = decode(fixtureBytes(group, name).subarray(0, -2));
  expect(decoded).toMatchObject({ format, findings: [{ rule: 'truncated' }] });
  expect(toJson(decoded.value).text).toContain('张伟');
});

describe('hostile values are bounded', () => {
  const levels = (level) => Array.from({ length: 60 }, (_, at) => level(at)).join('');
  const byte = String.fromCharCode;

  test.each([
    ['pickle', `\x80\x02]q\0${levels((at) => `h${byte(at)}\x86q${byte(at + 1)}`)}.`],
    ['php', `a:61:{i:0;a:0:{}${levels((at) => `i:${at + 1};a:2:{i:0;R:${at + 2};i:1;R:${at + 2};}`)}}`],
    [
      'igbinary',
      `\0\0\0\x02\x14\x3d\x06\0\x14\0${levels((at) => `\x06${byte(at + 1)}\x14\x02\x06\0\x01${byte(at + 1)}\x06\x01\x01${byte(at + 1)}`)}`,
    ],
    ['ruby-marshal', `\x04\x08[\x42[\0${levels((at) => `[\x07@${byte(at + 6)}@${byte(at + 6)}`)}`],
  ])('%s that doubles itself 60 times', (format, text) => {
    const decoded = decode(binary(text));
    expect(decoded).toMatchObject({ format, complete: true });
    expect(toJson(decoded.value).text.length).toBeLessThan(100_000);
  });

  test.each([
    ['pickle', '\x80\x02)', '\x85'],
    ['php', '', 'a:1:{i:0;'],
    ['igbinary', '\0\0\0\x02', '\x14\x01\x06\0'],
    ['ruby-marshal', '\x04\x08', '[\x06'],
    ['smile', ':)\n\0', '\xf8'],
  ])('%s that nests without end', (format, opening, level) => {
    const decoded = decode(binary(opening + level.repeat(MAX_DEPTH + 5)));
    expect(decoded).toMatchObject({ format, findings: [{ rule: 'limit-exceeded' }] });
  });
});

describe('what a client in another language must do', () => {
  const stepsFor = (group, name) => forOtherClients(decode(fixtureBytes(group, name)));

  test('has a step for each layer, and then says what is left', () => {
    for (const { name, bytes, layers = [] } of ['layers', 'server', 'codecs'].flatMap(fixtures)) {
      expect(forOtherClients(decode(bytes)).length, name).toBeGreaterThan(layers.length);
    }
    expect(stepsFor('layers', 'base64 of gzip')).toEqual([
      'Decode the Base64.',
      'Decompress it with gzip.',
      expect.stringContaining('Java serialization stream'),
    ]);
  });

  test('names the very bytes to skip', () => {
    const skipping = ['server', 'codecs'].flatMap(fixtures).filter(({ layers }) => layers);
    expect(new Set(skipping.map(({ layers }) => layers[0])).size).toBe(4);
    for (const { name, bytes } of skipping) {
      const decoded = decode(bytes);
      const skipped = Number(/^Skip the first (\d+) bytes/.exec(forOtherClients(decoded)[0])[1]);
      expect(bytes.subarray(skipped, skipped + decoded.bytes.length), name).toEqual(decoded.bytes);
    }
  });

  test('names class hints and quotes', () => {
    expect(stepsFor('json', 'Jackson 2: Customer').join(' ')).toContain('Ignore "@class"');
    expect(stepsFor('json', 'fastjson 2: Customer').join(' ')).toContain('Ignore "@type"');
    expect(forOtherClients(decode(Buffer.from('"Ada"'))).join(' ')).toContain('The quotes are stored too');
    expect(forOtherClients(decode(Buffer.from('{"a":1}')))).toEqual(['The value is JSON.']);
  });
});
