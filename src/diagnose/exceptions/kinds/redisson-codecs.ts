import { CLOSED_MODULE } from '../../../faults/closed-module';
import { UNREADABLE_COLLECTION } from '../../../faults/unreadable-collection';
import { UNREGISTERED_CLASS } from '../../../faults/unregistered-class';
import { cannotCreate } from './jackson-classes';
import { followedBy, precededBy, say } from '../../../faults/fault';
import { FIELD_DRIFT } from '../../../faults/field-drift';
import { UNREADABLE_BY_TEMPLATE } from '../../../faults/unreadable-by-template';
import { isKryo, passesThrough, type Explanation, type Symptom } from '../symptom';
import { JDK_BYTES, otherFormat, storedAs, toHex, type Stored } from './other-format';

/** Kryo writes a class's id plus two, as 0 stands for null and 1 for a name. */
const KRYO_ID_BIAS = 2;
const VARINT_BASE = 0x80;
/** AC ED 00 is a longer varint than its number needs, so encoding the number does not give it back. */
const JDK_HEADER_AS_ID = '13994';

function varint(value: number): number[] {
  if (value < VARINT_BASE) return [value];
  return [(value % VARINT_BASE) + VARINT_BASE, ...varint(Math.floor(value / VARINT_BASE))];
}

function otherCodec(reader: string, stored: Stored, fits?: Explanation['fits']): Explanation {
  const explanation = otherFormat(reader, stored, fits);
  return {
    ...explanation,
    ...precededBy(say(UNREADABLE_BY_TEMPLATE, 'redissonCodec'), explanation),
    unproven: 'warning',
  };
}

function shiftedFields(format: string): Explanation {
  return { ...say(FIELD_DRIFT, 'shiftedFields', { format }), unproven: 'info' };
}

export const redissonCodecs: Symptom[] = [
  {
    origin: 'serializer',
    pattern: /Class is not registered: ([\w.$]{1,300})/,
    explain: ([className = '']) => ({
      ...say(UNREGISTERED_CLASS, 'refused', { className }),
      fits: isKryo,
      unproven: 'info',
      className,
    }),
  },
  {
    origin: 'serializer',
    pattern: /Class cannot be created \([\w -]{1,40}\): ([\w.$]{1,300})/,
    explain: ([className = '']) => ({ ...cannotCreate('Kryo', className), fits: isKryo }),
  },
  {
    origin: 'serializer',
    pattern: /UnsupportedOperationException|NullPointerException/,
    explain(_, context) {
      const filler = context.frames.findIndex(({ method }) =>
        /kryo5?\.serializers\.(?:Collection|Map)Serializer\.read$/.test(method),
      );
      const isFilling = filler > 0 && /\.(?:add|put)$/.test(context.frames[filler - 1]!.method);
      const isWrapped = /KryoException: java\.lang\.UnsupportedOperationException/.test(context.chainText);
      return isFilling || isWrapped
        ? { ...say(UNREADABLE_COLLECTION, 'cannotFill'), fits: isKryo, unproven: 'info' }
        : undefined;
    },
  },
  {
    origin: 'serializer',
    pattern: /Encountered unregistered class ID: (-?\d{1,10})/,
    explain([id], context) {
      const insideObject =
        context.text.includes('Serialization trace') || passesThrough(context, /\.FieldSerializer\./);
      if (insideObject) return { ...shiftedFields('Kryo'), fits: isKryo };
      return otherCodec(
        'Kryo',
        id === JDK_HEADER_AS_ID ? JDK_BYTES : storedAs(toHex(varint(Number(id) + KRYO_ID_BIAS))),
        isKryo,
      );
    },
  },
  {
    origin: 'serializer',
    pattern: /Kryo\w{0,20}Exception: Buffer underflow/,
    explain: () => ({ ...shiftedFields('Kryo'), fits: isKryo }),
  },
  {
    origin: 'serializer',
    pattern: /unable to find class for code/,
    explain: () => ({ ...shiftedFields('FST'), fits: ({ format }) => format === 'fst' }),
  },
  {
    origin: 'serializer',
    pattern: /(?:IOException:|Unable to decode data\.) Unsupported protocol version (\d{1,3})/,
    explain: ([byte]) =>
      otherCodec('JBoss Marshalling', storedAs(toHex([Number(byte)])), ({ format }) => format === 'marshalling'),
  },
  {
    origin: 'serializer',
    pattern: /module ([\w.]{1,60}) does not "opens ([\w.]{1,100})"/,
    explain: ([module = '', packageName = '']) => say(CLOSED_MODULE, 'reflection', { module, packageName }),
  },
  {
    // The wrapper of whatever a codec throws, so this is reached only where no cause says more.
    origin: 'redis',
    pattern: /RedisException: Unexpected exception while processing command/,
    explain(_, context) {
      const decodes = passesThrough(context, /^org\.redisson\.(?:client\.)?codec\..*decode/);
      const hasOtherCause = !decodes && !context.chainText.startsWith(context.text);
      if (hasOtherCause) return undefined;
      const explanation = otherCodec('Redisson', { met: 'metUndecodable' });
      return { ...followedBy(explanation, say(UNREADABLE_BY_TEMPLATE, 'changedFields')), tentative: true };
    },
  },
];
