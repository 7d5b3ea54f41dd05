import { t } from '../../../language/messages';
import { isBefore } from '../../../model/serializer-facts';
import type { Encoding, JsonSettings } from '../../../model/definitions';
import { simpleName, type JavaType } from '../../../model/java-types';
import { callBack } from '../../evaluate/calls';
import type { Cell } from '../../evaluate/heap';
import { Model, type Call } from '../../evaluate/model';
import type { Scope } from '../../evaluate/scope';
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
} from '../../evaluate/values';
import type { Versions } from '../../project/library-versions';
import { knownType } from '../../project/known-types';
import { locate } from '../../syntax/locations';
import type { LibraryPart } from '../part';
import { SerializerModel } from '../serializers';
import { MapperModel, mapperStatesOf } from './mapper';
import {
  adding,
  forgetting,
  inOrder,
  jacksonEncoding,
  NEW_MAPPER,
  withFacts,
  withFeatures,
  withTyping,
} from './mapper-state';
import type { Change, MapperState } from './mapper-state';
import { WITH_NULL_VALUE } from './modules';
import { validatorOf } from './options';

const GENERIC_2 = 'GenericJackson2JsonRedisSerializer';
const GENERIC_3 = 'GenericJacksonJsonRedisSerializer';

const OWN_READER = adding('unread', t('The serializer is given a reader or a writer, which cannot be followed.'));

function newMapper(scope: Scope, state: MapperState = NEW_MAPPER): Value {
  return objectOf(new MapperModel(scope, [state]));
}

/** The typing that Spring's generic serializers set up for themselves. */
function withSpringTyping(product: string, { dataRedis }: Versions, hintProperty: string | undefined): Change {
  const typing = isBefore(dataRedis, 2, 7) ? 'NON_FINAL' : isBefore(dataRedis, 2, 7, 2) ? 'EVERYTHING' : 'spring';
  const features = { FAIL_ON_MISSING_EXTERNAL_TYPE_ID_PROPERTY: false, FAIL_ON_UNKNOWN_PROPERTIES: false };
  return inOrder([
    withTyping({ format: 'json-typed', dialect: 'jackson-property', typing, hintProperty }),
    withFeatures(product === GENERIC_3 ? features : {}),
  ]);
}

/** The mapper of a generic serializer that is given none. */
function genericMapper(product: string, versions: Versions, hintProperty: string | undefined): MapperState {
  return inOrder([WITH_NULL_VALUE, withSpringTyping(product, versions, hintProperty)])(NEW_MAPPER);
}

/** What `RedisSerializer.json()` writes, after a change to its mapper. */
export function genericJsonEncoding(versions: Versions, change: Change): Encoding {
  const serializer = genericClass(versions);
  const library = serializer === GENERIC_3 ? 'jackson3' : 'jackson2';
  const user = { serializer, library, target: knownType('Object'), isSprings: true } as const;
  return jacksonEncoding(change(genericMapper(serializer, versions, '@class')), user, versions);
}

function genericClass({ dataRedis }: Versions): string {
  return dataRedis && !isBefore(dataRedis, 4) ? GENERIC_3 : GENERIC_2;
}

/** A copy of the mapper that says so, if the constructor is given a reader and a writer too. */
function withOwnReader(mapper: Value, { args, scope }: Call): Value {
  const hasOwn = args.length > 2 && args.slice(-2).some(({ kind }) => kind !== 'symbol');
  return hasOwn ? objectOf(new MapperModel(scope, mapperStatesOf(mapper).map(OWN_READER))) : mapper;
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

  encodings({ machine }: Scope): Encoding[] {
    const user = { serializer: simpleName(this.type), library: this.library, target: this.target, isSprings: true };
    return mapperStatesOf(choiceOf(this.mapper.options)).map((state) => jacksonEncoding(state, user, machine.versions));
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
function typedSerializer(library: JsonSettings['library'], call: Call, type: JavaType): Model {
  const { args, scope } = call;
  const target = args[args.length > 1 ? 1 : 0];
  const mapper = args.length > 1 ? withOwnReader(args[0]!, call) : newMapper(scope);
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

function mapperType(product: string): JavaType {
  return knownType(`${product === GENERIC_3 ? 'tools' : 'com.fasterxml'}.jackson.databind.ObjectMapper`);
}

/** The builder of either generic serializer. */
class GenericBuilder extends Model {
  override readonly isFluent = true;
  private readonly typing: Cell<boolean | 'unknown' | undefined>;
  private mapper?: Value;
  private hintProperty?: string = '@class';
  private readonly customizers: Value[] = [];
  private readonly changes: Change[] = [];
  private writesNullValue: boolean;

  constructor(
    private readonly product: string,
    call: Call,
  ) {
    super(knownType(`${product}Builder`));
    this.typing = call.scope.machine.heap.cell<boolean | 'unknown' | undefined>(undefined);
    this.writesNullValue = product === GENERIC_2;
    if (call.args[0]) this.mapper = callBack(call.args[0], [], call);
  }

  call(call: Call): Value | undefined {
    const { name, args, scope } = call;
    if (name === 'build') return choiceOf(this.typing.options.map((typing) => this.build(typing, call)));
    if (/^(?:enableDefaultTyping|typeValidator)$/.test(name)) {
      this.changes.push(withFacts({ validator: validatorOf(args[0]) }));
    }
    if (name === 'objectMapper') this.mapper = args[0];
    else if (/^type(?:Hint)?PropertyName$/.test(name)) this.hintProperty = literalOf(args[0]);
    else if (name === 'registerNullValueSerializer') this.writesNullValue = truthOf(args[0]) !== false;
    else if (name === 'enableSpringCacheNullValueSupport') {
      this.writesNullValue = true;
      if (args[0]) this.hintProperty = literalOf(args[0]);
    } else if (name === 'reader' || name === 'writer') this.changes.push(OWN_READER);
    else if (name === 'customize') this.customizers.push(...args);
    else if (name === 'defaultTyping') scope.machine.heap.write(this.typing, truthOf(args[0]) ?? 'unknown');
    else if (/^enable\w*DefaultTyping$/.test(name)) scope.machine.heap.write(this.typing, true);
    else return undefined;
    return call.self;
  }

  private build(asked: boolean | 'unknown' | undefined, call: Call): Value {
    const { scope } = call;
    const model = new MapperModel(
      scope,
      this.mapper ? mapperStatesOf(this.mapper) : [NEW_MAPPER],
      mapperType(this.product),
    );
    const typing = asked ?? (this.product === GENERIC_2 && !this.mapper);
    if (this.writesNullValue) model.update(WITH_NULL_VALUE);
    if (typing === true) model.update(withSpringTyping(this.product, scope.machine.versions, this.hintProperty));
    else if (typing) model.update(forgetting(t('Default typing is switched on or off at run time.')));
    model.update(inOrder(this.changes));
    for (const customizer of this.customizers) model.customize(customizer, call);
    return objectOf(genericSerializer(this.product, scope, objectOf(model)));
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

export const JACKSON_SERIALIZERS: LibraryPart = {
  onValue: reflectedMapper,
  constructors: {
    Jackson2JsonRedisSerializer: (call, type) => typedSerializer('jackson2', call, type),
    // Spring Data Redis 1.x had a class of this name for Jackson 1.
    JacksonJsonRedisSerializer: (call, type) => {
      const isOld = isBefore(call.scope.machine.versions.dataRedis, 2) || call.site.unit.language === 'xml';
      return typedSerializer(isOld ? 'other' : 'jackson3', call, type);
    },
    [GENERIC_2]: (call) => {
      const { args, scope, site } = call;
      const [first] = args;
      const hintProperty = first && !isNull(first) ? literalOf(first) : '@class';
      const own = { ...genericMapper(GENERIC_2, scope.machine.versions, hintProperty), createdAt: locate(site) };
      const isGivenMapper = first && !isText(first) && !isNull(first);
      return genericSerializer(GENERIC_2, scope, withOwnReader(isGivenMapper ? first : newMapper(scope, own), call));
    },
    [GENERIC_3]: ({ args, scope }) => genericSerializer(GENERIC_3, scope, args[0] ?? unknown()),
  },
  statics: {
    'RedisSerializer.json': ({ scope }) => {
      const { versions } = scope.machine;
      const name = genericClass(versions);
      const state = genericMapper(name, versions, '@class');
      const doubt = adding(
        'unread',
        t('The version of Spring Data Redis, which decides on Jackson 2 or 3, is not known.'),
      );
      return objectOf(genericSerializer(name, scope, newMapper(scope, versions.dataRedis ? state : doubt(state))));
    },
    'JacksonObjectReader.create JacksonObjectWriter.create': ({ self, name }) =>
      self.kind === 'static' ? { kind: 'symbol', owner: self.type, name } : undefined,
    [`${GENERIC_2}.builder`]: (call) => objectOf(new GenericBuilder(GENERIC_2, call)),
    [`${GENERIC_3}.builder`]: (call) => objectOf(new GenericBuilder(GENERIC_3, call)),
    [`${GENERIC_3}.create`]: (call) => {
      const builder = new GenericBuilder(GENERIC_3, { ...call, args: [] });
      callBack(call.args[0], [objectOf(builder)], call);
      return builder.call({ ...call, name: 'build' });
    },
  },
};
