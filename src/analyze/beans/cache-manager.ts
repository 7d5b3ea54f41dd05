import { isBefore } from '../../model/serializer-facts';
import { callBack, callOf } from '../evaluate/calls';
import type { Scope } from '../evaluate/scope';
import { modelOf, objectOf, presentOptions, typeOf, type Value } from '../evaluate/values';
import {
  configurationsIn,
  defaultCacheConfiguration,
  type CacheConfigurationModel,
} from '../library/cache-configurations';
import { CacheManagerModel, RedisCacheManagerModel, TemplateCacheManagerModel } from '../library/cache-managers';
import { timeInSetting } from '../library/durations';
import { TemplateModel } from '../library/templates';
import { knownType, libraryName } from '../project/known-types';
import { hasLibrary } from '../project/modules';
import { beansFor, type Application } from './applications';
import { bootBeanId } from './boot-declarations';
import type { SpringContainer } from './container';
import { isBeanOf, type BeanDeclaration } from './declarations';
import { resolveIn } from './resolution';

/** Providers that Spring Boot prefers to Redis. */
const PREFERRED_PROVIDERS = /^(?:cache-api|ehcache|hazelcast|infinispan|couchbase)/;

const IN_MEMORY = /^(?:Caffeine|ConcurrentMap|Simple|NoOp|EhCache|Guava|Hazelcast)CacheManager$/;

/** What may stand behind `@Cacheable`. */
export type CacheManagerOption = CacheManagerModel | 'not-redis' | 'unknown';

/** The manager behind `@Cacheable`, where it is certain and stores in Redis. */
export function cacheManagerOf(...question: Parameters<typeof cacheManagerOptions>): CacheManagerModel | undefined {
  const [only, other] = cacheManagerOptions(...question);
  return !other && only instanceof CacheManagerModel ? only : undefined;
}

/** Several if conditions choose between them. */
export function cacheManagerOptions(
  application: Application,
  name: string | undefined,
  container: SpringContainer,
  scope: Scope,
): CacheManagerOption[] {
  if (!application.markers.some(({ kind }) => kind === 'caching')) return [application.doubt ? 'unknown' : 'not-redis'];
  const { file } = scope.frame.owner.unit;
  const beans = beansFor(application, file);
  const hasUntypedBean = beans.some(({ types, names }) => types.length === 0 && /cache/i.test(names[0]!));
  if (beans.some((bean) => isBeanOf(bean, 'CacheResolver')) || hasUntypedBean) return ['unknown'];
  const hasOwn = beans.some((bean) => isBeanOf(bean, 'CacheManager') || /cacheManager/i.test(bean.names[0]!));
  if (hasOwn || name) {
    const { beans: chosen } = resolveIn(application, { type: knownType('CacheManager'), qualifier: name, file });
    const values = chosen.flatMap((bean) => presentOptions(container.valueOf(bean, scope)));
    return values.length === 0 ? ['unknown'] : values.map(optionOf);
  }
  if (overridesManager(beans, scope)) return ['unknown'];
  if (!bootCachesInRedis(application, scope)) return [mayBeChosenLater(application, scope) ? 'unknown' : 'not-redis'];
  return [application.doubt ? 'unknown' : (bootManager(application, beans, container, scope) ?? 'unknown')];
}

function optionOf(value: Value): CacheManagerOption {
  return modelOf(value, CacheManagerModel) ?? (IN_MEMORY.test(libraryName(typeOf(value))) ? 'not-redis' : 'unknown');
}

function bootManager(
  application: Application,
  beans: BeanDeclaration[],
  container: SpringContainer,
  scope: Scope,
): CacheManagerModel | undefined {
  const ofType = (type: string): BeanDeclaration[] => beans.filter((bean) => isBeanOf(bean, type));
  if (isBefore(application.module.versions.boot, 2)) return oldBootManager(application, container, scope);

  const [configuration, another] = ofType('RedisCacheConfiguration');
  if (another) return undefined;
  const defaults = configuration
    ? configurationsIn(container.valueOf(configuration, scope), scope)
    : [bootDefaults(application, scope)];
  const manager = new RedisCacheManagerModel(scope, defaults);
  const customizers = ofType('RedisCacheManagerBuilderCustomizer');
  for (const bean of customizers) {
    const customizer = container.valueOf(bean, scope);
    if (customizer.kind === 'unknown') return undefined;
    callBack(customizer, [objectOf(manager)], callOf('customize', customizer, [], scope.frame.root.site, scope));
  }
  return Object.assign(manager, {
    source: (configuration ?? customizers[0])?.id ?? bootBeanId(application, 'cacheManager'),
  });
}

/** A CachingConfigurer can supply a manager that is not a bean. */
function overridesManager(beans: BeanDeclaration[], { machine }: Scope): boolean {
  return beans.some(
    (bean) =>
      isBeanOf(bean, 'CachingConfigurer', 'CachingConfigurerSupport') &&
      machine.project.classes
        .of(bean.owner)
        ?.declaration.methods.some(({ name }) => name === 'cacheManager' || name === 'cacheResolver'),
  );
}

function mayBeChosenLater({ module }: Application, { machine }: Scope): boolean {
  return machine.project.setting(module.reaches, 'spring.cache.type').some((type) => type.includes('${'));
}

function bootCachesInRedis({ module }: Application, { machine }: Scope): boolean {
  const types = machine.project.setting(module.reaches, 'spring.cache.type');
  if (types.length > 0) return types.some((type) => type.toLowerCase() === 'redis');
  const providers = machine.project.clients.all.flatMap(({ providesJCache, groups = [] }) =>
    providesJCache ? groups : [],
  );
  return !hasLibrary(module, PREFERRED_PROVIDERS) && !module.libraries.some(({ group }) => providers.includes(group));
}

function bootDefaults({ module }: Application, scope: Scope): CacheConfigurationModel {
  const setting = (name: string): string | undefined =>
    scope.machine.project.setting(module.reaches, `spring.cache.redis.${name}`)[0];
  const prefix = setting('key-prefix');
  const replacesName = prefix !== undefined && isBefore(module.versions.boot, 2, 3);
  const keyPrefix = setting('use-key-prefix') === 'false' ? '' : replacesName ? prefix : `${prefix ?? ''}{name}::`;
  const [ttl, ...ofProfiles] = scope.machine.project
    .setting(module.reaches, 'spring.cache.redis.time-to-live')
    .map(timeInSetting);
  return defaultCacheConfiguration(scope, {
    ttl: ofProfiles.every((one) => one === ttl) ? ttl : undefined,
    hasClassLoader: true,
    keyPrefix: keyPrefix.includes('${') ? undefined : keyPrefix,
  });
}

function oldBootManager(
  application: Application,
  container: SpringContainer,
  scope: Scope,
): CacheManagerModel | undefined {
  const type = knownType('RedisTemplate', knownType('Object'), knownType('Object'));
  const [bean] = resolveIn(application, { type, name: 'redisTemplate', file: scope.frame.owner.unit.file }).beans;
  const template = bean && modelOf(container.valueOf(bean, scope), TemplateModel);
  return (
    template &&
    Object.assign(new TemplateCacheManagerModel(template, '{name}:'), {
      source: bootBeanId(application, 'cacheManager'),
    })
  );
}
