import fc from 'fast-check';

const EDGES = [0, 1, 2, 0x7f, 0x80, 0xff];

const change = fc.record({
  kind: fc.constantFrom('set', 'set', 'step', 'step', 'copy', 'cut'),
  // Without this, most numbers are small, and so hit the header.
  at: fc.noBias(fc.nat()),
  from: fc.noBias(fc.nat()),
  byte: fc.oneof(fc.constantFrom(...EDGES), fc.noBias(fc.nat(255))),
});

/** `count` damaged copies, the same in each run. Most keep their length, so that they get past the outline. */
export function mutationsOf(bytes, { seed, count, after = 0 }) {
  return fc.sample(fc.array(change, { minLength: 1, maxLength: 3 }), { seed, numRuns: count }).map((changes) => {
    const copy = Buffer.from(bytes);
    const placeOf = (number) => after + (number % (bytes.length - after));
    for (const { kind, at, from, byte } of changes) {
      if (kind === 'set') copy[placeOf(at)] = byte;
      if (kind === 'step') copy[placeOf(at)] += byte % 2 ? 1 : -1;
      if (kind === 'copy') bytes.copy(copy, placeOf(at), placeOf(from), placeOf(from) + 2 + (byte % 4));
      if (kind === 'cut' && byte === 0) return copy.subarray(0, placeOf(at));
    }
    return copy;
  });
}
