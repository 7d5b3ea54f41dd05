import type { Model } from '../evaluate/model';
import type { Scope } from '../evaluate/scope';
import { bootReactiveTemplate } from '../library/reactive';
import { bootTemplate } from '../library/templates';
import { startersOf } from './boot-declarations';
import { bootMapper } from './boot-mapper';
import type { SpringContainer } from './container';

/** One of the beans that auto-configuration supplies. */
export function bootModel(name: string, container: SpringContainer, scope: Scope): Model {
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
    default:
      return startersOf(scope.machine.project)
        .find((starter) => starter.name === name)!
        .create(container, scope);
  }
}
