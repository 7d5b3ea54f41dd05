import type { Use } from '../../model/uses';
import type { Application } from '../beans/applications';
import { cacheManagerOptions } from '../beans/cache-manager';
import type { SpringContainer } from '../beans/container';
import { isBeanOf } from '../beans/declarations';
import { evaluate } from '../evaluate/evaluate';
import { resolveType, siteOf, type Scope } from '../evaluate/scope';
import { literalOf, patternOf, type Value } from '../evaluate/values';
import { prefixOfCache } from '../library/cache-configurations';
import { CacheManagerModel } from '../library/cache-managers';
import { keyFormOf, keyParts, resultOperands } from '../library/cached-methods';
import type { ProjectClass } from '../project/classes';
import { isDeclaredPrimitive } from '../project/known-types';
import { hasLibrary } from '../project/modules';
import { annotationOf, attributeOf, type Annotation, type Method } from '../syntax/ir';

const ACCESS: ReadonlyMap<string, Use['access']> = new Map([
  ['Cacheable', 'read-write'],
  ['CachePut', 'write'],
  ['CacheEvict', 'other'],
]);

export function hasCacheAnnotation(method: Method, { declaration }: ProjectClass): boolean {
  return [method, declaration].some((one) => annotationOf(one, 'Caching', ...ACCESS.keys()));
}

/** A method's cache annotations, with those inside `@Caching` and those on its class. */
function cacheAnnotations(method: Method, scope: Scope): Annotation[] {
  const nested = attributeLists(annotationOf(method, 'Caching')).flatMap((node): Annotation[] => {
    if (node.kind !== 'call') return [];
    const args = Object.fromEntries(node.args.map((argument, index) => [node.argNames?.[index] ?? 'value', argument]));
    return [{ name: node.name, args, start: node.start, end: node.end }];
  });
  // A proxy cannot intercept these.
  if (method.modifiers.some((one) => one === 'private' || one === 'static')) return [];
  const isSprings = ({ name }: Annotation): boolean =>
    ACCESS.has(name) && /^(?:\w+$|org\.springframework\.)/.test(resolveType({ name, args: [] }, scope).name);
  const own = [...method.annotations, ...nested].filter(isSprings);
  return own.length > 0 || !method.modifiers.includes('public')
    ? own
    : scope.frame.owner.declaration.annotations.filter(isSprings);
}

function attributeLists(annotation: Annotation | undefined): ReturnType<typeof attributeOf> {
  return ['cacheable', 'put', 'evict'].flatMap((name) => attributeOf(annotation, name));
}

function hasKeyGenerator({ beans }: Application): boolean {
  return beans.some((bean) => isBeanOf(bean, 'KeyGenerator', 'CachingConfigurer', 'CachingConfigurerSupport'));
}

export function recordCacheUses(method: Method, result: Value, scope: Scope, container: SpringContainer): void {
  const defaults = annotationOf(scope.frame.owner.declaration, 'CacheConfig');
  for (const annotation of cacheAnnotations(method, scope)) {
    const texts = (...names: string[]): (string | undefined)[] => {
      const own = attributeOf(annotation, ...names);
      return (own.length > 0 ? own : attributeOf(defaults, ...names)).map((node) => literalOf(evaluate(node, scope)));
    };
    const found = managerOf(texts('cacheResolver').length > 0 ? null : texts('cacheManager')[0], scope, container);
    if (!found) continue;
    const { manager, isUnsure } = found;
    const access = ACCESS.get(annotation.name)!;
    const site = siteOf(scope, method);
    const operands = access === 'other' ? [] : resultOperands(method, result, scope);
    const type = operands[0]?.type;
    // The proxy unboxes any Number.
    const isUnboxed = isDeclaredPrimitive(method.returns, method, site.unit);
    const [parameter, another] = method.parameters;
    const isGenerated = texts('keyGenerator').length > 0 || container.applications.some(hasKeyGenerator);
    const hasDefaultKey = texts('key').length === 0 && !isGenerated;
    const isKeyedByParameter = !another && hasDefaultKey;
    const [expression] = texts('key');
    if (parameter?.type && isKeyedByParameter && access !== 'other') {
      operands.push({ slot: 'key', type: resolveType(parameter.type, scope), site: siteOf(scope, parameter) });
    }

    for (const name of texts('cacheNames', 'value')) {
      const settings = manager?.settingsOf(name ?? '');
      const slots = settings?.slots ?? {};
      const prefix = name === undefined ? undefined : settings ? prefixOfCache(settings, name) : `${name}::`;
      scope.frame.root.uses.push({
        operation: `@${annotation.name}`,
        structure: 'cache',
        access,
        key: patternOf([{ text: prefix }, ...keyParts(expression)]),
        keyForm: hasDefaultKey || expression ? keyFormOf(expression, method) : undefined,
        ttl: settings?.ttl,
        site,
        target: manager,
        isUnsure,
        cacheHash: slots.hashValue ? name : undefined,
        slots: access === 'other' ? { key: slots.key } : slots,
        operands,
        expected: type && access === 'read-write' && !isUnboxed ? { type, site } : undefined,
      });
    }
  }
}

/** Undefined if the cache is not in Redis. `name` is null if a resolver chooses the manager. */
function managerOf(
  name: string | undefined | null,
  scope: Scope,
  container: SpringContainer,
): { manager?: CacheManagerModel; isUnsure?: true } | undefined {
  const each = container.applications.map((application) =>
    name === null ? (['unknown'] as const) : cacheManagerOptions(application, name, container, scope),
  );
  const managers = each.flat().filter((one) => one instanceof CacheManagerModel);
  const [manager] = managers;
  const identity = ({ source }: CacheManagerModel): string | undefined => source?.replace(/.*#spring-boot/, '');
  const isOnly =
    manager && each.every((options) => options.filter((one) => one instanceof CacheManagerModel).length < 2);
  if (isOnly && managers.every((other) => identity(other) === identity(manager))) {
    return managers.length === each.flat().length ? { manager } : { manager, isUnsure: true };
  }
  const hasRedis = container.applications.some(({ module }) => hasLibrary(module, /redis/));
  return manager || (hasRedis && each.flat().includes('unknown')) ? { isUnsure: true } : undefined;
}
