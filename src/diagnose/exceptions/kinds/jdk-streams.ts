import { followedBy, say } from '../../../faults/fault';
import { isLibraryClass } from '../../../serializers/library-classes';
import { MANGLED_BYTES } from '../../../faults/mangled-bytes';
import { NOT_SERIALIZABLE } from '../../../faults/not-serializable';
import { SERIALIZED_COUNTER } from '../../../faults/serialized-counter';
import { isJdk, passesThrough, type Explanation, type TraceContext, type Symptom } from '../symptom';
import { CUT_SHORT, JSON_IN_STRING, leadingZeros } from './damage';
import { otherFormat, storedAs } from './other-format';

const MANGLED_HEADERS = [
  [/^EFBFBD/, 'asUtf8'],
  [/^3F3F00/, 'asAscii'],
  [/^C2ACC3AD/, 'asLatin1'],
  [/^5B4240/, 'asArrayName'],
] as const;

function plainNumber(met: 'metDigits' | 'metShortValue' | 'metEarlyEnd'): Explanation {
  return {
    ...followedBy(say(SERIALIZED_COUNTER, met), say(SERIALIZED_COUNTER, 'storesDigits')),
    identity: 'read',
    fits: isJdk,
    wrote: () => true,
  };
}

function explainHeader(hex: string, context: TraceContext): Explanation {
  const [, how] = MANGLED_HEADERS.find(([pattern]) => pattern.test(hex)) ?? [];
  if (how) return followedBy(say(MANGLED_BYTES, 'throughString'), say(MANGLED_BYTES, how));
  if (hex === '00000000') return leadingZeros(context);
  if (/^22(?:7B5C22|5B7B5C|5B5C22|5C22)/.test(hex)) return JSON_IN_STRING;
  if (/^(?:2D|3\d)(?:3\d|2E){3}$/.test(hex)) return plainNumber('metDigits');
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
      if (passesThrough(context, /\.readStreamHeader$/)) return plainNumber('metShortValue');
      if (passesThrough(context, /^java\.io\.ObjectInputStream/)) return { ...CUT_SHORT, fits: isJdk };
      if (!context.chainText.includes('DefaultDeserializer')) return undefined;
      // Without the stream's own frames, the far more common cause has to stand for both.
      return { ...plainNumber('metEarlyEnd'), tentative: true };
    },
  },
  {
    origin: 'serializer',
    pattern:
      /Failed to deserialize payload\. Is the byte array a result of|serializer\.SerializationException: Cannot deserialize$/,
    explain(_, { text, chainText }) {
      // This is a wrapper, and speaks only where its cause was left out.
      if (!chainText.startsWith(text)) return undefined;
      return { ...otherFormat('JDK', { met: 'metUnknown' }, isJdk), tentative: true };
    },
  },
  {
    origin: 'serializer',
    pattern: /requires a Serializable payload but received an object of type \[([\w.$]+)\]/,
    explain: ([name = '']) => ({ ...notSerializable(name, 'value'), unproven: 'warning' }),
  },
  {
    // Spring Data Redis 4 asks the serializer first, and the JDK one declines what is not Serializable.
    origin: 'serializer',
    pattern: /Cannot serialize value of type ([\w.$]+) without a serializer/,
    explain: ([name = '']) => ({ ...notSerializable(name, 'value'), unproven: 'warning' }),
  },
  {
    origin: 'serializer',
    pattern: /NotSerializableException: ([\w.$]+)/,
    explain: ([name = '']) => ({ ...notSerializable(name, 'part'), unproven: 'info' }),
  },
  {
    origin: 'serializer',
    pattern: /InvalidClassException: ([\w.$]{1,300}); no valid constructor/,
    explain: ([className = '']) => ({
      ...say(NOT_SERIALIZABLE, 'noValidConstructor', { className }),
      fits: isJdk,
      unproven: 'info',
      className,
    }),
  },
];

function notSerializable(className: string, place: 'value' | 'part'): Explanation {
  return {
    ...followedBy(
      say(NOT_SERIALIZABLE, isLibraryClass(className) ? 'libraryClass' : place, { className }),
      say(NOT_SERIALIZABLE, 'isDefault'),
    ),
    fits: isJdk,
    className,
  };
}
