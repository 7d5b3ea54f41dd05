import { t } from '../../language/messages';
import type { CacheSettings } from '../../model/definitions';
import { callBack } from '../evaluate/calls';
import { Model, type Call, type Description } from '../evaluate/model';
import { defined, type Scope } from '../evaluate/scope';
import { concatenation, literalOf, modelOf, presentOptions, textValue, unknown, type Value } from '../evaluate/values';
import { knownType } from '../project/known-types';
import type { Node } from '../syntax/ir';
import { locate, type Site } from '../syntax/locations';
import { someNode } from '../syntax/walk';
import { timeAmong } from './durations';
import type { LibraryPart } from './part';
import { JDK, JDK_WITHOUT_LOADER, STRING } from './encodings';
import { assignedBy, slotOf, unknownAssignment, type Assignment } from './slots';

const CACHE_NAME = '{name}';
/** The methods that return a changed copy without touching serializers or prefix. */
const OTHER_WITHERS = /^(?:disableCachingNullValues|withConversionService|enableTimeToIdle)$/;

interface CacheState {
  key: Assignment;
  value: Assignment;
  keyPrefix?: string;
  ttl?: number;
  /** The call that it all derives from. */
  startedAt?: Site;
}

/** A RedisCacheConfiguration. Each of its methods returns a new one. */
export class CacheConfigurationModel extends Model {
  override readonly isImmutable = true;

  constructor(
    readonly state: CacheState,
    private readonly scope: Scope,
    private readonly madeBy?: { call: Call; first: Call },
  ) {
    super(knownType('RedisCacheConfiguration'));
  }

  override isEquivalentTo(other: Model): boolean {
    if (!(other instanceof CacheConfigurationModel)) return false;
    const isSame = (['key', 'value', 'keyPrefix'] as const).every((name) => this.state[name] === other.state[name]);
    // One of the two will stand for both. Keeping each time to live would make too many alternatives.
    if (isSame && this.state.ttl !== other.state.ttl) this.state.ttl = other.state.ttl = undefined;
    return isSame;
  }

  override describe(): Description {
    return describeCaches([cacheSettings([this], this.scope)]);
  }

  call(call: Call): Value | undefined {
    const serializer = call.name === 'getValueSerializationPair' ? this.state.value.serializer : undefined;
    if (serializer && 'kind' in serializer) return serializer;
    const change = changeBy(call);
    if (!change) return undefined;
    const isChained = this.madeBy && continuesChain(call, this.madeBy.call);
    const copy = new CacheConfigurationModel({ ...this.state, ...change }, call.scope, {
      call,
      first: isChained ? this.madeBy.first : call,
    });
    for (const id of this.trail) copy.trail.add(id);
    return defined(copy, call.scope);
  }

  override discarded(statement: Site, scope: Scope): void {
    if (!this.madeBy) return;
    const { call, first } = this.madeBy;
    const isHere =
      call.site.unit === statement.unit &&
      call.site.span.start >= statement.span.start &&
      call.site.span.end <= statement.span.end;
    const original = modelOf(first.self, CacheConfigurationModel);
    if (!isHere || !original) return;
    const losesSerializer = this.state.value !== original.state.value || this.state.key !== original.state.key;
    const receiver =
      call.site.span === statement.span && canReassign(first.receiverText, scope) ? first.receiverText : undefined;
    scope.frame.root.observations.push({
      kind: 'discarded',
      site: call.site,
      method: first.name,
      receiver,
      losesSerializer,
      target: this,
    });
  }
}

/** Whether nothing but this call uses the result of the earlier one, which a local may hold in between. */
function continuesChain({ site, receiverText, scope }: Call, earlier: Call): boolean {
  if (site.unit !== earlier.site.unit) return false;
  if (site.span.start === earlier.site.span.start) return true;
  if (!receiverText) return false;
  let isHeld = false;
  let mentions = 0;
  someNode(scope.frame.method?.body, (node) => {
    if (node.kind === 'name' && node.name === receiverText) mentions++;
    isHeld ||= node.kind === 'local' && node.name === receiverText && node.value === earlier.site.span;
    return mentions > 1;
  });
  return isHeld && mentions === 1;
}

/** Whether it names a local that is neither final nor captured by a lambda. */
function canReassign(name: string | undefined, { frame: { method, owner } }: Scope): boolean {
  const { text, language } = owner.unit;
  const declares = (node: Node): boolean =>
    node.kind === 'local' &&
    node.name === name &&
    (language === 'java' ? !/^final\b/.test(text.slice(node.start, node.end)) : text.startsWith('var', node.start));
  const captures = (node: Node): boolean =>
    (node.kind === 'lambda' || node.kind === 'new') &&
    someNode(
      node.kind === 'lambda' ? node.body : node.body && node,
      (inner) => inner.kind === 'name' && inner.name === name,
    );
  return someNode(method?.body, declares) && (language === 'kotlin' || !someNode(method?.body, captures));
}

function changeBy(call: Call): Partial<CacheState> | undefined {
  const [argument = unknown()] = call.args;
  switch (call.name) {
    case 'serializeKeysWith':
      return { key: assignedBy(call) };
    case 'serializeValuesWith':
      return { value: assignedBy(call) };
    case 'prefixCacheNameWith':
      return { keyPrefix: literalOf(concatenation([argument, textValue(`${CACHE_NAME}::`)])) };
    case 'prefixKeysWith':
      return { keyPrefix: literalOf(argument) };
    case 'computePrefixWith':
      return { keyPrefix: literalOf(callBack(argument, [textValue(CACHE_NAME)], call)) };
    case 'entryTtl':
      return { ttl: timeAmong(call.args) };
    case 'disableKeyPrefix':
      return { keyPrefix: '' };
    default:
      return OTHER_WITHERS.test(call.name) ? {} : undefined;
  }
}

export function defaultCacheConfiguration(
  scope: Scope,
  options: { hasClassLoader: boolean; startedAt?: Site; keyPrefix?: string; ttl?: number },
): CacheConfigurationModel {
  const key: Assignment = {
    serializer: STRING,
    origin: 'preset',
    reason: t('A Redis cache writes its keys as strings.'),
  };
  const reason = t('Nothing calls serializeValuesWith(), so the cache uses JDK serialization.');
  const value: Assignment = {
    serializer: options.hasClassLoader
      ? JDK
      : { ...JDK_WITHOUT_LOADER, createdAt: options.startedAt && locate(options.startedAt) },
    origin: 'default',
    reason,
  };
  return new CacheConfigurationModel({ key, value, keyPrefix: `${CACHE_NAME}::`, ...options }, scope);
}

function unknownCacheConfiguration(scope: Scope, reason: string): CacheConfigurationModel {
  const assignment = unknownAssignment(t('The cache configuration is not known. {reason}', { reason }));
  return new CacheConfigurationModel({ key: assignment, value: assignment }, scope);
}

export function configurationsIn(value: Value | undefined, scope: Scope): CacheConfigurationModel[] {
  return presentOptions(value ?? unknown()).map(
    (option) =>
      modelOf(option, CacheConfigurationModel) ?? unknownCacheConfiguration(scope, t('It cannot be followed.')),
  );
}

/** The settings of one cache that has any of these configurations. */
export function cacheSettings(options: readonly CacheConfigurationModel[], scope: Scope, name?: string): CacheSettings {
  const states = options.map(({ state }) => state);
  const agreed = <Name extends keyof CacheState>(name: Name): CacheState[Name] | undefined =>
    states.every((state) => state[name] === states[0]?.[name]) ? states[0]?.[name] : undefined;
  return {
    ...(name !== undefined && { name }),
    slots: {
      key: slotOf(
        states.map(({ key }) => key),
        scope,
      ),
      value: slotOf(
        states.map(({ value }) => value),
        scope,
      ),
    },
    keyPrefix: agreed('keyPrefix'),
    ttl: agreed('ttl'),
  };
}

export function describeCaches(caches: CacheSettings[]): Description {
  return { kind: 'cache', slots: caches[0]!.slots, caches };
}

export function prefixOfCache({ keyPrefix }: CacheSettings, name: string): string | undefined {
  return keyPrefix?.replaceAll(CACHE_NAME, name);
}

function prefixFunction(prefix: Value): Value {
  return { kind: 'function', invoke: ([name = unknown()]) => concatenation([prefix, name, textValue('::')]) };
}

export const CACHE_CONFIGURATIONS: LibraryPart = {
  statics: {
    'RedisCacheConfiguration.defaultCacheConfig': ({ args, scope, site }) =>
      defined(defaultCacheConfiguration(scope, { hasClassLoader: args.length > 0, startedAt: site }), scope),
    'CacheKeyPrefix.simple': () => prefixFunction(textValue('')),
    'CacheKeyPrefix.prefixed': ({ args }) => prefixFunction(args[0] ?? unknown()),
  },
  placeholders: { RedisCacheConfiguration: (_, scope, reason) => unknownCacheConfiguration(scope, reason) },
};
