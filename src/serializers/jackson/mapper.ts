// An ObjectMapper: its settings, and what it has worked out about classes.
import { t } from '../../language/messages';
import type { ClassDescription, ClassLookup } from '../../model/class-description';
import type { Encoding, JsonSettings, JsonTyping } from '../../model/definitions';
import { isBefore, type MapperFacts, type Version } from '../../model/serializer-facts';
import type { Side } from '../library';
import { DEFAULTS, isFollowed, isKnownModule, lenientValue, loosensSyntax, type Feature } from './features';

const NO_FACTS: MapperFacts = {
  modules: [],
  features: {},
  visibility: [],
  mixIns: [],
  handlers: [],
  unread: [t('The configuration of the mapper is not known.')],
};
/** The newest and the oldest version that stand in for one that is not known. */
const ASSUMED = {
  jackson2: [
    [2, 21],
    [2, 13],
  ],
  jackson3: [
    [3, 1],
    [3, 0],
  ],
} as const;
const BUILT_INTO_JACKSON_3 = ['JavaTimeModule', 'Jdk8Module'];
const MODULE_ALIASES: Readonly<Record<string, string>> = {
  JSR310Module: 'JavaTimeModule',
  CoreJacksonModule: 'CoreJackson2Module',
};

export type Module = 'JavaTimeModule' | 'Jdk8Module' | 'ParameterNamesModule' | 'KotlinModule' | 'CoreJackson2Module';
export type Handler = MapperFacts['handlers'][number];
/** `spring-2.7.2` gives a hint to everything but boxes. */
export type Typing = JsonTyping | 'spring-2.7.2';

const mappers = new WeakMap<JsonSettings, WeakMap<ClassLookup, Mapper>>();

export function mapperOf({ encoding, classes }: Side): Mapper {
  const settings = encoding.json!;
  let byClasses = mappers.get(settings);
  if (!byClasses) mappers.set(settings, (byClasses = new WeakMap()));
  let mapper = byClasses.get(classes);
  if (!mapper) byClasses.set(classes, (mapper = new Mapper(encoding, classes, true)));
  return mapper;
}

/**
 * If the code leaves a fact open, the hopeful mapper takes the value with which most is read, and its `wary` twin takes
 * the other. An outcome is sure if both agree.
 */
export class Mapper {
  readonly settings: JsonSettings;
  readonly facts: MapperFacts;
  readonly isJackson3: boolean;
  readonly hasTyping: boolean;
  readonly typing?: Typing;
  /** Why the set-up may differ from the facts. */
  readonly unread?: string;
  readonly hasLooseSyntax: boolean;
  /** The open facts that were asked for. They stay, since the answers live on in what was worked out from them. */
  private readonly guesses = new Set<string>();
  private readonly tables = new Map<object, Map<string, unknown>>();
  private twin?: Mapper;

  constructor(
    readonly encoding: Encoding,
    readonly classes: ClassLookup,
    private readonly isHopeful: boolean,
  ) {
    this.settings = encoding.json!;
    this.facts = this.settings.mapper ?? NO_FACTS;
    this.isJackson3 = this.settings.library === 'jackson3';
    this.hasTyping = encoding.format === 'json-typed';
    this.typing = typingOf(this.settings, this.facts.springVersion, this.isJackson3);
    const { features, modules, unread } = this.facts;
    const names = Object.keys(features);
    const feature = names.find((name) => !isFollowed(name));
    const other = feature ?? modules.find((name) => !isKnownModule(name));
    this.unread = unread[0] ?? (other && t('This tool cannot check {other}.', { other }));
    this.hasLooseSyntax = names.some((name) => loosensSyntax(name) && features[name] !== false);
  }

  get wary(): Mapper {
    return (this.twin ??= new Mapper(this.encoding, this.classes, false));
  }

  get hasGuessed(): boolean {
    return this.guesses.size > 0;
  }

  /** Why this mapper and its twin may differ. */
  get doubt(): string {
    return [...this.guesses].sort().join(' ');
  }

  keepsParameterNames({ hasParameterNames }: ClassDescription): boolean {
    if (hasParameterNames === undefined) {
      this.guesses.add(t('The build does not show whether classes are compiled with -parameters.'));
    }
    return hasParameterNames ?? this.isHopeful;
  }

  isOn(feature: Feature): boolean {
    const given = this.facts.features[feature];
    if (given !== null) return given ?? DEFAULTS[feature][this.isJackson3 ? 1 : 0];
    this.guesses.add(t('{feature} is set at run time.', { feature }));
    return lenientValue(feature) === this.isHopeful;
  }

  /** Whether jackson-databind is older than the given version. */
  isBefore(major: number, minor: number): boolean {
    const { version } = this.facts;
    if (major !== (this.isJackson3 ? 3 : 2)) return major === 3;
    if (version && version.length > 1) return version[1]! < minor;
    const [newest, oldest] = ASSUMED[this.isJackson3 ? 'jackson3' : 'jackson2'];
    if (minor > oldest[1]) this.guesses.add(t('The build does not show the version of Jackson.'));
    return (this.isHopeful ? newest : oldest)[1] < minor;
  }

  has(module: Module): boolean {
    const isIt = (name: string): boolean => (MODULE_ALIASES[name] ?? name) === module;
    if (this.facts.modules.some(isIt) || (this.isJackson3 && BUILT_INTO_JACKSON_3.includes(module))) return true;
    if (!this.facts.possibleModules?.some(isIt)) return false;
    this.guesses.add(t('The build does not show whether {module} is on the class path.', { module }));
    return this.isHopeful;
  }

  /** From Spring Data Redis 3.0, a generic serializer parses the value once to find the class of its root. */
  get looksUpRootClass(): boolean {
    if (!this.hasTyping || !(this.encoding.wraps ?? this.encoding.serializer)?.startsWith('GenericJackson')) {
      return false;
    }
    return !isBefore(this.facts.springVersion, 3);
  }

  /** The last one that is registered wins. */
  handlerFor(type: string, direction: Handler['direction']): Handler | undefined {
    return this.facts.handlers.findLast((handler) => handler.type === type && handler.direction === direction);
  }

  /** Keeps what `make` gives for a key. `table` is any object that stands for the kind of result. */
  remember<Result>(table: object, key: string, make: () => Result): Result {
    let results = this.tables.get(table);
    if (!results) this.tables.set(table, (results = new Map<string, unknown>()));
    if (!results.has(key)) results.set(key, make());
    return results.get(key) as Result;
  }
}

function typingOf({ typing }: JsonSettings, spring: Version | undefined, isJackson3: boolean): Typing | undefined {
  if (typing !== 'spring' || isJackson3) return typing;
  if (isBefore(spring, 2, 7)) return 'NON_FINAL';
  if (spring?.length !== 3 || !isBefore(spring, 2, 7, 3)) return typing;
  return isBefore(spring, 2, 7, 2) ? 'EVERYTHING' : 'spring-2.7.2';
}
