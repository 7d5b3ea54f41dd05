import { isKryo, passesThrough, type Explanation, type Symptom } from '../symptom';
import { EVICT } from './changed-classes';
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
    cause: `${explanation.cause} Redisson ignores Spring's serializers, and its default codec changed in 3.10, 3.13 and 3.19.`,
    fix: 'Set the codec explicitly, to the one that wrote the value; use StringCodec for data that other clients share. To migrate, read with the old codec and write with the new.',
    unproven: 'warning',
  };
}

function shiftedFields(format: string): Explanation {
  return {
    rule: 'field-drift',
    cause: `${format} lost its place in the value. It stores no field names, so adding or removing a field shifts all that follow. A value that another codec wrote can fail in the same way.`,
    fix: `When a stored class changes, ${EVICT}. JSON, or Kryo's CompatibleFieldSerializer, copes with such changes, but adopting either is a change of format too.`,
    unproven: 'info',
  };
}

export const redissonCodecs: Symptom[] = [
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
    explain: ([module, packageName]) => ({
      rule: 'closed-module',
      cause: `The codec reads the private fields of a class in ${packageName} by reflection, which Java 16 and later refuse.`,
      fix: `Store a plain data class instead, change to a codec that needs no such access, or start the JVM with --add-opens ${module}/${packageName}=ALL-UNNAMED.`,
    }),
  },
  {
    // The wrapper of whatever a codec throws, so this is reached only where no cause says more.
    origin: 'redis',
    pattern: /RedisException: Unexpected exception while processing command/,
    explain(_, context) {
      const decodes = passesThrough(context, /^org\.redisson\.(?:client\.)?codec\..*decode/);
      const hasOtherCause = !decodes && !context.chainText.startsWith(context.text);
      if (hasOtherCause) return undefined;
      const explanation = otherCodec('Redisson', { label: 'a value that its codec cannot decode' });
      const alternative = 'Under FST or Kryo, a class whose fields have changed fails in the same way.';
      return { ...explanation, cause: `${explanation.cause} ${alternative}`, tentative: true };
    },
  },
];
