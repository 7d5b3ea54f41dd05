import type { Encoding, JsonSettings, JsonTyping } from '../../model/definitions';
import type { JsonDialect, SourceFormat } from '../../model/formats';
import { simpleName, type JavaType } from '../../model/java-types';
import type { SourceLocation } from '../../model/source';
import { callBack } from '../evaluate/calls';
import type { Cell } from '../evaluate/heap';
import { Model, type Call } from '../evaluate/model';
import type { Scope } from '../evaluate/scope';
import {
  choiceOf,
  flattened,
  literalOf,
  modelOf,
  objectOf,
  observerIn,
  presentOptions,
  truthOf,
  typeOf,
  unknown,
  type Value,
} from '../evaluate/values';
import { bytesType, isType, knownType, libraryName } from '../project/known-types';
import { bodySpanOf } from '../syntax/ir';
import { locate, textAt } from '../syntax/locations';
import { jsonText } from './encoders';
import { noteParsedAs, noteWritten } from './own-serializers';
import type { LibraryPart } from './part';

/** What an ObjectMapper is set up to do. */
export interface MapperState extends Omit<JsonSettings, 'library' | 'target'> {
  format: SourceFormat;
  dialect?: JsonDialect;
  createdAt?: SourceLocation;
  /** Set while nothing has changed the default, which differs between Jackson 2 and 3. */
  hasDefaultLeniency?: boolean;
}

export const NEW_MAPPER: MapperState = {
  format: 'json',
  javaTime: false,
  extraCreators: false,
  fieldAccess: false,
  hasDefaultLeniency: true,
};
/** Spring's builder, and so Boot's own mapper, registers the well-known modules on the class path. */
export const SPRING_MAPPER: MapperState = { format: 'json', extraCreators: true, fieldAccess: false };
const UNKNOWN_LENIENCY = { unknownProperties: undefined, hasDefaultLeniency: false };
const UNKNOWN_MAPPER: MapperState = { format: 'unknown' };

const DIALECTS: Readonly<Record<string, JsonDialect>> = {
  PROPERTY: 'jackson-property',
  WRAPPER_ARRAY: 'jackson-wrapper-array',
  WRAPPER_OBJECT: 'jackson-wrapper-object',
};
const TYPINGS: readonly JsonTyping[] = [
  'JAVA_LANG_OBJECT',
  'OBJECT_AND_NON_CONCRETE',
  'NON_CONCRETE_AND_ARRAYS',
  'NON_FINAL',
  'NON_FINAL_AND_ENUMS',
  'NON_FINAL_AND_RECORDS',
  'EVERYTHING',
];
const BINARY_FACTORIES: readonly [RegExp, SourceFormat][] = [
  [/^MessagePack/, 'msgpack'],
  [/^CBOR/, 'cbor'],
  [/^Xml/, 'xml'],
  [/^(?:Smile|Avro|Ion|Protobuf|Bson|YAML)/, 'other'],
];

function symbolsIn(values: Value[]): string[] {
  return values.flatMap((value) => (value.kind === 'symbol' ? value.name : []));
}

function dialectIn(values: Value[]): JsonDialect | undefined {
  return symbolsIn(values)
    .map((name) => DIALECTS[name])
    .find(Boolean);
}

/** An ObjectMapper, or a builder of one. */
export class MapperModel extends Model {
  override readonly isFluent = true;
  private readonly state: Cell<MapperState>;

  constructor(
    private readonly scope: Scope,
    states: readonly MapperState[],
    type = knownType('ObjectMapper'),
  ) {
    super(type);
    this.state = scope.machine.heap.cell(...states);
  }

  get states(): readonly MapperState[] {
    return this.state.options;
  }

  update(change: Partial<MapperState>): void {
    const states = this.states.map((state) => {
      const isBinary = !['json', 'json-typed', 'unknown'].includes(state.format);
      return { ...state, ...change, ...(isBinary && { format: state.format, dialect: undefined }) };
    });
    this.scope.machine.heap.write(
      this.state,
      ...new Map(states.map((state) => [JSON.stringify(state), state])).values(),
    );
  }

  call(call: Call): Value | undefined {
    const { name, args, self } = call;
    if (/^(?:copy|rebuild|build)$/.test(name)) return objectOf(new MapperModel(this.scope, this.states, this.type));
    if (name === 'getTypeFactory') return objectOf(new TypeFactoryModel());
    if (name === 'constructType') return new TypeFactoryModel().call(call);
    if (/^writeValue/.test(name)) return this.write(call);
    if (/^(?:readValue|convertValue|treeToValue)$/.test(name)) {
      noteParsedAs(args.at(-1), call);
      this.noteParsedPlainly(call);
      return unknown(args.find((one) => one.kind === 'class')?.type ?? call.typeArgs[0]);
    }
    if (/^(?:get|read|create[AO]|valueToTree|can)/.test(name)) {
      return name.startsWith('get') && !/Validator$|Config$|Factory$/.test(name) ? undefined : unknown();
    }
    if (flattened(args).some((one) => maySwitchTypingOn(one, call))) this.forget();
    const changes = [leniencyChangeBy(call), changeBy(call)];
    for (const change of changes) if (change) this.update(change);
    return changes.some(Boolean) ? self : undefined;
  }

  private noteParsedPlainly({ name, args: [text, target] }: Call): void {
    const isPlain = name === 'readValue' && this.states.every(({ format }) => format === 'json');
    if (isPlain && target?.kind === 'class' && target.type.file) observerIn(text)?.parsedPlainly();
  }

  private write(call: Call): Value {
    const encodings = jacksonEncodings(
      this.states,
      null,
      this.type.name.startsWith('tools.') ? 'jackson3' : 'jackson2',
    );
    if (call.name === 'writeValueAsString') {
      return choiceOf(encodings.map((encoding) => jsonText(call.args[0], encoding)));
    }
    for (const encoding of encodings) noteWritten(encoding, call);
    return unknown(bytesType());
  }

  override escape(call: Call): void {
    // A call whose result is used is one that reads with the mapper; a bare statement is there to set it up.
    if (call.scope.statement !== call.site.span || call.name === 'registerNullValueSerializer') return;
    this.forget();
  }

  /** Hands it to a callback whose job is to set it up. */
  customize(callback: Value, call: Call): void {
    if (callback.kind === 'unknown') this.forget();
    else callBack(callback, [objectOf(this)], call);
  }

  /** After set-up that cannot be read. Nobody switches typing off again, so that stays known. */
  private forget(): void {
    const isTyped = this.states.every(({ format }) => format === 'json-typed');
    this.update({
      ...UNKNOWN_LENIENCY,
      javaTime: undefined,
      extraCreators: true,
      fieldAccess: undefined,
      ...(!isTyped && UNKNOWN_MAPPER),
    });
  }
}

function changeBy({ name, args }: Call): Partial<MapperState> | undefined {
  if (/^(?:activate|enable)DefaultTyping/.test(name)) {
    const rest = name.startsWith('activate') ? args.slice(1) : args;
    const typing = rest.length === 0 ? 'OBJECT_AND_NON_CONCRETE' : TYPINGS.find((one) => symbolsIn(rest).includes(one));
    const dialect = name.endsWith('AsProperty')
      ? 'jackson-property'
      : rest.length < 2
        ? 'jackson-wrapper-array'
        : dialectIn(rest);
    const hintProperty = name.endsWith('AsProperty') ? literalOf(args.at(-1)) : '@class';
    return { format: 'json-typed', typing, dialect, hintProperty };
  }
  if (/^(?:deactivate|disable)DefaultTyping$/.test(name)) {
    return { format: 'json', typing: undefined, dialect: undefined };
  }
  if (name === 'setDefaultTyping' || name === 'defaultTyping') {
    const resolver = modelOf(args[0], TypeResolverModel);
    return { format: 'json-typed', typing: undefined, dialect: resolver?.dialect };
  }
  if (/^(?:registerModules?|addModules?|modules|modulesToInstall)$/.test(name)) {
    return Object.assign({}, ...flattened(args).map(changeByModule)) as Partial<MapperState>;
  }
  if (/^findAnd(?:Register|Add)Modules$/.test(name)) return { javaTime: undefined, extraCreators: true };
  if (
    /^(?:registerKotlinModule|addMixIn\w*|mixIns?|setMixIns|setAnnotationIntrospector|setConstructorDetector|constructorDetector|addHandler)$/.test(
      name,
    )
  ) {
    return { extraCreators: true, ...(/mixIn|Introspector/i.test(name) && { javaTime: undefined }) };
  }
  if (/Visibility/.test(name)) {
    const symbols = symbolsIn(args);
    return {
      fieldAccess:
        symbols.includes('ANY') && symbols.some((one) => one === 'ALL' || one === 'FIELD') ? true : undefined,
    };
  }
  return symbolsIn(args).some((one) => one.startsWith('REQUIRE_HANDLERS_FOR_JAVA8'))
    ? { javaTime: undefined }
    : undefined;
}

/** A change to which property names, enum constants and numbers the mapper accepts. */
function leniencyChangeBy({ name, args }: Call): Partial<MapperState> | undefined {
  const features = symbolsIn(flattened(args));
  const isOn = name === 'configure' ? truthOf(args[1]) : /^enable$|Enable$/.test(name);
  if (features.includes('USE_LONG_FOR_INTS')) return { longIntegers: isOn !== false };
  if (
    /NamingStrategy|mixIn|Handler|Introspector/i.test(name) ||
    features.some((one) => /ENUM|CASE_INSENSITIVE/.test(one))
  ) {
    return UNKNOWN_LENIENCY;
  }
  if (!features.includes('FAIL_ON_UNKNOWN_PROPERTIES')) return undefined;
  return { ...UNKNOWN_LENIENCY, unknownProperties: isOn === undefined ? undefined : isOn ? 'fail' : 'ignore' };
}

/** A module can add class hints as it is set up, which is not followed. */
function maySwitchTypingOn(module: Value, { name, scope }: Call): boolean {
  const type = typeOf(module);
  if (!type?.file || !/modules?/i.test(name)) return isType(type, 'LibraryModules');
  const owner = scope.machine.project.classes.of(type);
  const setUp = owner?.declaration.methods.find((method) => method.name === 'setupModule');
  const span = setUp && bodySpanOf(setUp);
  return !!span && /Introspector|DefaultTyping\(/.test(textAt({ unit: owner!.unit, span }));
}

function changeByModule(module: Value): Partial<MapperState> {
  const name = libraryName(typeOf(module));
  if (name === 'JavaTimeModule' || name === 'JSR310Module') return { javaTime: true };
  if (name === 'Jdk8Module') return {};
  if (name === 'KotlinModule' || name === 'ParameterNamesModule') return { extraCreators: true };
  const open = { javaTime: undefined, extraCreators: true };
  // Spring Security's modules switch typing on.
  const isSecurity = name === 'SecurityModules' || name === 'CoreJackson2Module';
  return isSecurity ? { ...open, format: 'json-typed', dialect: 'jackson-property' } : open;
}

export function mapperStatesOf(value: Value | undefined): readonly MapperState[] {
  const states = presentOptions(value).flatMap((option) => modelOf(option, MapperModel)?.states ?? UNKNOWN_MAPPER);
  return states.length > 0 ? states : [UNKNOWN_MAPPER];
}

export function jacksonEncodings(
  states: readonly MapperState[],
  serializer: string | null,
  library: JsonSettings['library'],
  target?: JavaType,
): Encoding[] {
  // Jackson 3 has the java.time and parameter-name modules built in.
  const builtIn = library === 'jackson3' && { javaTime: true, extraCreators: true };
  return states.map(({ format, dialect, createdAt, hasDefaultLeniency, ...settings }) => ({
    format,
    serializer,
    ...(createdAt && { createdAt }),
    ...(dialect && { dialect }),
    json: {
      library,
      target,
      ...settings,
      ...builtIn,
      ...(hasDefaultLeniency && { unknownProperties: library === 'jackson3' ? 'ignore' : 'fail' }),
    },
  }));
}

/** The argument of `setDefaultTyping`. */
class TypeResolverModel extends Model {
  override readonly isFluent = true;
  dialect?: JsonDialect;

  call({ name, args, self }: Call): Value | undefined {
    if (name !== 'inclusion') return undefined;
    this.dialect = dialectIn(args);
    return self;
  }
}

class TypeFactoryModel extends Model {
  constructor() {
    super(knownType('TypeFactory'));
  }

  call({ name, args }: Call): Value | undefined {
    const [raw, ...parameters] = args.map((argument) => (argument.kind === 'class' ? argument.type : undefined));
    if (!name.startsWith('construct') || !raw || parameters.includes(undefined)) return undefined;
    const given = parameters.length > 0 ? { ...raw, args: parameters as JavaType[] } : raw;
    return { kind: 'class', type: name === 'constructArrayType' ? knownType('[]', raw) : given, token: 'JavaType' };
  }
}

function newMapper({ args, scope, site }: Call, type: JavaType): MapperModel {
  const [first] = args;
  const copied = modelOf(first, MapperModel);
  const factory = typeOf(first);
  const format = BINARY_FACTORIES.find(([pattern]) =>
    [type, factory].some((one) => one && pattern.test(simpleName(one))),
  )?.[1];
  return new MapperModel(
    scope,
    copied?.states ?? [{ ...NEW_MAPPER, format: format ?? 'json', createdAt: locate(site) }],
    type,
  );
}

/** A library that offers its modules as Spring Security does may switch typing on as that does. */
function libraryModules({ name, self }: Call): Value | undefined {
  return name === 'getModules' && self.kind === 'static' ? unknown(knownType('LibraryModules')) : undefined;
}

export const JACKSON: LibraryPart = {
  onValue: libraryModules,
  constructors: {
    'ObjectMapper JsonMapper XmlMapper CBORMapper SmileMapper MessagePackMapper': newMapper,
    Jackson2ObjectMapperBuilder: ({ scope }) => new MapperModel(scope, [SPRING_MAPPER]),
    'StdTypeResolverBuilder DefaultTypeResolverBuilder': (_, type) => new TypeResolverModel(type),
  },
  statics: {
    'JsonMapper.builder JsonMapper.shared XmlMapper.builder CBORMapper.builder SmileMapper.builder': (call) =>
      call.self.kind === 'static' ? objectOf(newMapper(call, call.self.type)) : undefined,
    'Jackson2ObjectMapperBuilder.json': ({ scope }) => objectOf(new MapperModel(scope, [SPRING_MAPPER])),
    'jacksonObjectMapper jacksonMapperBuilder': ({ scope, site }) =>
      objectOf(new MapperModel(scope, [{ ...NEW_MAPPER, extraCreators: true, createdAt: locate(site) }])),
    jsonMapper: ({ args: [initializer], scope }) => {
      const mapper = objectOf(new MapperModel(scope, [NEW_MAPPER]));
      if (initializer?.kind === 'function') initializer.invoke([], mapper);
      return mapper;
    },
    kotlinModule: () => unknown(knownType('KotlinModule')),
    'SecurityJackson2Modules.getModules SecurityJacksonModules.getModules': () => unknown(knownType('SecurityModules')),
    'TypeFactory.defaultInstance': () => objectOf(new TypeFactoryModel()),
  },
  placeholders: {
    'ObjectMapper JsonMapper': (type, scope) => new MapperModel(scope, [UNKNOWN_MAPPER], type),
  },
};
