import { isBefore } from '../../model/serializer-facts';
import type { CacheSettings } from '../../model/definitions';
import type { JavaType } from '../../model/java-types';
import type { Cell } from '../evaluate/heap';
import { Model, type Call, type Description } from '../evaluate/model';
import { defined, touch, type Scope } from '../evaluate/scope';
import { literalOf, modelOf, objectOf, presentOptions, truthOf, typeOf, unknown, type Value } from '../evaluate/values';
import { isMap, isType, knownType } from '../project/known-types';
import type { Site } from '../syntax/locations';
import {
  CacheConfigurationModel,
  cacheSettings,
  configurationsIn,
  defaultCacheConfiguration,
  describeCaches,
} from './cache-configurations';
import type { LibraryPart } from './part';
import { TemplateModel } from './templates';

/** Any cache manager that stores in Redis. */
export abstract class CacheManagerModel extends Model {
  abstract settingsOf(name: string): CacheSettings;

  abstract override describe(): Description;
}

/** A RedisCacheManager of 2.0 or later, and its builder. */
export class RedisCacheManagerModel extends CacheManagerModel {
  override readonly isFluent = true;
  private readonly defaults: Cell<CacheConfigurationModel>;
  /** The name is absent where it is not a constant. */
  private readonly caches: { name?: string; options: readonly CacheConfigurationModel[] }[] = [];
  /** False for a builder until `cacheDefaults` is called. */
  hasOwnDefaults = false;
  /** True for the builder that Boot passes to a customizer. */
  isCustomized = false;

  constructor(
    private readonly scope: Scope,
    defaults: readonly CacheConfigurationModel[],
    type: JavaType = knownType('RedisCacheManager'),
  ) {
    super(type);
    this.defaults = scope.machine.heap.cell(...defaults);
  }

  /** The `defaultCacheConfig()` call behind the defaults, where there is just one. */
  get startedAt(): Site | undefined {
    const sites = new Set(this.defaults.options.map(({ state }) => state.startedAt));
    return sites.size === 1 ? [...sites][0] : undefined;
  }

  settingsOf(name: string): CacheSettings {
    const named = this.caches.findLast((cache) => cache.name === name)?.options;
    const possible = this.caches.flatMap((cache) => (cache.name === undefined ? cache.options : []));
    return cacheSettings(named ?? [...this.defaults.options, ...possible], this.scope, name);
  }

  describe(): Description {
    for (const { trail } of [...this.defaults.options, ...this.caches.flatMap(({ options }) => options)]) {
      trail.forEach((id) => this.trail.add(id));
    }
    const names = new Set(this.caches.flatMap(({ name }) => name ?? []));
    const caches = [
      cacheSettings(this.defaults.options, this.scope),
      ...[...names].map((name) => this.settingsOf(name)),
    ];
    if (this.hasOwnDefaults || this.caches.length === 0) return describeCaches(caches);
    // What leaves the defaults alone is about the caches that it names. A manager still gives other names the defaults.
    const options = [
      ...this.caches.flatMap((cache) => cache.options),
      ...(this.isCustomized ? [] : this.defaults.options),
    ];
    return { ...describeCaches(caches), slots: cacheSettings(options, this.scope).slots };
  }

  addCaches(configurations: Value | undefined): void {
    for (const map of presentOptions(configurations)) {
      const entries =
        map.kind === 'list' ? map.items.map((item, index) => [map.keys?.[index], item]) : [[undefined, unknown()]];
      for (const [name, item] of entries) {
        this.caches.push({ name: literalOf(name), options: configurationsIn(item, this.scope) });
      }
    }
  }

  call(call: Call): Value | undefined {
    const { name, args, self, scope } = call;
    if (name === 'cacheDefaults' && !args[0]) return objectOf(this.defaults.options[0]!);
    if (name === 'cacheDefaults') {
      scope.machine.heap.write(this.defaults, ...configurationsIn(args[0], scope));
      this.hasOwnDefaults = true;
    } else if (name === 'withCacheConfiguration') {
      this.caches.push({ name: literalOf(args[0]), options: configurationsIn(args[1], scope) });
    } else if (name === 'withInitialCacheConfigurations') {
      this.addCaches(args[0]);
    } else if (name === 'initialCacheNames') {
      // These caches take the defaults as they stand now.
      const names = args[0]?.kind === 'list' ? args[0].items : [];
      for (const one of names) this.caches.push({ name: literalOf(one), options: this.defaults.options });
    } else if (name !== 'build') {
      return /^get(?:Configured)?Cache/.test(name) ? unknown() : undefined;
    }
    touch(self, scope);
    return self;
  }
}

/** Spring Data Redis 1.x: the manager writes through a template. */
export class TemplateCacheManagerModel extends CacheManagerModel {
  constructor(
    private readonly template: TemplateModel,
    private keyPrefix: string | undefined,
    type: JavaType = knownType('RedisCacheManager'),
  ) {
    super(type);
  }

  settingsOf(): CacheSettings {
    return { slots: { key: this.template.slot('key'), value: this.template.slot('value') }, keyPrefix: this.keyPrefix };
  }

  describe(): Description {
    return { ...describeCaches([this.settingsOf()]), borrowsSlots: true };
  }

  call({ name, args }: Call): Value | undefined {
    if (name === 'setUsePrefix') {
      this.keyPrefix = truthOf(args[0]) === undefined ? undefined : truthOf(args[0]) ? '{name}:' : '';
    } else if (name === 'setCachePrefix') this.keyPrefix = undefined;
    else return undefined;
    return unknown();
  }
}

function newManager({ args, scope }: Call, type: JavaType): Model {
  const configuration = args.find((argument) =>
    presentOptions(argument).some((option) => modelOf(option, CacheConfigurationModel)),
  );
  const isOld = isBefore(scope.machine.versions.dataRedis, 2) || args.length === 1;
  const template =
    modelOf(presentOptions(args[0])[0], TemplateModel) ??
    (isOld && !configuration ? scope.machine.library.placeholder(knownType('RedisTemplate'), scope) : undefined);
  if (template instanceof TemplateModel) return new TemplateCacheManagerModel(template, '', type);
  const manager = new RedisCacheManagerModel(scope, configurationsIn(configuration, scope), type);
  manager.hasOwnDefaults = true;
  manager.addCaches(args.find((argument) => isMap(typeOf(argument))));
  return manager;
}

function newBuilder({ scope }: Call): Value {
  return defined(
    new RedisCacheManagerModel(scope, [defaultCacheConfiguration(scope, { hasClassLoader: false })]),
    scope,
  );
}

export const CACHE_MANAGERS: LibraryPart = {
  constructors: { RedisCacheManager: newManager },
  onValue: ({ self, name, args }) =>
    name === 'customize' && isType(typeOf(self), 'CacheManagerCustomizers') ? args[0] : undefined,
  statics: {
    'RedisCacheManager.builder RedisCacheManager.create RedisCacheManagerBuilder.fromConnectionFactory RedisCacheManagerBuilder.fromCacheWriter':
      newBuilder,
    'TransactionAwareCacheManagerProxy.new': ({ args }) => args[0],
  },
};
