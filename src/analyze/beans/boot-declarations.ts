import { isBefore } from '../../model/serializer-facts';
import { knownType } from '../project/known-types';
import { hasLibrary, type Module } from '../project/modules';
import type { Start } from './applications';
import { isBeanOf, type BeanDeclaration } from './declarations';

export type BootBeanName = keyof typeof BOOT_BEANS;

/** Each bean's class, then the classes above it, and whether a bean of its type or of its name displaces it. */
const BOOT_BEANS = {
  redisTemplate: { classes: ['RedisTemplate', 'RedisOperations'], holds: 'Object', displacedBy: 'name' },
  stringRedisTemplate: {
    classes: ['StringRedisTemplate', 'RedisTemplate', 'RedisOperations'],
    holds: 'String',
    displacedBy: 'type',
  },
  reactiveRedisTemplate: {
    classes: ['ReactiveRedisTemplate', 'ReactiveRedisOperations'],
    holds: 'Object',
    displacedBy: 'name',
  },
  reactiveStringRedisTemplate: {
    classes: ['ReactiveStringRedisTemplate', 'ReactiveRedisTemplate', 'ReactiveRedisOperations'],
    holds: 'String',
    displacedBy: 'name',
  },
  jacksonObjectMapper: { classes: ['ObjectMapper', 'JsonMapper'], holds: undefined, displacedBy: 'type' },
  redisson: { classes: ['RedissonClient'], holds: undefined, displacedBy: 'type' },
} as const;

/** The auto-configurations that register those beans. A starter that comes after them finds the beans there. */
export function bootConfigurations({ versions: { boot } }: Module): Map<string, string[]> {
  const [redis, jackson] =
    boot && !isBefore(boot, 4)
      ? ['data.redis.autoconfigure.DataRedis', 'jackson.autoconfigure.Jackson']
      : ['autoconfigure.data.redis.Redis', 'autoconfigure.jackson.Jackson'];
  const boots = (name: string): string => `org.springframework.boot.${name}AutoConfiguration`;
  return new Map([
    [boots(redis), ['redisTemplate', 'stringRedisTemplate']],
    [boots(`${redis}Reactive`), ['reactiveRedisTemplate', 'reactiveStringRedisTemplate']],
    [boots(jackson), ['jacksonObjectMapper']],
    ...['', 'V2', 'V4'].map((suffix): [string, string[]] => [
      `org.redisson.spring.starter.RedissonAutoConfiguration${suffix}`,
      ['redisTemplate', 'stringRedisTemplate', 'redisson'],
    ]),
  ]);
}

export function bootBeanId(application: Start, name: string): string {
  return `${application.id}#spring-boot.${name}`;
}

function isSupplied(name: string, module: Module): boolean {
  if (name === 'redisson') return hasLibrary(module, /^redisson-spring-boot-starter$/);
  return name !== 'reactiveStringRedisTemplate' || !isBefore(module.versions.boot, 2, 2);
}

/** The beans that Spring Boot adds to an application that has these of its own. */
export function bootDeclarations(application: Start, own: BeanDeclaration[]): BeanDeclaration[] {
  return Object.entries(BOOT_BEANS).flatMap(([name, { classes, holds, displacedBy }]) => {
    if (!isSupplied(name, application.module)) return [];
    const displaces = (bean: BeanDeclaration): boolean =>
      bean.names.includes(name) || (displacedBy === 'type' && isBeanOf(bean, classes[0]));
    const rivals = own.filter(displaces);
    if (rivals.some(({ isUnsure }) => !isUnsure)) return [];
    const args = holds ? [knownType(holds), knownType(holds)] : [];
    return [
      {
        id: bootBeanId(application, name),
        names: [name],
        qualifiers: [],
        ...(rivals.length > 0 && { condition: 'missing' as const }),
        types: classes.map((one) => knownType(one, ...args)),
      },
    ];
  });
}
