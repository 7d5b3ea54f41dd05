import type { Encoding } from '../../model/definitions';
import { simpleName, type JavaType } from '../../model/java-types';
import type { Call } from '../evaluate/model';
import { modelOf, truthOf, unknown, type Value } from '../evaluate/values';
import { fastjsonEncoding } from './encoders';
import type { LibraryPart } from './part';
import { FixedSerializer, SerializerModel } from './serializers';

/** fastjson's serializer, and the FastJsonConfig that it holds. */
class FastjsonSerializer extends SerializerModel {
  private features: Value[] = [];
  private config?: Value;

  constructor(
    type: JavaType,
    private readonly target: JavaType | undefined,
  ) {
    super(type);
  }

  encodings(): Encoding[] {
    const config = this.config && modelOf(this.config, FastjsonSerializer);
    const features = this.config ? (config?.features ?? [unknown()]) : this.features;
    const isBinary = features.some((feature) => truthOf(feature));
    return [
      {
        ...fastjsonEncoding(features),
        ...(isBinary && { format: 'jsonb', dialect: undefined }),
        serializer: simpleName(this.type),
        json: {
          library: 'fastjson',
          target: this.target,
          autoType: this.config || features.length > 0 ? undefined : false,
        },
      },
    ];
  }

  override call(call: Call): Value | undefined {
    if (call.name === 'getFastJsonConfig') return this.config ?? call.self;
    if (call.name === 'setFastJsonConfig') this.config = call.args[0];
    else if (/^set(?:Serializer|Writer)Features$|^setJSONB$/.test(call.name)) {
      this.features = [...this.features, ...call.args];
    } else return super.call(call);
    return unknown();
  }
}

export const FASTJSON: LibraryPart = {
  constructors: {
    'FastJsonRedisSerializer FastJsonConfig': ({ args: [target] }, type) =>
      new FastjsonSerializer(type, target?.kind === 'class' ? target.type : undefined),
    GenericFastJsonRedisSerializer: ({ args }, type) => {
      const serializer = simpleName(type);
      if (args.some((argument) => truthOf(argument))) return new FixedSerializer({ format: 'jsonb', serializer });
      return new FixedSerializer({
        format: 'json-typed',
        dialect: 'fastjson',
        serializer,
        json: { library: 'fastjson', autoType: true },
      });
    },
  },
};
