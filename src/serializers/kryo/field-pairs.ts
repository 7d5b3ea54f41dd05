// Which of the reader's fields gets each stored one.
import { UNKNOWN_VALUE, type JavaValue } from '../../model/java-value';
import type { KryoField } from './layout';
import type { Setup } from './setup';

export interface FieldPair {
  from: KryoField;
  /** Absent if the reader drops the value. */
  into?: KryoField;
}

export interface Pairing {
  pairs: FieldPair[];
  /** After the pairs, the reader's fields no longer fit the bytes. */
  end?: { how: 'shifted' | 'shifted-silently' | 'out-of-bytes'; field: string };
}

type Values = Readonly<Record<string, JavaValue>>;

/** CompatibleFieldSerializer stores the names. From Kryo 5 on it stores the class of each value too. */
export function pairByName(stored: KryoField[], local: KryoField[], values: Values, { major }: Setup): Pairing {
  const pairs: FieldPair[] = [];
  for (const from of stored) {
    const into = local.find(({ name }) => name === from.name);
    if (into && major === 4 && !isWrittenAlike(from, into, values)) {
      return { pairs, end: { how: 'shifted', field: from.name } };
    }
    pairs.push({ from, into });
  }
  return { pairs };
}

/** `isLast`: no bytes follow those of the object, so fields that are left over disturb nothing. */
export function pairByPosition(stored: KryoField[], local: KryoField[], values: Values, isLast: boolean): Pairing {
  const pairs: FieldPair[] = [];
  for (const [index, from] of stored.entries()) {
    const into = local[index];
    if (into ? isWrittenAlike(from, into, values) : isLast) {
      pairs.push({ from, into });
      continue;
    }
    // A read is likely to throw only if it runs out of bytes, or takes some for the number of a class or a constant.
    const isSilent = isLast && local.length < stored.length && local.slice(index).every(takesAnyBytes);
    const field = into && local.some(({ name }) => name === from.name) ? into.name : from.name;
    return { pairs, end: { how: isSilent ? 'shifted-silently' : 'shifted', field } };
  }
  const gained = local[stored.length];
  return { pairs, end: gained && { how: isLast ? 'out-of-bytes' : 'shifted', field: gained.name } };
}

function isWrittenAlike(from: KryoField, into: KryoField, values: Values): boolean {
  const { kind } = values[from.name] ?? UNKNOWN_VALUE;
  return from.wire === into.wire || (kind === 'null' && from.hasPlainNull && into.hasPlainNull);
}

function takesAnyBytes({ exactClass, type, wire }: KryoField): boolean {
  return (exactClass !== undefined || !!type?.primitive) && wire !== 'enum';
}
