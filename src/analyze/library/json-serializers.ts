import { isBefore } from '../../model/serializer-facts';
import type { Encoding, JsonSettings } from '../../model/definitions';
import { simpleName, type JavaType } from '../../model/java-types';
import { callBack } from '../evaluate/calls';
import type { Cell } from '../evaluate/heap';
import { Model, type Call } from '../evaluate/model';
import type { Scope } from '../evaluate/scope';
import {
  choiceOf,
  isNull,
  isText,
  literalOf,
  modelOf,
  objectOf,
  truthOf,
  typeOf,
  unknown,
  type Value,
} from '../evaluate/values';
import { knownType } from '../project/known-types';
import { locate } from '../syntax/locations';
import { fastjsonEncoding } from './encoders';
import { jacksonEncodings, MapperModel, mapperStatesOf, NEW_MAPPER, type MapperState } from './jackson';
import type { LibraryPart } from './part';
import { FixedSerializer, SerializerModel } from './serializers';

const GENERIC_2 = 'GenericJackson2JsonRedisSerializer';
const GENERIC_3 = 'GenericJacksonJsonRedisSerializer';

function newMapper(scope: Scope, state: Partial<MapperState> = {}): Value {
  return objectOf(new MapperModel(scope, [{ ...NEW_MAPPER, ...state }]));
}

/** The typing that Spring's generic serializers set up for themselves. */
function springTyping({ machine: { versions } }: Scope): MapperState {
  const typing = isBefore(versions.dataRedis, 2, 7)
    ? 'NON_FINAL'
    : isBefore(versions.dataRedis, 2, 7, 3)
      ? 'EVERYTHING'
      : 'spring';
  return { format: 'json-typed', dialect: 'jackson-property', typing, hintProperty: '@class' };
}

class JacksonSerializer extends SerializerModel {
  private readonly mapper: Cell<Value>;

  constructor(
    type: JavaType,
    scope: Scope,
    mapper: Value,
    private readonly library: JsonSettings['library'],
    private readonly target: JavaType | undefined,
  ) {
    super(type);
    this.mapper = scope.machine.heap.cell(mapper);
  }

  encodings(): Encoding[] {
    return jacksonEncodings(
      this.mapper.options.flatMap(mapperStatesOf),
      simpleName(this.type),
      this.library,
      this.target,
    );
  }

  override call(call: Call): Value | undefined {
    const [argument = unknown()] = call.args;
    if (call.name === 'getObjectMapper') return choiceOf(this.mapper.options);
    if (call.name === 'setObjectMapper') call.scope.machine.heap.write(this.mapper, argument);
    else if (call.name === 'configure') {
      for (const mapper of this.mapper.options) modelOf(mapper, MapperModel)?.customize(argument, call);
    } else return super.call(call);
    return call.self;
  }

  override escape(call: Call): void {
    for (const mapper of this.mapper.options) modelOf(mapper, MapperModel)?.escape(call);
  }
}

/** `(type)`, `(mapper, type)` or `(mapper, type, reader, writer)`. */
function typedSerializer(library: JsonSettings['library'], { args, scope }: Call, type: JavaType): Model {
  const target = args[args.length > 1 ? 1 : 0];
  const mapper = args.length > 1 ? args[0]! : newMapper(scope);
  return new JacksonSerializer(type, scope, mapper, library, target?.kind === 'class' ? target.type : undefined);
}

function genericSerializer(name: string, scope: Scope, mapper: Value): Model {
  return new JacksonSerializer(
    knownType(name),
    scope,
    mapper,
    name === GENERIC_3 ? 'jackson3' : 'jackson2',
    knownType('Object'),
  );
}

/** The builder of either generic serializer. */
class GenericBuilder extends Model {
  override readonly isFluent = true;
  private readonly typing: Cell<boolean | 'unknown' | undefined>;
  private mapper?: Value;
  private hintProperty?: string = '@class';
  private readonly customizers: Value[] = [];

  constructor(
    private readonly product: string,
    call: Call,
  ) {
    super(knownType(`${product}Builder`));
    this.typing = call.scope.machine.heap.cell<boolean | 'unknown' | undefined>(undefined);
    if (call.args[0]) this.mapper = callBack(call.args[0], [], call);
  }

  call(call: Call): Value | undefined {
    const { name, args, scope } = call;
    if (name === 'build') return choiceOf(this.typing.options.map((typing) => this.build(typing, call)));
    if (name === 'objectMapper') this.mapper = args[0];
    else if (/^type(?:Hint)?PropertyName$/.test(name)) this.hintProperty = literalOf(args[0]);
    else if (name === 'customize') this.customizers.push(...args);
    else if (name === 'defaultTyping') scope.machine.heap.write(this.typing, truthOf(args[0]) ?? 'unknown');
    else if (/^enable\w*DefaultTyping$/.test(name)) scope.machine.heap.write(this.typing, true);
    else return undefined;
    return call.self;
  }

  private build(asked: boolean | 'unknown' | undefined, call: Call): Value {
    const { scope } = call;
    const model = new MapperModel(scope, this.mapper ? mapperStatesOf(this.mapper) : [NEW_MAPPER]);
    const typing = asked ?? (this.product === GENERIC_2 && !this.mapper);
    for (const customizer of this.customizers) model.customize(customizer, call);
    if (typing) {
      model.update(
        typing === true ? { ...springTyping(scope), hintProperty: this.hintProperty } : { format: 'unknown' },
      );
    }
    return objectOf(genericSerializer(this.product, scope, objectOf(model)));
  }
}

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

/** Before `configure` existed, reflection was the way to the mapper inside a generic serializer. */
function reflectedMapper(call: Call): Value | undefined {
  const readsField = /^(?:get(?:Field(?:Value)?)?|read(?:Declared)?Field)$/.test(call.name);
  const isReflection = /Reflect|Field/.test(
    (call.self.kind === 'static' ? call.self.type : typeOf(call.self))?.name ?? 'Field',
  );
  const serializer =
    readsField && isReflection && call.args.map((one) => modelOf(one, JacksonSerializer)).find(Boolean);
  return serializer ? serializer.call({ ...call, name: 'getObjectMapper' }) : undefined;
}

export const JSON_SERIALIZERS: LibraryPart = {
  onValue: reflectedMapper,
  constructors: {
    Jackson2JsonRedisSerializer: (call, type) => typedSerializer('jackson2', call, type),
    // Spring Data Redis 1.x had a class of this name for Jackson 1.
    JacksonJsonRedisSerializer: (call, type) => {
      const isOld = isBefore(call.scope.machine.versions.dataRedis, 2) || call.site.unit.language === 'xml';
      return typedSerializer(isOld ? 'other' : 'jackson3', call, type);
    },
    [GENERIC_2]: ({ args: [first], scope, site }) => {
      const own = {
        ...springTyping(scope),
        createdAt: locate(site),
        ...(first && !isNull(first) && { hintProperty: literalOf(first) }),
      };
      const isGivenMapper = first && !isText(first) && !isNull(first);
      return genericSerializer(GENERIC_2, scope, isGivenMapper ? first : newMapper(scope, own));
    },
    [GENERIC_3]: ({ args, scope }) => genericSerializer(GENERIC_3, scope, args[0] ?? unknown()),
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
  statics: {
    'RedisSerializer.json': ({ scope }) => {
      const { dataRedis } = scope.machine.versions;
      const name = dataRedis && !isBefore(dataRedis, 4) ? GENERIC_3 : GENERIC_2;
      // Which Jackson it is decides whether java.time works, so without a version that is not known.
      return objectOf(
        genericSerializer(
          name,
          scope,
          newMapper(scope, { ...springTyping(scope), ...(!dataRedis && { javaTime: undefined }) }),
        ),
      );
    },
    [`${GENERIC_2}.builder`]: (call) => objectOf(new GenericBuilder(GENERIC_2, call)),
    [`${GENERIC_3}.builder`]: (call) => objectOf(new GenericBuilder(GENERIC_3, call)),
    [`${GENERIC_3}.create`]: (call) => {
      const builder = new GenericBuilder(GENERIC_3, { ...call, args: [] });
      callBack(call.args[0], [objectOf(builder)], call);
      return builder.call({ ...call, name: 'build' });
    },
  },
};
