import type { Slot } from '../../../model/definitions';
import { isJdk, isJson, isKryo, isText, isTypedJson, isUntypedJson, type Explanation } from '../symptom';

/** What a reader found instead of its own format. */
export interface Stored {
  /** Completes "the reader met …". */
  label: string;
  wrote?: (slot: Slot) => boolean;
}

export const PLAIN_TEXT: Stored = { label: 'plain text', wrote: isText };
export const JDK_BYTES: Stored = { label: 'JDK serialization', wrote: isJdk };
export const BINARY: Stored = {
  label: 'binary data of another format',
  wrote: (slot) => !isJson(slot) && !isText(slot),
};

/** Patterns over the first bytes of a value, in hex. The first that matches decides. */
const BEGINNINGS: readonly [RegExp, Stored][] = [
  [/^7B224063/, { label: "Jackson's typed JSON, which names its class in @class", wrote: isTypedJson }],
  [/^7B224074/, { label: "fastjson's typed JSON, which names its class in @type", wrote: isTypedJson }],
  [/^7B/, { label: 'a JSON object', wrote: (slot) => isJson(slot) || isText(slot) }],
  [/^5B22(?:6A61|636F|6F72)/, { label: "Jackson's typed JSON in its wrapper-array shape", wrote: isTypedJson }],
  [/^5B7B/, { label: 'a JSON list of objects', wrote: (slot) => isUntypedJson(slot) || isText(slot) }],
  [/^5B/, { label: 'a JSON array', wrote: (slot) => isJson(slot) || isText(slot) }],
  [/^22/, { label: 'a JSON string', wrote: isJson }],
  [/^AC(?:ED|$)/, JDK_BYTES],
  [/^724F3041/, { label: 'JDK serialization encoded as Base64, which must be decoded first' }],
  [/^1F8B/, { label: 'data compressed with gzip, which must be unpacked first' }],
  [/^28B52FFD/, { label: 'data compressed with Zstandard, which must be unpacked first' }],
  [/^0100/, { label: 'a Kryo object, as Redisson writes by default', wrote: isKryo }],
  [/^FC/, { label: 'what looks like an FST string, as Redisson 3.10 to 3.12 wrote by default' }],
  [/^043E/, { label: 'a JBoss Marshalling string, as Redisson 3.13 to 3.18 wrote by default' }],
  // ASCII, or the lead byte of a three-byte UTF-8 character and its continuation.
  [/^(?:[2-7].)+$|^E.[89AB]./, PLAIN_TEXT],
];

export function storedAs(hex: string): Stored {
  return BEGINNINGS.find(([pattern]) => pattern.test(hex))?.[1] ?? BINARY;
}

export function toHex(bytes: readonly number[]): string {
  return Buffer.from(bytes).toString('hex').toUpperCase();
}

export function otherFormat(reader: string, stored: Stored, fits: Explanation['fits']): Explanation {
  return {
    rule: 'unreadable-by-template',
    cause: `A ${reader} reader met ${stored.label}. Another template, another service or an earlier configuration wrote the value.`,
    fix: 'Read these keys with the serializer that wrote them, and keep to one serializer for each family of keys or channel. After a change of serializer, delete the old values or move to a new key prefix.',
    fits,
    wrote: stored.wrote,
  };
}
