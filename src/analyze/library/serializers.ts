import type { Encoding } from '../../model/definitions';
import type { Format } from '../../model/formats';
import { simpleName, type JavaType } from '../../model/java-types';
import { Model, type Call } from '../evaluate/model';
import { objectNamed } from '../evaluate/names';
import { isInput } from '../evaluate/probe';
import type { Scope } from '../evaluate/scope';
import { choiceOf, isNull, isText, modelOf, objectOf, typeOf, unknown, type Value } from '../evaluate/values';
import { isType, isVague, knownType } from '../project/known-types';
import { locate } from '../syntax/locations';
import { JDK, JDK_WITHOUT_LOADER, RAW_BYTES, STRING, UNKNOWN_ENCODING } from './encodings';
import { ownEncodings, runProbe } from './own-serializers';
import type { LibraryPart } from './part';
import { bytesOfText, deserialized, writtenBytes } from './probe-notes';

/** A Redisson codec has an encoder for each slot, and may hand on another codec's. */
const ENCODER_GETTER = /^get\w+Encoder$/;

/** A RedisSerializer, a SerializationPair or a codec. */
export abstract class SerializerModel extends Model {
  /** One encoding for each way in which it may have been set up. */
  abstract encodings(scope: Scope, writer?: string): Encoding[];

  call(call: Call): Value | undefined {
    const [argument = unknown()] = call.args;
    if (call.name === 'deserialize') {
      const target = call.args[1]?.kind === 'class' ? call.args[1].type : undefined;
      const withTarget = (one: Encoding): Encoding =>
        one.json && call.args[1] ? { ...one, json: { ...one.json, target } } : one;
      return deserialized(argument, this.encodings(call.scope).map(withTarget), call);
    }
    if (ENCODER_GETTER.test(call.name)) return choiceOf(this.encodings(call.scope, call.name).map(serializerValue));
    if (!/^(?:serialize|write|encodeKey|encodeValue)$/.test(call.name)) return undefined;
    const encodings = this.encodings(call.scope);
    const takesText = ({ format, stringsOnly }: Encoding): boolean =>
      format === 'string' && (isText(argument) || !!stringsOnly);
    if (!encodings.every(takesText) || encodings.some(({ prefixed }) => prefixed)) {
      return writtenBytes(argument, encodings, call);
    }
    return bytesOfText(isInput(argument) ? { ...unknown(knownType('String')), fromInput: [] } : argument, {
      ...call,
      args: [],
    });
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
  const model = value.kind === 'object' ? value.instance.model : undefined;
  const ofLibrary = (): Encoding[] | undefined =>
    model instanceof SerializerModel ? model.encodings(scope, writer) : undefined;
  const type = typeOf(value);
  const name = type && !isVague(type) && !isType(type, 'RedisSerializer') ? simpleName(type) : null;
  return ownEncodings(value, writer, scope, ofLibrary) ?? ofLibrary() ?? [{ ...UNKNOWN_ENCODING, serializer: name }];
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
