import { callBack, callMethod, callOf } from '../evaluate/calls';
import { touch, type Scope } from '../evaluate/scope';
import { initMethods } from '../evaluate/singletons';
import { modelOf, objectOf, optionsOf, type Value } from '../evaluate/values';
import { defaultCacheConfiguration } from '../library/cache-configurations';
import { RedisCacheManagerModel } from '../library/cache-managers';
import { TemplateModel } from '../library/templates';
import { isBeanOf, type BeanDeclaration } from './declarations';

/** Does what Spring does with a new bean: hands it to whatever looks for its kind, and calls its callbacks. */
export function putToWork(bean: Value, declaration: BeanDeclaration | undefined, scope: Scope): void {
  const { site } = scope.frame.root;
  const call = callOf('customize', bean, [], site, scope);
  const { clients } = scope.machine.project;
  const isClients = declaration && clients.all.some(({ beans }) => beans?.putToWork?.(bean, declaration, scope));
  if (declaration && isBeanOf(declaration, 'RedisCacheManagerBuilderCustomizer')) {
    const manager = new RedisCacheManagerModel(scope, [defaultCacheConfiguration(scope, { hasClassLoader: true })]);
    manager.isCustomized = true;
    const builder = objectOf(manager);
    callBack(bean, [builder], call);
    if (scope.frame.root.touched.has(manager)) touch(builder, scope);
  } else if (bean.kind === 'function' && !isClients) {
    // A runner or a listener: Spring will call it.
    bean.invoke([]);
  }
  for (const option of optionsOf(bean)) initialize(option, scope);
}

function initialize(bean: Value, scope: Scope): void {
  const owner = bean.kind === 'object' && bean.instance.model ? bean.instance.class : undefined;
  for (const [, { name, parameters }] of owner ? initMethods(owner, scope.machine) : []) {
    if (parameters.length === 0) callMethod(callOf(name, bean, [], scope.frame.root.site, scope));
  }
  modelOf(bean, TemplateModel)?.initialize(true);
}
