import type { Encoding } from '../../model/definitions';
import type { Format } from '../../model/formats';
import { simpleName, type JavaType } from '../../model/java-types';
import { Model, type Call } from '../evaluate/model';
import { objectNamed } from '../evaluate/names';
import type { Scope } from '../evaluate/scope';
import { choiceOf, isNull, isText, modelOf, objectOf, typeOf, unknown, type Value } from '../evaluate/values';
import { bytesType, isType, isVague, knownType } from '../project/known-types';
import { locate } from '../syntax/locations';
import { noteRead, noteText, noteWritten, probedEncodings, runProbe } from './own-serializers';
import type { LibraryPart } from './part';

export const UNKNOWN_ENCODING: Encoding = { format: 'unknown', serializer: null };
export const RAW_BYTES: Encoding = { format: 'bytes', serializer: null };
export const STRING: Encoding = { format: 'string', serializer: 'StringRedisSerializer', stringsOnly: true };
export const JDK: Encoding = { format: 'jdk', serializer: 'JdkSerializationRedisSerializer' };
export const JDK_WITHOUT_LOADER: Encoding = { ...JDK, libraryClassLoader: true };

/** A Redisson codec has an encoder for each slot, and may hand on another codec's. */
const ENCODER_GETTER = /^get\w+Encoder$/;

/** A RedisSerializer, a SerializationPair or a codec. */
export abstract class SerializerModel extends Model {
  /** One encoding for each way in which it may have been set up. */
  abstract encodings(scope: Scope, writer?: string): Encoding[];

  call(call: Call): Value | undefined {
    const [argument = unknown()] = call.args;
    if (call.name === 'deserialize') {
      const encodings = this.encodings(call.scope);
      const read = noteRead(argument, encodings, call);
      return { ...unknown(encodings[0]?.stringsOnly ? knownType('String') : undefined), read };
    }
    if (ENCODER_GETTER.test(call.name)) return choiceOf(this.encodings(call.scope, call.name).map(serializerValue));
    if (!/^(?:serialize|write|encodeKey|encodeValue)$/.test(call.name)) return undefined;
    for (const encoding of this.encodings(call.scope)) {
      if (encoding.format === 'string' && (isText(argument) || encoding.stringsOnly)) noteText(argument, call);
      else noteWritten(encoding, call);
    }
    return unknown(bytesType());
  }
}

export class FixedSerializer extends SerializerModel {
  constructor(
    private readonly encoding: Encoding,
    type = knownType(encoding.serializer ?? 'RedisSerializer'),
  ) {
    super(type);
  }

  encodings(): Encoding[] {
    return [this.encoding];
  }
}

/** The text that the program makes of bytes. */
export function readAsText(bytes: Value | undefined, call: Call): Value {
  return { ...unknown(knownType('String')), read: noteRead(bytes, [STRING], call) };
}

export function serializerValue(encoding: Encoding): Value {
  return objectOf(new FixedSerializer(encoding));
}

/** A constructor for a class whose format depends on nothing. */
export function writing(format: Format | 'other'): (call: Call, type: JavaType) => Model {
  return (_, type) => new FixedSerializer({ format, serializer: simpleName(type) }, type);
}

/** What a value writes when it is used as a serializer. `writer` is the method to read in a class of the project's. */
export function encodingsOf(given: Value, scope: Scope, writer = 'serialize'): Encoding[] {
  const value = given.kind === 'static' ? objectNamed(given.type, scope) : given;
  if (isNull(value)) return [RAW_BYTES];
  const encoder = ENCODER_GETTER.test(writer) ? runProbe(value, writer, scope, () => []) : undefined;
  if (encoder) {
    const unknownEncoder = { ...UNKNOWN_ENCODING, serializer: simpleName(typeOf(value)!) };
    return modelOf(encoder.result, FixedSerializer)?.encodings() ?? [unknownEncoder];
  }
  const probed = probedEncodings(value, writer, scope);
  if (probed) return probed;
  const type = typeOf(value);
  const name = type && !isVague(type) && !isType(type, 'RedisSerializer') ? simpleName(type) : null;
  const instance = value.kind === 'object' ? value.instance : undefined;
  if (!(instance?.model instanceof SerializerModel)) return [{ ...UNKNOWN_ENCODING, serializer: name }];
  const encodings = instance.model.encodings(scope, writer);
  return instance.class ? encodings.map((encoding) => ({ ...encoding, serializer: name, custom: true })) : encodings;
}

const BYTES: Encoding = { format: 'bytes', serializer: 'ByteArrayRedisSerializer' };

/** The JDK serializer of a call that takes an optional class loader. */
export function jdk({ args, site }: Call): Encoding {
  return args.length === 0 || isNull(args[0]) ? { ...JDK_WITHOUT_LOADER, createdAt: locate(site) } : JDK;
}

export const SERIALIZERS: LibraryPart = {
  constructors: {
    StringRedisSerializer: () => new FixedSerializer(STRING),
    JdkSerializationRedisSerializer: (call) => new FixedSerializer(jdk(call)),
    GenericToStringSerializer: ({ args: [target] }, type) =>
      new FixedSerializer({
        format: 'string',
        serializer: simpleName(type),
        ...(target?.kind === 'class' && { target: target.type }),
      }),
    OxmSerializer: writing('xml'),
  },
  statics: {
    'RedisSerializer.string StringRedisSerializer.UTF_8 StringRedisSerializer.US_ASCII StringRedisSerializer.ISO_8859_1':
      () => serializerValue(STRING),
    'RedisSerializer.java': (call) => serializerValue(jdk(call)),
    'RedisSerializer.byteArray': () => serializerValue(BYTES),
  },
  placeholders: {
    StringRedisSerializer: () => new FixedSerializer(STRING),
    JdkSerializationRedisSerializer: () => new FixedSerializer(JDK),
    GenericToStringSerializer: (type) => new FixedSerializer({ format: 'string', serializer: simpleName(type) }),
  },
};
