import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ObjectInputStream } from 'java-object-serialization';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { ROOT } from '../../scripts/lib/processes.mjs';
import { decode } from '../../src/decode/decode';
import { fieldOf, resolved } from '../../src/decode/nodes';
import { fixtureBytes, fixtures } from './fixtures';

const PUBLIC_STREAMS = join(ROOT, '../shared/jdk-streams');

// It warns about each object of a class that it does not know.
beforeEach(() => void vi.spyOn(console, 'warn').mockImplementation(() => {}));

/** Compares the fields that java-object-serialization reads with ours, and returns how many values it compared. */
function compare(theirs, mention, seen = new Set()) {
  const ours = resolved(mention);
  // It reads a cycle as null, and gives a few classes a value of its own making.
  if (theirs === null || seen.has(ours)) return 0;
  seen.add(ours);
  if (typeof theirs === 'string' && ours.kind === 'string') {
    // It garbles characters beyond ASCII.
    if (/^[ -~]*$/.test(ours.text)) expect(ours.text).toBe(theirs);
    return 1;
  }
  if (typeof theirs === 'boolean' && ours.kind === 'boolean') return (expect(ours.text).toBe(String(theirs)), 1);
  if ((typeof theirs === 'number' || typeof theirs === 'bigint') && ours.kind === 'number') {
    // It reads negative integers as unsigned.
    const isRight = ours.type === 'double' || (ours.type !== 'float' && !ours.text.startsWith('-'));
    if (isRight) expect(typeof theirs === 'bigint' ? BigInt(ours.text) : Number(ours.text)).toBe(theirs);
    return Number(isRight);
  }
  if (!(theirs?.fields instanceof Map) || ours.kind !== 'object') return 0;
  expect(ours.type).toBe(theirs.className);
  return [...theirs.fields].reduce((count, [name, value]) => {
    const field = fieldOf(ours, name);
    expect(field, `${ours.type}.${name}`).toBeDefined();
    return count + compare(value, field, seen);
  }, 0);
}

function compareAll(streams) {
  return streams.reduce((count, bytes) => {
    let theirs;
    try {
      theirs = new ObjectInputStream(bytes).readObject();
    } catch {
      return count;
    }
    const { raw, complete } = decode(bytes);
    return count + (complete ? compare(theirs, raw()) : 0);
  }, 0);
}

test('agrees with java-object-serialization wherever that is right', () => {
  expect(compareAll(fixtures('jdk').map(({ bytes }) => bytes))).toBeGreaterThan(100);
});

test('reads what java-object-serialization gets wrong', () => {
  const customer = fixtureBytes('jdk', 'jdk: com.example.formats.Shop$Customer');
  expect(new ObjectInputStream(customer).readObject().fields.get('balance')).toBe(4294967291);
  expect(fieldOf(decode(customer).value, 'balance').text).toBe('-5');
  expect(() => new ObjectInputStream(fixtureBytes('jdk', 'Order')).readObject()).toThrow();
});

describe.skipIf(!existsSync(PUBLIC_STREAMS))("other projects' streams", () => {
  const files = () =>
    readdirSync(PUBLIC_STREAMS, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile() && !entry.name.endsWith('.md'))
      .map((entry) => join(entry.parentPath, entry.name));

  test('all decode completely', () => {
    expect(files().length).toBeGreaterThanOrEqual(403);
    for (const file of files()) {
      expect(decode(readFileSync(file)), file).toMatchObject({ format: 'jdk', complete: true });
    }
  });

  test('agree with java-object-serialization wherever that is right', () => {
    expect(compareAll(files().map((file) => readFileSync(file)))).toBeGreaterThan(200);
  });
});
