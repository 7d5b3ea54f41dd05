import { isJdk, passesThrough, type Explanation, type TraceContext, type Symptom } from '../symptom';
import { DOUBLE_ENCODED, leadingZeros, mangled, TRUNCATED } from './damage';
import { otherFormat, storedAs } from './other-format';

const MANGLED_HEADERS: readonly [RegExp, string][] = [
  [/^EFBFBD/, 'They were decoded as UTF-8, which replaced each invalid byte for good.'],
  [/^3F3F00/, 'They were encoded as ASCII, which replaced each high byte with ? for good.'],
  [/^C2ACC3AD/, 'They were decoded as Latin-1 and written as UTF-8, which can be reversed.'],
  [/^5B4240/, 'The value is the toString() of a byte array, such as [B@1b6d3586, so the data is gone.'],
];

function plainNumber(what: string): Explanation {
  return {
    rule: 'serialized-counter',
    cause: `A JDK reader met ${what}. increment stores plain digits and bypasses the serializer, as does a string template.`,
    fix: 'Read and write counters through a StringRedisTemplate, or a template with GenericToStringSerializer.',
    identity: 'read',
    fits: isJdk,
    wrote: () => true,
  };
}

function explainHeader(hex: string, context: TraceContext): Explanation {
  const [, how] = MANGLED_HEADERS.find(([pattern]) => pattern.test(hex)) ?? [];
  if (how) return mangled(how);
  if (hex === '00000000') return leadingZeros(context);
  if (/^22(?:7B5C22|5B7B5C|5B5C22|5C22)/.test(hex)) return DOUBLE_ENCODED;
  if (/^(?:2D|3\d)(?:3\d|2E){3}$/.test(hex)) return plainNumber('plain digits');
  return otherFormat('JDK', storedAs(hex), isJdk);
}

export const jdkStreams: Symptom[] = [
  {
    origin: 'serializer',
    pattern: /invalid stream header: ([\dA-Fa-f]{8})\b/,
    explain: ([hex = ''], context) => ({
      fits: isJdk,
      ...explainHeader(hex.toUpperCase(), context),
      unproven: 'warning',
    }),
  },
  {
    origin: 'serializer',
    pattern: /java\.io\.EOFException/,
    explain(_, context) {
      if (passesThrough(context, /\.readStreamHeader$/)) return plainNumber('a value of under four bytes, such as 999');
      if (passesThrough(context, /^java\.io\.ObjectInputStream/)) return { ...TRUNCATED, fits: isJdk };
      if (!context.chainText.includes('DefaultDeserializer')) return undefined;
      // Without the stream's own frames, the far more common cause has to stand for both.
      return { ...plainNumber('a value that ends too soon, most often a number under 1000'), tentative: true };
    },
  },
  {
    origin: 'serializer',
    pattern:
      /Failed to deserialize payload\. Is the byte array a result of|serializer\.SerializationException: Cannot deserialize$/,
    explain(_, { text, chainText }) {
      // This is a wrapper, and speaks only where its cause was left out.
      if (!chainText.startsWith(text)) return undefined;
      const stored = { label: 'a value that it cannot read; the "Caused by" lines of the trace would tell which' };
      return { ...otherFormat('JDK', stored, isJdk), tentative: true };
    },
  },
  {
    origin: 'serializer',
    pattern: /requires a Serializable payload but received an object of type \[([\w.$]+)\]/,
    explain: ([name = '']) => ({ ...notSerializable(name, 'The value is'), unproven: 'warning' }),
  },
  {
    // Spring Data Redis 4 asks the serializer first, and the JDK one declines what is not Serializable.
    origin: 'serializer',
    pattern: /Cannot serialize value of type ([\w.$]+) without a serializer/,
    explain: ([name = '']) => ({ ...notSerializable(name, 'The value is'), unproven: 'warning' }),
  },
  {
    origin: 'serializer',
    pattern: /NotSerializableException: ([\w.$]+)/,
    explain: ([name = '']) => ({ ...notSerializable(name, 'The value holds'), unproven: 'info' }),
  },
];

function notSerializable(className: string, subject: string): Explanation {
  return {
    rule: 'not-serializable',
    cause: `${subject} an instance of ${className}, which is not Serializable. JDK serialization is the default for templates, caches and sessions, and each is configured on its own.`,
    fix: 'Make the class and all that it holds Serializable, store a plain data class instead, or give this template, cache or session a JSON serializer.',
    fits: isJdk,
    className,
  };
}
