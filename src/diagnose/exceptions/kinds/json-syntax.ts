import { isJson, isTypedJson, passesThrough, type Explanation, type TraceContext, type Symptom } from '../symptom';
import { CACHED_NULL } from './casts';
import { leadingZeros, TRUNCATED } from './damage';
import { BINARY, JDK_BYTES, otherFormat, PLAIN_TEXT, type Stored } from './other-format';

const JDK_MAGIC = 0xac;
const UTF32_WIDTH = 4;

const FASTJSON: Stored = {
  label: "text that is not strict JSON, such as the 1L, Set[…] and unquoted keys of fastjson's WriteClassName",
  wrote: isTypedJson,
};

function jsonMet(stored: Stored, unproven: Explanation['unproven'] = 'info'): Explanation {
  return { ...otherFormat('JSON', stored, isJson), unproven };
}

function jdkBytes({ text }: TraceContext): Explanation {
  // Only older releases of Jackson quote the source, so newer ones give no way to tell the two apart.
  if (text.includes('cache.support.NullValue')) return { ...CACHED_NULL, fits: isJson };
  const explanation = jsonMet(JDK_BYTES, 'warning');
  const marker = 'RedisCache also stores a null result in this format, whatever its serializer.';
  return { ...explanation, cause: `${explanation.cause} ${marker}` };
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
      parseInt(byte, 16) === JDK_MAGIC ? jdkBytes(context) : jsonMet({ label: 'bytes that are not JSON' }),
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
    explain: () => ({ ...TRUNCATED, fits: isJson }),
  },
  {
    origin: 'serializer',
    pattern: /JSONException: (?:syntax error|malformed input|illegal input|error parse|not close json|offset \d)/,
    explain: () => otherFormat('fastjson', { label: 'a value that is not the JSON it expects' }, isJson),
  },
  {
    origin: 'serializer',
    pattern: /NumberFormatException: For input string/,
    explain: (_, context) =>
      passesThrough(context, /\.GenericToStringSerializer\./)
        ? otherFormat('plain-number', { label: 'a value that is not bare digits', wrote: () => true }, undefined)
        : undefined,
  },
];
