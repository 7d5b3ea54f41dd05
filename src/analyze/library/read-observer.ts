import type { ByHand, Encoding } from '../../model/definitions';
import type { UseRecord } from '../evaluate/records';
import type { ReadObserver } from '../evaluate/values';
import { elementType, isVague } from '../project/known-types';
import type { Site } from '../syntax/locations';

/** The names that JSON libraries, and the helpers that projects put around them, give to parsing. */
const PARSES_JSON =
  /^(?:read(?:Value|Tree)|parse(?:Obj\w*|Array|Json\w*)?|from(?:Json\w*|String)|to(?:Bean|List|Obj)\w*|(?:json|str|string)(?:To|2)\w+|deserialize|decodeFromString)$/i;

/** Learns that the code decodes the value itself. False if that tells nothing of how it is stored. */
export type Decode = (encodings: Encoding[], site: Site, throughText?: ByHand['throughText']) => boolean;

/** Notes on `use` what the code goes on to do with the value, or collection of values, that it has read. */
export function observerOf(
  use: Pick<UseRecord, 'expected' | 'parsesJson'>,
  isContainer: boolean,
  decode?: Decode,
): ReadObserver {
  let isSettled = false;
  const decodedBy = (
    encodings: Encoding[],
    site: Site,
    throughText?: ByHand['throughText'],
  ): ReadObserver | undefined => {
    if (!decode?.(encodings, site, throughText)) return undefined;
    isSettled = true;
    return observerOf(use, false);
  };
  const single: ReadObserver = {
    convertedTo(type, site) {
      if (isSettled) return;
      isSettled = !isVague(type);
      if (isSettled) use.expected = { type, site };
      // Held as an Object, the value is not cast to the template's type argument.
      else if (!type.variable) use.expected = undefined;
    },
    passedTo(method) {
      use.parsesJson ||= PARSES_JSON.test(method);
      if (method === 'isInstance') single.tested();
    },
    parsedPlainly() {
      use.parsesJson = 'plainly';
    },
    unquoted() {
      use.parsesJson ||= 'quotes';
    },
    decodedBy: (encodings, site) => decodedBy(encodings, site),
    asBytes: (charset) => ({
      ...single,
      convertedTo() {},
      decodedBy: (encodings, site) => decodedBy(encodings, site, charset),
    }),
    tested() {
      isSettled = true;
      use.expected = undefined;
    },
  };
  return isContainer ? observerOfMany(single) : single;
}

/** For a collection whose elements `single` observes. */
export function observerOfMany(single: ReadObserver): ReadObserver {
  const convertedTo: ReadObserver['convertedTo'] = (type, site) => {
    const element = elementType(type);
    if (element && !isVague(element)) single.convertedTo(element, site);
  };
  return { ...single, convertedTo, elements: single };
}
