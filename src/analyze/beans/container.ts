import { t } from '../../language/messages';
import { simpleName, type JavaType } from '../../model/java-types';
import { valueOfType } from '../evaluate/conversions';
import { evaluate } from '../evaluate/evaluate';
import { isInjected } from '../evaluate/fields';
import type { Target } from '../evaluate/invocation';
import { Machine, type Container } from '../evaluate/machine';
import type { Model } from '../evaluate/model';
import { memberId, siteOf, type Scope } from '../evaluate/scope';
import { runAtStartUp, singletonOf } from '../evaluate/singletons';
import {
  choiceOf,
  modelOf,
  nullValue,
  objectOf,
  optionsOf,
  truthOf,
  unknown,
  type Instance,
  type Value,
} from '../evaluate/values';
import { LIBRARY } from '../library';
import { structureNamed } from '../library/commands';
import { operationsOf, RedisClientModel } from '../library/operations';
import { HolderModel } from '../library/spring-beans';
import { TemplateModel } from '../library/templates';
import { propertyOf } from '../project/accessors';
import { isInJar } from '../project/binaries';
import type { ProjectClass } from '../project/classes';
import { isType, libraryName, substitute } from '../project/known-types';
import { hasLombokSetting, isLomboks } from '../project/lombok';
import type { Module } from '../project/modules';
import type { Project } from '../project/project';
import { annotationOf, attributeOf, type Method, type Variable } from '../syntax/ir';
import type { Application } from './applications';
import { bootMapper, isMapperBuilder } from './boot-mapper';
import { bootModel } from './boot-models';
import { declarationsIn, isComponent, isListed, takesBeans, textsOf, type BeanDeclaration } from './declarations';
import { jarClassesOf } from './jars';
import { putToWork } from './lifecycle';
import { membersThatMatter } from './relevance';
import { resolve, type Request, type Resolution } from './resolution';

/** The library types whose beans are worth evaluating. */
const MODELLED_BEAN =
  /Redis(?:Template|Operations|Serializ|Cache|Script|MessageListener)|Serializer$|Mapper$|TypeValidator$|^(?:Simple|JavaTime)Module$|Operations$|Codec$|Topic$|ListenerAdapter$/;

const TEMPLATE = /Template$|Operations$/;
const WILDCARD: JavaType = { name: '?', args: [], variable: true };
export const BEAN_HOLDERS = ['ObjectProvider', 'ObjectFactory', 'Optional', 'Provider'];

/** What start-up code elsewhere does to a shared template. */
export type Reconfigure = (template: TemplateModel, applications: Application[]) => void;

/** Stands in for the Spring contexts that a file's code runs in. */
export class SpringContainer implements Container {
  readonly machine: Machine;
  readonly modules: readonly Module[];
  private readonly bootBeans = new Map<string, Value>();

  private readonly reconfigured = new Set<Model>();

  constructor(
    private readonly project: Project,
    readonly applications: Application[],
    private readonly file: string,
    private readonly reconfigure?: Reconfigure,
  ) {
    const own = project.modules.of(file);
    this.modules = applications.length > 0 ? applications.map(({ module }) => module) : [own];
    const known = [own, ...this.modules].map(({ versions }) => versions);
    const versions = known.reduce((nearer, further) => ({ ...further, ...nearer }));
    this.machine = new Machine(project, LIBRARY, this, versions);
  }

  jarClasses(): ProjectClass[] {
    return this.applications.flatMap((application) => jarClassesOf(application, this.project));
  }

  calls(method: Method, owner: ProjectClass): boolean {
    const { declaration } = owner;
    if (takesBeans(method)) return true;
    return (
      declaration.constructors.length === 1 &&
      declaration.constructors[0] === method &&
      (isComponent(declaration) ||
        declaration.methods.some((one) => annotationOf(one, 'Bean')) ||
        isListed(owner, this.project) ||
        !!owner.compiled)
    );
  }

  mayReachRedis({ owner, method }: Target): boolean {
    return membersThatMatter(owner, this.project).has(method);
  }

  /** What a field, or a parameter of `method`, asks Spring for. */
  requestOf(point: Variable, method: Method | undefined, owner: ProjectClass): Request {
    const holders =
      method && !annotationOf(method, 'Bean') && method.parameters.length === 1 ? [point, method] : [point];
    const qualifiers = holders.flatMap((holder) =>
      textsOf(holder, ['Qualifier', 'Named', 'Resource'], owner, this.project),
    );
    const isNameFirst = holders.some((holder) => annotationOf(holder, 'Resource'));
    const property = isNameFirst && method?.name.startsWith('set') ? propertyOf(method.name) : undefined;
    const qualifier = qualifiers.length > 0 ? (qualifiers[0] ?? '?') : undefined;
    // Lombok copies an annotation from a field to its constructor only where it is told to.
    const isLost =
      !!qualifier &&
      !!method &&
      isLomboks(method) &&
      !isInjected(point) &&
      !hasLombokSetting(/copyableAnnotations.*(?:Qualifier|Named)/i, this.project);
    const type = point.type && this.project.classes.resolve(point.type, owner, method);
    return {
      // No subclass decides a method's own type variables.
      type: type && substitute(type, new Map(method?.typeParameters.map((name) => [name, WILDCARD]))),
      name: property ?? point.name,
      ...(isLost ? { lostQualifier: qualifier } : { qualifier }),
      isNameFirst,
      file: this.file,
    };
  }

  resolve(request: Request): Resolution {
    return resolve(this.applications, request);
  }

  inject(point: Variable, method: Method | undefined, scope: Scope): Value {
    const request = this.requestOf(point, method, scope.frame.owner);
    if (isType(request.type, ...BEAN_HOLDERS)) {
      return objectOf(new HolderModel(this.supply({ ...request, type: request.type!.args[0] }, true, scope)));
    }
    const [required] = [point, method].flatMap((holder) =>
      attributeOf(holder && annotationOf(holder, 'Autowired'), 'required'),
    );
    const isOptional =
      (required && truthOf(evaluate(required, scope)) === false) || point.modifiers.includes('nullable');
    const injectedAt = siteOf(scope, point);
    const values = optionsOf(this.supply(request, isOptional, scope)).map((value) =>
      value.kind === 'object' ? { ...value, injectedAt, declared: request.type } : value,
    );
    // Spring converts a template to the operations that a field asks for.
    const structure = structureNamed(libraryName(request.type));
    return choiceOf(
      values.map((value) =>
        structure && value.kind === 'object' && modelOf(value, RedisClientModel)
          ? operationsOf(value, structure)
          : value,
      ),
    );
  }

  lookUp({ name, type }: { name?: string; type?: JavaType }, scope: Scope): Value {
    // In XML, a name means the bean in the same file before any other.
    const local = declarationsIn(scope.frame.owner.unit.file, this.project).beans.filter(
      ({ names }) => name && names.includes(name),
    );
    if (local.length > 0) return choiceOf(local.map((bean) => this.valueOf(bean, scope)));
    return this.supply({ type, qualifier: name, file: this.file }, false, scope);
  }

  private supply(request: Request, isOptional: boolean, scope: Scope): Value {
    const { type } = request;
    if (isMapperBuilder(type)) return objectOf(bootMapper(this, scope));
    if (type && !type.file && !this.isModelled(type)) {
      return unknown(type, t('It is a bean of the type {type}.', { type: simpleName(type) }));
    }
    const { beans, reason, absence } = this.resolve(request);
    if (beans.length > 0) return choiceOf(beans.map((bean) => this.valueOf(bean, scope)));
    const owner = this.project.isRelevant(type?.file) ? this.project.classes.of(type) : undefined;
    // Of a jar's configuration, only that which touches Redis is loaded.
    if (isOptional && absence === 'certain' && !isInJar(type?.file)) return nullValue();
    // A client is left to its stand-in below, which records its uses.
    if (
      isOptional &&
      absence &&
      !owner &&
      !TEMPLATE.test(libraryName(type)) &&
      !this.project.clients.isBeanType(type)
    ) {
      return { ...unknown(type, reason), usually: nullValue() };
    }
    const isConcrete = owner?.declaration.kind === 'class' && !owner.declaration.modifiers.includes('abstract');
    return isConcrete
      ? { kind: 'object', instance: singletonOf(owner, this.machine) }
      : valueOfType(type, scope, reason);
  }

  private isModelled(type: JavaType): boolean {
    const { clients } = this.project;
    return MODELLED_BEAN.test(clients.nameOf(type)) || clients.isBeanType(type);
  }

  valueOf(bean: BeanDeclaration, scope: Scope): Value {
    const owner = this.project.classes.of(bean.owner);
    if (!owner) return this.bootBean(bean, scope);
    const instance = bean.isComponent ? singletonOf(owner, this.machine) : this.instanceOf(owner);
    if (bean.isComponent) {
      if (bean.types.some((type) => this.isModelled(type))) instance.construct?.();
      return { kind: 'object', instance };
    }
    const method = owner.declaration.methods.find((one) => memberId(owner, one) === bean.id);
    const target = method && this.overriding({ owner, method }, instance);
    const value = target && runAtStartUp(instance, target.owner, target.method, this.machine).result;
    if (!value) return valueOfType(bean.types[0], scope, t('The bean depends on itself.'));
    this.applyReconfigurations(value);
    return value;
  }

  /** A subclass may override a `@Bean` method without repeating the annotation. */
  private overriding(target: Target, instance: Instance): Target {
    const { name, parameters } = target.method;
    for (const owner of instance.class ? this.project.classes.lineage(instance.class) : []) {
      if (owner === target.owner) break;
      const method = owner.declaration.methods.find(
        (one) => one.name === name && one.parameters.length === parameters.length,
      );
      if (method) return { owner, method };
    }
    return target;
  }

  /** The object on which a class's methods run: that of its one subclass, where only that is a component. */
  instanceOf(owner: ProjectClass): Instance {
    const extending =
      (isComponent(owner.declaration) && !owner.compiled) || owner.declaration.kind !== 'class'
        ? []
        : this.applications.flatMap(({ beans }) =>
            beans.filter((bean) => bean.isComponent && bean.types.some(({ name }) => name === owner.name)),
          );
    const subclass =
      new Set(extending.map(({ id }) => id)).size === 1 ? this.project.classes.of(extending[0]!.owner) : undefined;
    return singletonOf(
      subclass && !/Template/.test(owner.declaration.superclass?.name ?? '') ? subclass : owner,
      this.machine,
    );
  }

  applyReconfigurations(bean: Value): void {
    for (const option of optionsOf(bean)) {
      const template = modelOf(option, TemplateModel);
      if (!template || this.reconfigured.has(template) || this.isPrototype(template)) continue;
      this.reconfigured.add(template);
      this.machine.heap.permanently(() => this.reconfigure?.(template, this.applications));
    }
  }

  /** What one class sets on its own copy stays with that class. */
  private isPrototype({ source }: Model): boolean {
    return this.applications.some(({ beans }) => beans.some((bean) => bean.isPrototype && bean.id === source));
  }

  private bootBean({ id, names }: BeanDeclaration, scope: Scope): Value {
    const known = this.bootBeans.get(id);
    if (known) return known;
    const model = this.machine.heap.permanently(() => bootModel(names[0]!, this, scope));
    const value = objectOf(Object.assign(model, { source: id, isSettled: true }));
    this.bootBeans.set(id, value);
    this.applyReconfigurations(value);
    return value;
  }

  created(bean: Value, id: string, scope: Scope): void {
    const declaration = declarationsIn(scope.frame.root.site.unit.file, this.project).beans.find(
      (one) => one.id === id,
    );
    putToWork(bean, declaration, scope);
  }
}
