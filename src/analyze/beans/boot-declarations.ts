import { isBefore } from '../../model/serializer-facts';
import type { ClientBeans } from '../clients/client-library';
import { knownType } from '../project/known-types';
import { hasLibrary, type Module } from '../project/modules';
import type { Project } from '../project/project';
import type { Start } from './applications';
import { isBeanOf, type BeanDeclaration } from './declarations';

interface BootBean {
  /** Its class, then the classes above it. */
  classes: string[];
  holds?: string;
  /** Whether a bean of its type displaces it, or only one of its name. */
  displacedBy: 'name' | 'type';
}

type Starter = NonNullable<ClientBeans['starter']>;

export function startersOf({ clients }: Project): Starter[] {
  return clients.all.flatMap(({ beans }) => beans?.starter ?? []);
}

const BOOT_BEANS: Readonly<Record<string, BootBean>> = {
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
  jacksonObjectMapper: { classes: ['ObjectMapper', 'JsonMapper'], displacedBy: 'type' },
};

/** The auto-configurations that register those beans. A starter that comes after them finds the beans there. */
export function bootConfigurations({ versions: { boot } }: Module, project: Project): Map<string, string[]> {
  const [redis, jackson] =
    boot && !isBefore(boot, 4)
      ? ['data.redis.autoconfigure.DataRedis', 'jackson.autoconfigure.Jackson']
      : ['autoconfigure.data.redis.Redis', 'autoconfigure.jackson.Jackson'];
  const boots = (name: string): string => `org.springframework.boot.${name}AutoConfiguration`;
  return new Map([
    [boots(redis), ['redisTemplate', 'stringRedisTemplate']],
    [boots(`${redis}Reactive`), ['reactiveRedisTemplate', 'reactiveStringRedisTemplate']],
    [boots(jackson), ['jacksonObjectMapper']],
    ...startersOf(project).flatMap(({ name, configurations }) =>
      configurations.map((one): [string, string[]] => [one, ['redisTemplate', 'stringRedisTemplate', name]]),
    ),
  ]);
}

export function bootBeanId(application: Start, name: string): string {
  return `${application.id}#spring-boot.${name}`;
}

function isSupplied(name: string, module: Module): boolean {
  return name !== 'reactiveStringRedisTemplate' || !isBefore(module.versions.boot, 2, 2);
}

export interface SuppliedBean extends BeanDeclaration {
  /** The type whose beans displace it. Any bean of its name does. */
  yieldsTo?: string;
}

/** The beans that Spring Boot and the starters add to an application that has none of its own. */
export function suppliedTo(application: Start, project: Project): SuppliedBean[] {
  const ofStarters = startersOf(project)
    .filter(({ artifact }) => hasLibrary(application.module, artifact))
    .map(({ name, type }): [string, BootBean] => [name, { classes: [type], displacedBy: 'type' }]);
  return [...Object.entries(BOOT_BEANS), ...ofStarters]
    .filter(([name]) => isSupplied(name, application.module))
    .map(([name, { classes, holds, displacedBy }]) => ({
      id: bootBeanId(application, name),
      names: [name],
      qualifiers: [],
      types: classes.map((one) => knownType(one, ...(holds ? [knownType(holds), knownType(holds)] : []))),
      yieldsTo: displacedBy === 'type' ? classes[0] : undefined,
    }));
}

/** Those that the application's own beans do not displace. */
export function stillSupplied(supplied: SuppliedBean[], own: BeanDeclaration[]): BeanDeclaration[] {
  return supplied.flatMap(({ yieldsTo, ...bean }) => {
    const rivals = own.filter((one) => one.names.includes(bean.names[0]!) || (yieldsTo && isBeanOf(one, yieldsTo)));
    if (rivals.some(({ isUnsure }) => !isUnsure)) return [];
    return rivals.length > 0 ? { ...bean, condition: 'missing' as const } : bean;
  });
}
