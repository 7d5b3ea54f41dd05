import type { UseRecord } from '../evaluate/records';
import type { ReadObserver } from '../evaluate/values';
import { elementType, isVague } from '../project/known-types';

/** The names that JSON libraries, and the helpers that projects put around them, give to parsing. */
const PARSES_JSON =
  /^(?:read(?:Value|Tree)|parse(?:Obj\w*|Array|Json\w*)?|from(?:Json\w*|String)|to(?:Bean|List|Obj)\w*|(?:json|str|string)(?:To|2)\w+|deserialize|decodeFromString)$/i;

/** Notes on `use` what the code goes on to do with the value that it has read. */
export function observerOf(use: Pick<UseRecord, 'expected' | 'parsesJson'>, isContainer: boolean): ReadObserver {
  let isTested = false;
  let isConverted = false;
  return {
    convertedTo(target, site) {
      const type = isContainer ? elementType(target) : target;
      if (isTested || isConverted) return;
      isConverted = !isVague(type);
      if (isConverted) use.expected = { type: type!, site };
      // Held as an Object, the value is not cast to the template's type argument.
      else if (!target.variable && !isContainer) use.expected = undefined;
    },
    passedTo(method) {
      use.parsesJson ||= PARSES_JSON.test(method);
    },
    tested() {
      isTested = true;
      use.expected = undefined;
    },
  };
}
