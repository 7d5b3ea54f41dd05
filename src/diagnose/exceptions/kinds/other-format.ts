import { followedBy, say, type MessageName } from '../../../faults/fault';
import { UNREADABLE_BY_TEMPLATE } from '../../../faults/unreadable-by-template';
import type { Slot } from '../../../model/definitions';
import { isJdk, isJson, isKryo, isText, isTypedJson, isUntypedJson, type Explanation } from '../symptom';

/** What a reader found instead of its own format. */
export interface Stored {
  /** The message that says so. */
  met: Extract<MessageName<typeof UNREADABLE_BY_TEMPLATE>, `met${string}`>;
  wrote?: (slot: Slot) => boolean;
}

export const PLAIN_TEXT: Stored = { met: 'metText', wrote: isText };
export const JDK_BYTES: Stored = { met: 'metJdk', wrote: isJdk };
export const BINARY: Stored = {
  met: 'metBinary',
  wrote: (slot) => !isJson(slot) && !isText(slot),
};

/** Patterns over the first bytes of a value, in hex. The first that matches decides. */
const BEGINNINGS: readonly [RegExp, Stored][] = [
  [/^7B224063/, { met: 'metJacksonHint', wrote: isTypedJson }],
  [/^7B224074/, { met: 'metFastjsonHint', wrote: isTypedJson }],
  [/^7B/, { met: 'metJsonObject', wrote: (slot) => isJson(slot) || isText(slot) }],
  [/^5B22(?:6A61|636F|6F72)/, { met: 'metWrapperArray', wrote: isTypedJson }],
  [/^5B7B/, { met: 'metJsonObjects', wrote: (slot) => isUntypedJson(slot) || isText(slot) }],
  [/^5B/, { met: 'metJsonArray', wrote: (slot) => isJson(slot) || isText(slot) }],
  [/^22/, { met: 'metJsonString', wrote: isJson }],
  [/^AC(?:ED|$)/, JDK_BYTES],
  [/^724F3041/, { met: 'metBase64' }],
  [/^1F8B/, { met: 'metGzip' }],
  [/^28B52FFD/, { met: 'metZstd' }],
  [/^0100/, { met: 'metKryo', wrote: isKryo }],
  [/^FC/, { met: 'metFst' }],
  [/^043E/, { met: 'metMarshalling' }],
  // ASCII, or the lead byte of a three-byte UTF-8 character and its continuation.
  [/^(?:[2-7].)+$|^E.[89AB]./, PLAIN_TEXT],
];

export function storedAs(hex: string): Stored {
  return BEGINNINGS.find(([pattern]) => pattern.test(hex))?.[1] ?? BINARY;
}

export function toHex(bytes: readonly number[]): string {
  return Buffer.from(bytes).toString('hex').toUpperCase();
}

export function otherFormat(reader: string, { met, wrote }: Stored, fits: Explanation['fits']): Explanation {
  return otherWriter(say(UNREADABLE_BY_TEMPLATE, met, { reader }), fits, wrote);
}

export function otherWriter(met: Explanation, fits: Explanation['fits'], wrote: Stored['wrote']): Explanation {
  return { ...followedBy(met, say(UNREADABLE_BY_TEMPLATE, 'otherWriter')), fits, wrote };
}
