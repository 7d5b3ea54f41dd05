import { t } from '../../../language/messages';
import type { Encoding } from '../../../model/definitions';
import type { Call, Description } from '../../evaluate/model';
import { defined, type Scope } from '../../evaluate/scope';
import { modelOf, presentOptions, unknown, type Value } from '../../evaluate/values';
import type { LibraryPart } from '../../library/part';
import { encodingsOf, SerializerModel, serializerValue, writing } from '../../library/serializers';
import { assignedBy, slotOf, type Assignment } from '../../library/slots';
import { knownType } from '../../project/known-types';
import { locate } from '../../syntax/locations';
import { noteUnflippedBuffers } from './unflipped-buffers';

/** A RedisCodec that is made of two others, or that is one of the project's own. */
export class CodecModel extends SerializerModel {
  override readonly isImmutable = true;

  constructor(
    private readonly keys: Assignment,
    private readonly values: Assignment,
    private readonly scope: Scope,
    private readonly isCompressed = false,
  ) {
    super(knownType('RedisCodec'));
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

export function codecOf(call: Call, [keys = unknown(), values = keys]: Value[], isCompressed = false): CodecModel {
  const model = new CodecModel(
    assignedBy(call, 'explicit', keys),
    assignedBy(call, 'explicit', values),
    call.scope,
    isCompressed,
  );
  for (const id of modelOf(keys, CodecModel)?.trail ?? []) model.trail.add(id);
  return model;
}

/** Makes one of the project's own RedisCodec classes a definition. */
export function describeOwnCodec(codec: Value, scope: Scope): Value {
  const { site } = scope.frame.root;
  const through = (method: string): Assignment => ({
    serializer: codec,
    origin: 'explicit',
    reason: t('The codec writes it in {method}().', { method }),
    location: locate(site),
  });
  noteUnflippedBuffers(codec, scope);
  return defined(new CodecModel(through('encodeKey'), through('encodeValue'), scope), scope);
}

export const STRING_CODEC: Encoding = { format: 'string', serializer: 'StringCodec' };
export const BYTE_ARRAY_CODEC: Encoding = { format: 'bytes', serializer: 'ByteArrayCodec' };

export const LETTUCE_CODECS: LibraryPart = {
  constructors: { 'StringCodec Utf8StringCodec': writing('string'), ByteArrayCodec: writing('bytes') },
  statics: {
    'StringCodec.UTF8 StringCodec.ASCII': () => serializerValue(STRING_CODEC),
    'ByteArrayCodec.INSTANCE': () => serializerValue(BYTE_ARRAY_CODEC),
    'RedisCodec.of': (call) => defined(codecOf(call, call.args), call.scope),
    'CompressionCodec.valueCompressor CipherCodec.forValues': (call) =>
      defined(codecOf(call, call.args.slice(0, 1), true), call.scope),
  },
};
