// CompatibleFieldSerializer, which JetCache uses, writes the names of a class's fields before its first object.
import { Cursor } from '../cursor';
import { unlessStopped } from '../stop';
import { KryoInput, readCharacters } from './input';

const FIELD_NAME = /^[\p{L}_$][\p{L}\p{N}_$]*$/u;
const [MAX_FIELDS, LONGEST_NAME] = [1000, 256];

export function readFieldNames(cursor: Cursor): string[] {
  const names: string[] = [];
  const count = cursor.varint();
  while (names.length < count) {
    const name = readCharacters(cursor) ?? '';
    const isInOrder = name >= (names.at(-1) ?? '') && names.length < MAX_FIELDS;
    if (!isInOrder || name.length > LONGEST_NAME || !FIELD_NAME.test(name)) throw cursor.unexpected('a name');
    names.push(name);
  }
  return names;
}

/** Whether names come next. `declared` are those in the source. Without it, two names in order must do. */
export function opensWithNames({ bytes, position }: Cursor, declared: readonly string[] | undefined): boolean {
  const names = unlessStopped(() => readFieldNames(new Cursor(bytes, position))) ?? [];
  if (declared) return names.some((name) => declared.includes(name));
  return names.length > 1 && names.every((name) => /^[a-z]/.test(name));
}

/** Kryo 4 writes each such field in chunks: each after its length, up to an empty one. */
export function joinChunks(cursor: KryoInput): KryoInput {
  const chunks: Buffer[] = [];
  for (let length = cursor.varint(); length > 0; length = cursor.varint()) {
    cursor.countValue();
    chunks.push(cursor.slice(length));
  }
  return new KryoInput(Buffer.concat(chunks), cursor.setup, cursor);
}
