import { expect, test } from 'vitest';
import { decode } from '../../../src/decode/decode';
import { read } from '../../../src/serializers';
import { storedFormOf } from '../../../src/serializers/stored-form';
import { ALL_CASES } from './cases';
import { modelled, NEW_CLASSES, readFromBytes, ROWS } from './recorded';
import { encodingOf, RUNS } from './serializers';

const PAIRS = RUNS.flatMap(({ pairs }) => pairs);

/** A class's own methods, and the fields of a library's class, cannot be followed. */
const mayBeUnknown = (name, pair) => (pair === 'jdk' ? /^Externalizable$|own writeObject/ : /Shiro/).test(name);

/** These classes declare no UID. test/spring/compiled.test.ts has such cases with class files. */
const needsClassFile = (name, pair) =>
  pair === 'jdk' && /^(?:no UID|Serializable through an interface|an abstract Serializable superclass)/.test(name);

/** These show only in the old class or in the value that was written. */
const HIDDEN_IN_BYTES = {
  jdk: ['such a superclass with an initializer'],
  kryo: [
    'a first field added',
    'a field renamed past another',
    'an int made a long',
    'an Integer made a Long',
    'a List made a Set',
    'a constant inserted',
  ],
};

/** If fields have shifted, it depends on the values whether Kryo throws, and the model says so. */
const isEitherWay = ({ reason }) => /throws or returns wrong values/.test(reason);

function agrees(outcome, real) {
  if (isEitherWay(outcome)) return real !== 'fine';
  if (outcome.result !== 'throws') return outcome.result === real;
  const [stage, exception] = real.split(' ');
  return outcome.stage === stage && (outcome.exception ?? exception) === exception;
}

function disagreements(rows, pair, predict, isExcused) {
  expect(rows.length).toBeGreaterThan(5);
  return rows.flatMap(({ name, outcomes }) => {
    const outcome = predict(name, pair);
    if (agrees(outcome, outcomes[pair]) || isExcused(name, outcome.result, outcomes[pair])) return [];
    const { result, stage, exception, reason } = outcome;
    return `${name}: ${outcomes[pair]}, not ${[result, stage, exception, reason].filter(Boolean).join(' ')}`;
  });
}

test.each(PAIRS)('%s: a write and a read end as in real Java', (pair) => {
  const rows = ROWS.filter(({ outcomes }) => pair in outcomes);
  const isExcused = (name, result) => result === 'unknown' && mayBeUnknown(name, pair);
  expect(disagreements(rows, pair, modelled, isExcused)).toEqual([]);
});

test.each(['jdk', 'Kryo5Codec 4.8.0', 'Kryo5Codec 3.23.5', 'kryo 5.7.0 open'])(
  '%s: a read of the real bytes ends as in real Java',
  (pair) => {
    const isExcused = (name, result, real) => {
      if (result === 'fine') return HIDDEN_IN_BYTES[pair === 'jdk' ? 'jdk' : 'kryo'].includes(name);
      // Kryo's bytes do not say how they differ from a changed class.
      const isChanged = pair !== 'jdk' && ALL_CASES[name].after !== undefined && real !== 'fine';
      return result === 'unknown' && (isChanged || mayBeUnknown(name, pair) || needsClassFile(name, pair));
    };
    const rows = ROWS.filter(({ hex }) => hex[pair]);
    expect(disagreements(rows, pair, readFromBytes, isExcused)).toEqual([]);
  },
);

test('text is converted to the value that real Java gets', () => {
  // The model does not spell a floating-point number as Java does.
  const comparable = ({ text, ...rest }) => ({ ...rest, text: /Double|Decimal/.test(rest.type) ? Number(text) : text });
  const converted = ROWS.flatMap(({ name, back = {} }) =>
    Object.entries(back).map(([pair, real]) => [name, pair, real]),
  );
  expect(converted.length).toBeGreaterThan(80);
  for (const [name, pair, real] of converted) {
    expect(comparable(modelled(name, pair).value), `${name}, ${pair}`).toEqual(comparable(real));
  }
});

test.each(['jdk', 'Kryo5Codec 4.8.0', 'kryo 5.7.0 open'])('%s: damaged bytes always get an outcome', (pair) => {
  const readers = [pair, 'string', 'LongCodec'].map((name) => ({ encoding: encodingOf(name), classes: NEW_CLASSES }));
  for (const [row, { hex }] of ROWS.filter((one) => one.hex[pair]).entries()) {
    for (let step = 1; step <= 8; step++) {
      const bytes = Buffer.from(hex[pair], 'hex');
      bytes[(row + step * 37) % bytes.length] ^= 1 << (step % 8);
      const stored = storedFormOf(bytes, decode(bytes, { classes: NEW_CLASSES }));
      for (const reader of readers) expect(read(stored, reader).result).toMatch(/^(?:fine|lossy|throws|unknown)$/);
    }
  }
});
