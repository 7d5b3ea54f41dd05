import { asBuffer } from '../../util/bytes';
import type { Decoded } from '../../model/decoded';
import type { ReadOutcome } from '../../model/diagnosis';
import { formatLabel } from '../../model/formats';
import { simpleName, withArticle } from '../../model/java-types';

/** One stored cell: its bytes as Redis holds them, and what we made of them. */
export interface StoredValue {
  bytes: Uint8Array;
  decoded: Decoded;
}

export function returns(type: string | undefined, remark = ''): ReadOutcome {
  return { result: 'value', type, message: `returns ${type ? withArticle({ name: type }) : 'the value'}${remark}.` };
}

export function returnsUntyped(type: string, mapType: string): ReadOutcome {
  const what =
    type === mapType
      ? withArticle({ name: type })
      : `${withArticle({ name: type })} of ${simpleName({ name: mapType })}`;
  return { result: 'untyped', type, message: `returns ${what}, so a cast to your class throws ClassCastException.` };
}

export function throws(exception: string, why: string, rule?: string): ReadOutcome {
  return { result: 'throws', exception, rule, message: `throws ${exception}: ${why}` };
}

export function unknown(why: string): ReadOutcome {
  return { result: 'unknown', message: `cannot be judged: ${why}` };
}

/** The stored format with its layers, as `gzip + JDK`. */
export function storedLabel({ layers, format }: Decoded): string {
  const label = format === 'string' ? 'plain text' : formatLabel(format);
  return layers.length === 0 ? label : [...layers, label].join(' + ');
}

export function utf8Of(bytes: Uint8Array): string {
  return asBuffer(bytes).toString();
}

/** The box that a JSON library chooses for a whole number. */
export function integerType(digits: string): string {
  const value = BigInt(digits);
  if (value === BigInt.asIntN(32, value)) return 'java.lang.Integer';
  return value === BigInt.asIntN(64, value) ? 'java.lang.Long' : 'java.math.BigInteger';
}
