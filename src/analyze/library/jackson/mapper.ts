import { t } from '../../../language/messages';
import type { Encoding } from '../../../model/definitions';
import type { SourceFormat } from '../../../model/formats';
import { simpleName, type JavaType } from '../../../model/java-types';
import { isBefore } from '../../../model/serializer-facts';
import { callBack, callOf, knownMethod } from '../../evaluate/calls';
import type { Cell } from '../../evaluate/heap';
import { Model, type Call } from '../../evaluate/model';
import type { Scope } from '../../evaluate/scope';
import { choiceOf, flattened, modelOf, objectOf, observerIn, presentOptions } from '../../evaluate/values';
import { truthOf, typeOf, unknown, type Value } from '../../evaluate/values';
import { knownType } from '../../project/known-types';
import { locate } from '../../syntax/locations';
import { writeTo } from '../byte-streams';
import { jsonText } from '../encoders';
import type { LibraryPart } from '../part';
import { readValue, writtenBytes } from '../probe-notes';
import { WELL_KNOWN_MODULES, withFoundModules, withModulesIfPresent } from './class-path';
import { adding, forgetting, inOrder, jacksonEncoding, mergedStates, NEW_MAPPER, NO_CHANGE } from './mapper-state';
import { UNKNOWN_MAPPER, unreadCall, withFacts, withFeatures, type Change, type MapperState } from './mapper-state';
import { changeByModule, WITH_NULL_VALUE, withSecurityTyping } from './modules';
import { FixedValidator, TypeFactoryModel, VisibilityModel } from './options';
import { changeBySetter, JACKSON_2_DEFAULTS } from './settings';

const BINARY_FACTORIES: readonly [RegExp, SourceFormat][] = [
  [/^MessagePack/, 'msgpack'],
  [/^CBOR/, 'cbor'],
  [/^Xml/, 'xml'],
  [/^Smile/, 'smile'],
  [/^Bson/, 'bson'],
  [/^(?:Avro|Ion|Protobuf|YAML)/, 'other'],
];

const ONLY_USES =
  /^(?:get|read|write|create(?!Xml)|valueToTree|treeAs|updateValue|can|is[A-Z]|version|toString|hashCode|equals|(?:de)?serializationConfig)/;

/** An ObjectMapper, a builder of one, or the context in which a module sets one up. */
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
    return mergedStates(this.state.options);
  }

  private get isJackson3(): boolean {
    const { name } = this.type;
    if (name.includes('.')) return name.startsWith('tools.');
    const { imports } = this.scope.frame.owner.unit;
    return this.states[0]?.library === 'jackson3' || imports.some(({ path }) => path.startsWith('tools.jackson.'));
  }

  update(change: Change): void {
    this.scope.machine.heap.write(this.state, ...this.states.map(change));
  }

  call(call: Call): Value | undefined {
    const { name, self } = call;
    if (/^(?:copy|rebuild|build)$/.test(name)) return objectOf(new MapperModel(this.scope, this.states, this.type));
    if (/^writeValue/.test(name)) return this.write(call);
    if (/^(?:readValue|convertValue|treeToValue)$/.test(name)) return this.read(call);
    if (name === 'readTree' && !call.scope.frame.root.probe) return readValue(call.args[0], this.encodings(), call);
    const part = this.partAskedFor(call);
    if (part) return part;
    // An unknown getter may be a Kotlin name that belongs to another receiver.
    if (ONLY_USES.test(name)) return name.startsWith('get') && !/Factory$/.test(name) ? undefined : unknown();
    return this.setUp(call) ? self : undefined;
  }

  /** The project has no such method either, so it is one of Jackson's setters. */
  override unknownCall({ name }: Call): Value | undefined {
    if (ONLY_USES.test(name)) return unknown();
    // An introspector can give every class a hint.
    const addsIntrospector = /^(?:insert|append)AnnotationIntrospector$/.test(name);
    this.update(addsIntrospector ? forgetting(t('A module changes how annotations are read.')) : unreadCall(name));
    return undefined;
  }

  private partAskedFor(call: Call): Value | undefined {
    const { name, self } = call;
    const [{ ownValidator, facts } = UNKNOWN_MAPPER] = this.state.options;
    if (name === 'getOwner') return self;
    if (isPlainView(call)) {
      return objectOf(new MapperViewModel(this, name.startsWith('read') ? call.args[0] : undefined));
    }
    if (name === 'getTypeFactory') return objectOf(new TypeFactoryModel());
    if (name === 'constructType') return new TypeFactoryModel().call(call);
    if (name === 'getPolymorphicTypeValidator') {
      return objectOf(new FixedValidator(ownValidator ?? (this.isJackson3 ? 'unknown' : undefined)));
    }
    if (!/^get(?:(?:S|Des)erializationConfig|VisibilityChecker)$/.test(name)) return undefined;
    return objectOf(new VisibilityModel(facts.visibility));
  }

  /** False for a method that is not known. */
  private setUp(call: Call): boolean {
    const { name, args, scope } = call;
    const configured = name === 'configure' ? modelOf(args[0], MapperModel) : undefined;
    if (configured) configured.update(unreadCall(name));
    else if (name === 'postConfigurer') this.customize(args[0] ?? unknown(), call);
    else if (name === 'registerKotlinModule') this.update(adding('modules', 'KotlinModule'));
    else if (/^findAnd(?:Register|Add)Modules$|^findModulesViaServiceLoader$/.test(name)) {
      const isOff = truthOf(args[0]) === false;
      this.update(isOff ? NO_CHANGE : withFoundModules(scope.machine.container.modules, this.isJackson3));
    } else if (/^(?:registerModules?|addModules?|modules|modulesToInstall)$/.test(name)) {
      // Spring's builder then registers only those that it is given.
      if (name === 'modules') this.update(withFacts({ modules: [], possibleModules: undefined }));
      for (const module of flattened(args)) this.register(module, call);
    } else {
      const change = changeBySetter(call);
      if (change) this.update(change);
      return !!change;
    }
    return true;
  }

  register(module: Value, { site, scope }: Call): void {
    this.update(changeByModule(module));
    const isProjects = module.kind === 'object' ? !!module.instance.class : !!typeOf(module)?.file;
    if (isProjects) knownMethod(callOf('setupModule', module, [objectOf(this)], site, scope));
  }

  private encodings(target?: JavaType): Encoding[] {
    const user = { serializer: null, library: this.isJackson3 ? 'jackson3' : 'jackson2', target } as const;
    return this.states.map((state) => jacksonEncoding(state, user, this.scope.machine.versions));
  }

  private read(call: Call): Value {
    const [source] = call.args;
    const target = call.args.find((one) => one.kind === 'class')?.type ?? call.typeArgs[0];
    if (call.name !== 'readValue' || call.args.length > 2) return unknown(target);
    if (target?.file && this.states.every(({ format }) => format === 'json')) observerIn(source)?.parsedPlainly();
    return readValue(source, this.encodings(target), call, target);
  }

  private write(call: Call): Value {
    const [encodings, value] = [this.encodings(), call.args.at(-1)];
    if (call.name === 'writeValueAsString') return choiceOf(encodings.map((encoding) => jsonText(value, encoding)));
    const bytes = writtenBytes(value, encodings, call);
    return call.args.length > 1 ? writeTo(call.args[0], bytes, call) : bytes;
  }

  override escape({ name, scope, site }: Call): void {
    // A call whose result is used is one that reads with the mapper; a bare statement is there to set it up.
    if (scope.statement !== site.span) return;
    this.update(forgetting(t('The mapper is passed to {method}(), which cannot be followed.', { method: name })));
  }

  override mayBeReplaced(): void {
    this.update(adding('unread', t('A method may put another mapper in its field.')));
  }

  /** Hands it to a callback whose job is to set it up. */
  customize(callback: Value, call: Call): void {
    if (callback.kind === 'unknown') this.update(forgetting(t('A customizer of the mapper cannot be followed.')));
    else callBack(callback, [objectOf(this)], call);
  }
}

/** A writer for a generic type writes other class hints than the mapper does, so it is not one. */
function isPlainView({ name, args: [target] }: Call): boolean {
  if (name === 'readerFor') return target?.kind === 'class';
  if (name === 'writerFor') return target?.kind === 'class' && !!target.type.file && !target.token;
  return !target && /^(?:reader|writer|writerWithDefaultPrettyPrinter)$/.test(name);
}

/** An ObjectWriter or ObjectReader with the settings of its mapper. One that is given more settings is not followed. */
class MapperViewModel extends Model {
  constructor(
    private readonly mapper: MapperModel,
    private readonly target: Value | undefined,
  ) {
    super(knownType(target ? 'ObjectReader' : 'ObjectWriter'));
  }

  call(call: Call): Value | undefined {
    if (!/^(?:writeValue|readValue$)/.test(call.name)) return undefined;
    return this.mapper.call(
      this.target && call.args.length === 1 ? { ...call, args: [...call.args, this.target] } : call,
    );
  }
}

export function mapperStatesOf(value: Value | undefined): readonly MapperState[] {
  const states = presentOptions(value).flatMap((option) => modelOf(option, MapperModel)?.states ?? UNKNOWN_MAPPER);
  return states.length > 0 ? mergedStates(states) : [UNKNOWN_MAPPER];
}

/** What a new Jackson2ObjectMapperBuilder would build. */
export function springMapper({ machine: { container, versions } }: Scope): MapperState {
  const findsParameterNames = !isBefore(versions.boot, 3, 2);
  const modules = WELL_KNOWN_MODULES.filter((name) => findsParameterNames || name !== 'ParameterNamesModule');
  return inOrder([
    withModulesIfPresent(modules, container.modules),
    withFeatures({ DEFAULT_VIEW_INCLUSION: false, FAIL_ON_UNKNOWN_PROPERTIES: false }),
  ])(NEW_MAPPER);
}

function newMapper({ args: [first], scope, site }: Call, type: JavaType): MapperModel {
  const factory = typeOf(first);
  const [, format = 'json'] =
    BINARY_FACTORIES.find(([pattern]) => [type, factory].some((one) => one && pattern.test(simpleName(one)))) ?? [];
  const states = modelOf(first, MapperModel)?.states ?? [{ ...NEW_MAPPER, format, createdAt: locate(site) }];
  return new MapperModel(scope, states, type);
}

/** A static method that sets up the mapper that it is given. */
function changingArgument(change: Change): (call: Call) => Value {
  return ({ args }) => {
    for (const mapper of presentOptions(args[0])) modelOf(mapper, MapperModel)?.update(change);
    return unknown();
  };
}

/** A mapper may come from a class that is not at hand. No other library has these methods. */
function onUnseenMapper(call: Call): Value | undefined {
  const { name, args, self, scope } = call;
  const isMappers = /^writeValueAs(?:String|Bytes)$/.test(name) || (name === 'readValue' && args[1]?.kind === 'class');
  return isMappers && !typeOf(self) ? new MapperModel(scope, [UNKNOWN_MAPPER]).call(call) : undefined;
}

export const JACKSON_MAPPERS: LibraryPart = {
  onValue: onUnseenMapper,
  constructors: {
    'ObjectMapper JsonMapper XmlMapper CBORMapper SmileMapper MessagePackMapper': newMapper,
    Jackson2ObjectMapperBuilder: ({ scope }) => new MapperModel(scope, [springMapper(scope)]),
  },
  statics: {
    'JsonMapper.builder JsonMapper.shared XmlMapper.builder CBORMapper.builder SmileMapper.builder': (call) =>
      call.self.kind === 'static' ? objectOf(newMapper(call, call.self.type)) : undefined,
    'JsonMapper.builderWithJackson2Defaults': ({ scope, site }) =>
      objectOf(new MapperModel(scope, [JACKSON_2_DEFAULTS({ ...NEW_MAPPER, createdAt: locate(site) })])),
    'Jackson2ObjectMapperBuilder.json': ({ scope }) => objectOf(new MapperModel(scope, [springMapper(scope)])),
    'jacksonObjectMapper jacksonMapperBuilder': ({ scope, site }) =>
      objectOf(new MapperModel(scope, [adding('modules', 'KotlinModule')({ ...NEW_MAPPER, createdAt: locate(site) })])),
    jsonMapper: ({ args: [initializer], scope }) => {
      const mapper = objectOf(new MapperModel(scope, [NEW_MAPPER]));
      if (initializer?.kind === 'function') initializer.invoke([], mapper);
      return mapper;
    },
    'GenericJackson2JsonRedisSerializer.registerNullValueSerializer': changingArgument(WITH_NULL_VALUE),
    'SecurityJackson2Modules.enableDefaultTyping': changingArgument(withSecurityTyping),
  },
  placeholders: {
    'ObjectMapper JsonMapper': (type, scope) => new MapperModel(scope, [UNKNOWN_MAPPER], type),
  },
};
