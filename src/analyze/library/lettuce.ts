import type { Encoding } from '../../model/definitions';
import type { Call, Description } from '../evaluate/model';
import { defined, type Scope } from '../evaluate/scope';
import { modelOf, presentOptions, typeOf, unknown, type Value } from '../evaluate/values';
import { isType, knownType } from '../project/known-types';
import type { LibraryPart } from './part';
import { encodingsOf, SerializerModel } from './serializers';
import { assignedBy, slotOf, type Assignment } from './slots';

/** A RedisCodec made of two others, or a connection that is opened with one. */
class CodecModel extends SerializerModel {
  constructor(
    private readonly keys: Assignment,
    private readonly values: Assignment,
    private readonly scope: Scope,
    override readonly isImmutable: boolean,
    private readonly isCompressed = false,
  ) {
    super(knownType(isImmutable ? 'RedisCodec' : 'StatefulRedisConnection'));
  }

  encodings(scope: Scope, writer?: string): Encoding[] {
    const isKey = writer === 'encodeKey';
    const { serializer } = isKey ? this.keys : this.values;
    const encodings =
      'kind' in serializer
        ? presentOptions(serializer).flatMap((codec) => encodingsOf(codec, scope, writer))
        : [serializer];
    return this.isCompressed && !isKey ? encodings.map((encoding) => ({ ...encoding, wrapped: true })) : encodings;
  }

  override describe(): Description {
    const through = (assignment: Assignment, writer: string): Assignment[] =>
      this.encodings(this.scope, writer).map((serializer) => ({ ...assignment, serializer }));
    return {
      kind: 'lettuce',
      slots: {
        key: slotOf(through(this.keys, 'encodeKey'), this.scope),
        value: slotOf(through(this.values, 'encodeValue'), this.scope),
      },
    };
  }
}

function codecValue(
  call: Call,
  [keys = unknown(), values = keys]: Value[],
  isCodec: boolean,
  isCompressed = false,
): Value {
  const model = new CodecModel(
    assignedBy(call, 'explicit', keys),
    assignedBy(call, 'explicit', values),
    call.scope,
    isCodec,
    isCompressed,
  );
  for (const id of modelOf(keys, CodecModel)?.trail ?? []) model.trail.add(id);
  return defined(model, call.scope);
}

/** Makes one of the project's own RedisCodec classes a definition. */
export function describeOwnCodec(call: Call): Value {
  return codecValue(call, [call.self], true);
}

function connect(call: Call): Value | undefined {
  const isClient = isType(typeOf(call.self), 'RedisClient', 'RedisClusterClient');
  const [codec] = call.args;
  if (!isClient || !/^connect(?:PubSub)?(?:Async)?$/.test(call.name) || !codec || isType(typeOf(codec), 'RedisURI')) {
    return undefined;
  }
  return codec.kind === 'object' || /Codec$/.test(typeOf(codec)?.name ?? '')
    ? codecValue(call, [codec], false)
    : undefined;
}

export const LETTUCE: LibraryPart = {
  onValue: connect,
  statics: {
    'RedisClient.create RedisClusterClient.create': ({ self }) =>
      self.kind === 'static' ? unknown(self.type) : undefined,
    'RedisCodec.of': (call) => codecValue(call, call.args, true),
    'CompressionCodec.valueCompressor CipherCodec.forValues': (call) =>
      codecValue(call, call.args.slice(0, 1), true, true),
  },
};
