import { callBack, callOf } from '../evaluate/calls';
import type { Model } from '../evaluate/model';
import type { Scope } from '../evaluate/scope';
import { objectOf } from '../evaluate/values';
import { bootReactiveTemplate } from '../library/reactive';
import { RedissonModel, unknownClient } from '../library/redisson';
import { bootTemplate } from '../library/templates';
import type { BootBeanName } from './boot-declarations';
import { bootMapper } from './boot-mapper';
import type { SpringContainer } from './container';
import { isBeanOf } from './declarations';

const REDISSON_SETTINGS = ['spring.redis', 'spring.data.redis'].flatMap((prefix) => [
  `${prefix}.redisson.file`,
  `${prefix}.redisson.config`,
]);

/** One of the beans that auto-configuration supplies. */
export function bootModel(name: BootBeanName, container: SpringContainer, scope: Scope): Model {
  switch (name) {
    case 'redisTemplate':
      return bootTemplate('RedisTemplate', scope);
    case 'stringRedisTemplate':
      return bootTemplate('StringRedisTemplate', scope);
    case 'reactiveRedisTemplate':
      return bootReactiveTemplate('ReactiveRedisTemplate', scope);
    case 'reactiveStringRedisTemplate':
      return bootReactiveTemplate('ReactiveStringRedisTemplate', scope);
    case 'jacksonObjectMapper':
      return bootMapper(container, scope);
    case 'redisson':
      return starterClient(container, scope);
  }
}

/** The client of Redisson's starter, after the application's customizers. */
function starterClient(container: SpringContainer, scope: Scope): Model {
  const { applications, machine } = container;
  const isConfigured = applications.some(({ module }) =>
    REDISSON_SETTINGS.some((name) => machine.project.setting(module.reaches, name).length > 0),
  );
  const client = isConfigured ? unknownClient(scope, 'The Config is read from a setting.') : new RedissonModel(scope);
  const customizers = applications[0]?.beans.filter((bean) => isBeanOf(bean, 'RedissonAutoConfigurationCustomizer'));
  // In a root of its own, since setting the codec must not make the caller a definition.
  machine.peek(scope.frame.owner, (inner) => {
    for (const bean of customizers ?? []) {
      const customizer = container.valueOf(bean, inner);
      const call = callOf('customize', customizer, [], inner.frame.root.site, inner);
      if (customizer.kind === 'unknown') client.escape(call);
      else callBack(customizer, [objectOf(client)], call);
    }
    return undefined;
  });
  return client;
}
