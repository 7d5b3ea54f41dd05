import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { decode } from '../../src/decode/decode';
import { FORMATS } from '../../src/decode/registry';
import { toJson } from '../../src/decode/to-json';
import { childAt, childCount, describe as describeNode, isReference } from '../../src/decode/tree';
import { factsFor, fixtures, VALUE_GROUPS } from './fixtures';

const SMALL = 2500;
const small = (group) => fixtures(group).filter(({ bytes }) => bytes.length <= SMALL);

/** Decodes, and fails unless the result keeps every promise that the inspector relies on. */
function decodeSoundly(bytes, format?, readAs?) {
  const decoded = decode(bytes, { classes: factsFor(readAs), format });
  const fail = (broken) =>
    expect.fail(`${broken}, for ${format ?? 'detection'} on ${Buffer.from(bytes).toString('hex')}`);
  if (decoded.stop?.reason.startsWith('The decoder failed')) fail(decoded.stop.reason);
  if (decoded.complete === Boolean(decoded.stop)) fail('complete disagrees with stop');
  if (decoded.stop && !(decoded.stop.offset >= 0 && decoded.stop.offset <= decoded.bytes.length)) {
    fail('stop is outside');
  }
  const pending = [decoded.value];
  for (let node = pending.pop(), visited = 0; node; node = pending.pop()) {
    if (!(node.start >= 0 && node.start <= node.end && node.end <= decoded.bytes.length)) fail('a span is outside');
    if (typeof describeNode(node).text !== 'string') fail('a node has no text');
    if (++visited > 110_000 + 8 * decoded.bytes.length) fail('the tree is larger than the bytes allow');
    if (!isReference(node)) {
      for (let index = childCount(node) - 1; index >= 0; index--) pending.push(childAt(node, index).node);
    }
  }
  JSON.parse(toJson(decoded.value).text);
  return decoded;
}

describe.each(VALUE_GROUPS)('%s fixtures', (group) => {
  const all = small(group);

  test('can be cut at any byte', () => {
    // The random graphs repeat what the other groups cover.
    for (const { bytes, name, format, layers = [], rules = [], readAs } of group === 'random'
      ? all.filter((_, at) => at % 15 === 0)
      : all) {
      for (let end = 0; end < bytes.length; end++) {
        const { complete, findings } = decodeSoundly(bytes.subarray(0, end), undefined, readAs);
        const mustSayCut =
          format === 'jdk' && layers.length + rules.length === 0 && end >= 2 && name !== 'reset and unshared';
        if (mustSayCut && (complete || findings[0].rule !== 'truncated')) {
          expect.fail(`${name} cut at ${end} is not called truncated`);
        }
      }
    }
  });

  test('can have bytes changed, under detection and under any override', () => {
    const changes = fc.array(fc.tuple(fc.nat(), fc.oneof(fc.nat(255), fc.constantFrom(0, 0x7f, 0x80, 0xff))), {
      minLength: 1,
      maxLength: 4,
    });
    const property = fc.property(
      fc.nat(all.length - 1),
      changes,
      fc.constantFrom(...FORMATS),
      (index, edits, format) => {
        const bytes = Buffer.from(all[index].bytes);
        for (const [place, byte] of edits) bytes[place % bytes.length] = byte;
        const decoded = decodeSoundly(bytes, undefined, all[index].readAs);
        if (decoded.raw) JSON.parse(toJson(decoded.raw()).text);
        decodeSoundly(bytes, format);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 300 });
  });
});

test.each(FORMATS)('any bytes can be read as %s', (format) => {
  fc.assert(
    fc.property(fc.uint8Array({ maxLength: 40 }), (bytes) => void decodeSoundly(bytes, format)),
    { seed: 1, numRuns: 300 },
  );
});
