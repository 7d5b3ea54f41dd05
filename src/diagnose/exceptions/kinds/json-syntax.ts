import { followedBy, say } from '../../../faults/fault';
import { UNWRITABLE_TYPE } from '../../../faults/unwritable-type';
import { UNREADABLE_BY_TEMPLATE } from '../../../faults/unreadable-by-template';
import { isJson, isTypedJson, passesThrough, type Explanation, type TraceContext, type Symptom } from '../symptom';
import { NULL_MARKER } from './casts';
import { CUT_SHORT, leadingZeros } from './damage';
import { BINARY, JDK_BYTES, otherFormat, otherWriter, PLAIN_TEXT, type Stored } from './other-format';

const JDK_MAGIC = 0xac;
const UTF32_WIDTH = 4;

const FASTJSON: Stored = { met: 'metLooseJson', wrote: isTypedJson };

function jsonMet(stored: Stored, unproven: Explanation['unproven'] = 'info'): Explanation {
  return { ...otherFormat('JSON', stored, isJson), unproven };
}

function jdkBytes({ text }: TraceContext): Explanation {
  // Only older releases of Jackson quote the source, so newer ones give no way to tell the two apart.
  if (text.includes('cache.support.NullValue')) return { ...NULL_MARKER, fits: isJson };
  return followedBy(jsonMet(JDK_BYTES, 'warning'), say(UNREADABLE_BY_TEMPLATE, 'cachedNull'));
}

export const jsonSyntax: Symptom[] = [
  {
    origin: 'serializer',
    pattern: /Invalid UTF-32 character[^#\n]{0,80}#(\d{1,10})/,
    explain: ([index], context) => ({
      ...leadingZeros(context, Number(index) * UTF32_WIDTH),
      fits: isJson,
      unproven: 'warning',
    }),
  },
  {
    origin: 'serializer',
    pattern: /Illegal character \(\(CTRL-CHAR, code (\d{1,3})\)\)/,
    explain([code], context) {
      // FST and length prefixes begin with a zero too, but Jackson quotes or counts a run of them.
      const padded = code === '0' && /\[Source: [^"]{0,40}"(?:\0|\\u0000){4}/.test(context.text);
      return padded ? { ...leadingZeros(context), fits: isJson } : jsonMet(BINARY);
    },
  },
  {
    origin: 'serializer',
    pattern: /Invalid UTF-8 (?:start|middle) byte 0x([\da-f]{1,2})/,
    explain: ([byte = ''], context) =>
      parseInt(byte, 16) === JDK_MAGIC ? jdkBytes(context) : jsonMet({ met: 'metNoJson' }),
  },
  {
    origin: 'serializer',
    pattern: /Unexpected character \(.{1,24}?\(code (\d{1,5})[^)]{0,12}\)\)([^\n]{0,60})/,
    explain([code, expectation = ''], context) {
      if (Number(code) === JDK_MAGIC) return jdkBytes(context);
      const numberSuffix = 'LDFSB'.includes(String.fromCharCode(Number(code))) && expectation.includes('comma');
      if (numberSuffix || expectation.includes('double-quote')) return jsonMet(FASTJSON);
      return jsonMet(Number(code) < 0x80 ? PLAIN_TEXT : BINARY);
    },
  },
  {
    origin: 'serializer',
    pattern: /Unrecognized token '([^'\n]{0,300})'/,
    explain: ([token]) => jsonMet(token === 'Set' || token === 'TreeSet' ? FASTJSON : PLAIN_TEXT),
  },
  {
    origin: 'serializer',
    pattern: /Leading zeroes not allowed|Expected space separating root-level values/,
    explain: () => jsonMet(PLAIN_TEXT),
  },
  {
    origin: 'serializer',
    pattern: /Unexpected end-of-input/,
    explain: () => ({ ...CUT_SHORT, fits: isJson }),
  },
  {
    origin: 'serializer',
    pattern: /JSONException: (?:syntax error|malformed input|illegal input|error parse|not close json|offset \d)/,
    explain: () => otherFormat('fastjson', { met: 'metOtherJson' }, isJson),
  },
  {
    origin: 'serializer',
    pattern: /NumberFormatException: For input string/,
    explain: (_, context) =>
      passesThrough(context, /\.GenericToStringSerializer\./)
        ? otherWriter(say(UNREADABLE_BY_TEMPLATE, 'notDigits'), undefined, () => true)
        : undefined,
  },
  {
    origin: 'serializer',
    pattern:
      /No converter found capable of converting from type \[([\w.$]{1,300})[^\]\n]{0,200}\] to type \[java\.lang\.String\]/,
    explain: ([className = ''], context) =>
      passesThrough(context, /\.GenericToStringSerializer\./)
        ? say(UNWRITABLE_TYPE, 'notConvertible', { className })
        : undefined,
  },
];
