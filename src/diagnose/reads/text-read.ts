import { isUtf8 } from 'node:buffer';
import type { Encoding } from '../../model/definitions';
import type { ReadOutcome } from '../../model/diagnosis';
import { integerType, returns, storedLabel, utf8Of, throws, unknown, type StoredValue } from './outcomes';

const STRING = 'java.lang.String';
const WHOLE_NUMBER_TYPES = ['java.lang.Integer', 'java.lang.Long', 'java.math.BigInteger'];

export function textRead({ bytes, decoded }: StoredValue, { target }: Encoding): ReadOutcome {
  if (target && target.name !== STRING) return convertedRead({ bytes, decoded }, target.name);
  const binary = decoded.layers.length === 0 && !['string', 'json', 'json-typed', 'xml'].includes(decoded.format);
  if (binary || !isUtf8(bytes)) {
    return {
      result: 'garbled',
      type: STRING,
      message: `returns garbled text, with no exception: it reads ${storedLabel(decoded)} as UTF-8.`,
    };
  }
  if (decoded.format === 'string') return returns(STRING);
  return returns(STRING, bytes[0] === 0x22 ? ', quotes included' : ` that holds ${storedLabel(decoded)}`);
}

/** GenericToStringSerializer hands the text to Spring's ConversionService. */
function convertedRead({ bytes, decoded }: StoredValue, target: string): ReadOutcome {
  if (bytes.length === 0) return { result: 'null', message: 'returns null: the value is empty.' };
  if (!WHOLE_NUMBER_TYPES.includes(target)) return unknown(`its conversion to ${target} is not modelled.`);
  const text = utf8Of(bytes.subarray(0, 1000)).replace(/\s/g, '');
  const digits = wholeNumberIn(text);
  const fits =
    digits !== undefined && WHOLE_NUMBER_TYPES.indexOf(integerType(digits)) <= WHOLE_NUMBER_TYPES.indexOf(target);
  if (fits) return returns(target);
  const why = `it expects bare digits that fit ${target}, and this is ${storedLabel(decoded)}.`;
  return throws('NumberFormatException', why);
}

/** Spring also takes hex, after `0x` or `#`. The result is spelt for `BigInt`, which takes no sign before hex. */
function wholeNumberIn(text: string): string | undefined {
  if (/^[+-]?\d+$/.test(text)) return text;
  const [, hex] = /^-?(?:0x|#)([\da-f]+)$/i.exec(text) ?? [];
  return hex && `0x${hex}`;
}
