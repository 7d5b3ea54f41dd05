import { isBefore } from '../../model/serializer-facts';
import { callBack, callOf } from '../evaluate/calls';
import type { Scope } from '../evaluate/scope';
import { modelOf, objectOf, presentOptions } from '../evaluate/values';
import {
  configurationsIn,
  defaultCacheConfiguration,
  type CacheConfigurationModel,
} from '../library/cache-configurations';
import { CacheManagerModel, RedisCacheManagerModel, TemplateCacheManagerModel } from '../library/cache-managers';
import { timeInSetting } from '../library/durations';
import { TemplateModel } from '../library/templates';
import { knownType } from '../project/known-types';
import { hasLibrary } from '../project/modules';
import { beansFor, type Application } from './applications';
import { bootBeanId } from './boot-declarations';
import type { SpringContainer } from './container';
import { isBeanOf, type BeanDeclaration } from './declarations';
import { resolveIn } from './resolution';

/** Providers that Spring Boot prefers to Redis. Redisson is one, since it implements JCache. */
const PREFERRED_PROVIDERS = /^(?:cache-api|ehcache|hazelcast|infinispan|couchbase|redisson)/;

/** The manager behind `@Cacheable`, where it is certain and stores in Redis. */
export function cacheManagerOf(
  application: Application,
  name: string | undefined,
  container: SpringContainer,
  scope: Scope,
): CacheManagerModel | undefined {
  if (!application.markers.some(({ kind }) => kind === 'caching')) return undefined;
  const { file } = scope.frame.owner.unit;
  const beans = beansFor(application, file);
  const ofType = (type: string): BeanDeclaration[] => beans.filter((bean) => isBeanOf(bean, type));
  const hasUntypedBean = beans.some(({ types, names }) => types.length === 0 && /cache/i.test(names[0]!));
  if (ofType('CacheResolver').length > 0 || hasUntypedBean) return undefined;
  const hasOwn = ofType('CacheManager').length > 0 || beans.some(({ names }) => /cacheManager/i.test(names[0]!));
  if (hasOwn || name) {
    const { beans: chosen } = resolveIn(application, { type: knownType('CacheManager'), qualifier: name, file });
    const [value, other] = chosen.flatMap((bean) => presentOptions(container.valueOf(bean, scope)));
    return other ? undefined : modelOf(value, CacheManagerModel);
  }
  if (!bootCachesInRedis(application, scope) || overridesManager(beans, scope)) return undefined;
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

function bootCachesInRedis({ module, doubt }: Application, { machine }: Scope): boolean {
  const types = machine.project.setting(module.reaches, 'spring.cache.type');
  if (doubt) return false;
  return types.length > 0
    ? types.some((type) => type.toLowerCase() === 'redis')
    : !hasLibrary(module, PREFERRED_PROVIDERS);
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
