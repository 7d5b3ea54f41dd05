import { sentences, t } from '../../language/messages';
import { SLOT_NAMES, type ApplicationBean, type Injection } from '../../model/definitions';
import { simpleName } from '../../model/java-types';
import { BEAN_HOLDERS, SpringContainer } from '../beans/container';
import type { BeanDeclaration } from '../beans/declarations';
import { isSameChoice, type Request, type Resolution } from '../beans/resolution';
import { applicationName } from '../beans/starts';
import { fieldOf, isInjected } from '../evaluate/fields';
import { modelOf, presentOptions } from '../evaluate/values';
import { structureNamed } from '../library/commands';
import { RedisClientModel } from '../library/operations';
import { mapSlots } from '../library/slots';
import { jarName } from '../project/binaries';
import { typeOfClass, type ProjectClass } from '../project/classes';
import { libraryName } from '../project/known-types';
import { type Method, type Variable } from '../syntax/ir';
import { locate } from '../syntax/locations';
import type { InjectionFacts } from './facts';
import { reconfigurer } from './reconfigurations';

const TEMPLATE_TYPE = /^(?:Reactive)?(?:String)?Redis(?:Template|Operations)$/;

const LOST_QUALIFIER = t('Lombok does not copy @Qualifier to the constructor, unless lombok.config asks for it.');
const APPLICATIONS_DIFFER = t('The applications that run this code inject different templates into it.');

export function injectionsOf(owner: ProjectClass, container: SpringContainer): InjectionFacts[] {
  const autowired = autowiredInjections(owner, container);
  return autowired.length > 0 ? autowired : xmlInjections(owner, container);
}

function autowiredInjections(owner: ProjectClass, container: SpringContainer): InjectionFacts[] {
  const { fields, methods, constructors } = owner.declaration;
  const injectedFields = fields.filter(isInjected);
  const points: [Variable, Method | undefined][] = [
    ...injectedFields.map((field): [Variable, undefined] => [field, undefined]),
    ...[...constructors, ...methods]
      .filter((method) => container.calls(method, owner))
      .flatMap((method) => method.parameters.map((parameter): [Variable, Method] => [parameter, method]))
      // A generated constructor's parameter stands where its field does.
      .filter(([parameter]) => !injectedFields.some(({ start }) => start === parameter.start)),
  ];
  return points.flatMap(([point, method]) => {
    const { classes, clients } = container.machine.project;
    const declared =
      point.type && owner.unit.language === 'kotlin' ? classes.resolve(point.type, owner, method) : point.type;
    const isClient = clients.isInjectedType(simpleName(wantedType(declared) ?? { name: '' }));
    if (!isClient && !/Template$|Operations$/.test(wantedType(declared)?.name ?? '')) return [];
    const asked = container.requestOf(point, method, owner);
    const request = { ...asked, type: wantedType(asked.type) };
    const { type } = request;
    // Spring converts a template to the operations that a field asks for by the template's name.
    const isOperations = !!structureNamed(libraryName(type));
    if (!type || !(type.file || isOperations || isClient || TEMPLATE_TYPE.test(libraryName(type)))) return [];
    const resolution = container.resolve(request);
    const bean = arrivingBean(resolution.beans, owner, container);
    const applications = beansByApplication(request, bean, owner, container);
    if ((type.file || isOperations) && !bean && !applications?.some((one) => one.bean)) return [];
    const site = { unit: owner.unit, span: point };
    const [declaration] = resolution.beans;
    const reason = applications ? APPLICATIONS_DIFFER : reasonFor(resolution, bean);
    return {
      injection: {
        location: locate(site),
        reason: request.lostQualifier ? sentences(LOST_QUALIFIER, reason) : reason,
        ...(bean && { bean }),
        ...(applications && { applications }),
      },
      site,
      name: request.name!,
      type,
      isQualified: request.qualifier !== undefined,
      isClient,
      lostQualifier: request.lostQualifier,
      bootBean: declaration && !declaration.owner ? declaration.id : undefined,
      application: resolution.application,
    };
  });
}

function reasonFor({ beans: [declaration], reason }: Resolution, bean: Injection['bean']): string {
  return bean || !declaration
    ? reason
    : t('The code that builds the bean {bean} cannot be analyzed.', { bean: declaration.names[0]! });
}

/** What each application gives the injection, if they differ. `shared` is what they give it together. */
function beansByApplication(
  request: Request,
  shared: Injection['bean'],
  owner: ProjectClass,
  { applications, machine: { project } }: SpringContainer,
): ApplicationBean[] | undefined {
  if (applications.length < 2) return undefined;
  const each = applications.map((application) => {
    const container = new SpringContainer(project, [application], request.file, reconfigurer(project));
    return { application, container, resolution: container.resolve(request) };
  });
  const isOneBean = each.every(({ resolution }) => isSameChoice(resolution, each[0]!.resolution));
  const isSettled = Object.values(shared?.slots ?? {}).every((slot) => slot.format !== 'unknown' && !slot.alternatives);
  if (isOneBean && isSettled) return undefined;

  const arrivals = each.map(({ application, container, resolution }) => {
    const bean = arrivingBean(resolution.beans, owner, container);
    return {
      application: applicationName(application, applications),
      module: application.module.directory,
      reason: reasonFor(resolution, bean),
      ...(bean && { bean }),
    };
  });
  const setUpOf = ({ bean }: ApplicationBean): string =>
    Object.values(bean?.slots ?? {})
      .flatMap((slot) =>
        [slot, ...(slot.alternatives ?? [])].map(({ format, serializer }) => `${format} ${serializer}`),
      )
      .join();
  return isOneBean && new Set(arrivals.map(setUpOf)).size === 1 ? undefined : arrivals;
}

/** The type of the bean, also where the variable only holds it. */
function wantedType<Type extends { name: string; args: Type[] }>(type: Type | undefined): Type | undefined {
  return type && BEAN_HOLDERS.includes(simpleName(type)) ? type.args[0] : type;
}

/** The fields that an XML bean's properties or constructor arguments fill with a template bean. */
function xmlInjections(owner: ProjectClass, container: SpringContainer): InjectionFacts[] {
  const { machine, applications } = container;
  const points = owner.declaration.fields.flatMap((field) => {
    const isCandidate = !isInjected(field) && !field.value && /Template$|Operations$/.test(field.type?.name ?? '');
    const type = isCandidate ? machine.project.classes.resolve(field.type!, owner) : undefined;
    return type && TEMPLATE_TYPE.test(libraryName(type)) ? { field, type } : [];
  });
  if (points.length === 0) return [];
  const [holder, another] = container.resolve({ type: typeOfClass(owner), file: owner.unit.file }).beans;
  if (!holder?.owner?.file?.endsWith('.xml') || another) return [];

  return points.flatMap(({ field, type }) => {
    const result = machine.peek(owner, (scope) => fieldOf(container.valueOf(holder, scope), field.name, scope)?.read());
    const sources = presentOptions(result).map((value) => modelOf(value, RedisClientModel)?.source);
    const declaration = applications.flatMap(({ beans }) => beans).find(({ id }) => id === sources[0]);
    const reason = t('It is injected by the XML that declares this class as a bean.');
    const bean = declaration && sources.length === 1 && arrivingBean([declaration], owner, container);
    if (!bean) return [];
    const site = { unit: owner.unit, span: field };
    return { injection: { location: locate(site), reason, bean }, site, name: field.name, type, isQualified: true };
  });
}

function arrivingBean(beans: BeanDeclaration[], owner: ProjectClass, container: SpringContainer): Injection['bean'] {
  const [declaration] = beans;
  if (!declaration) return undefined;
  const models: (RedisClientModel | undefined)[] = [];
  container.machine.peek(owner, (scope) => {
    models.push(
      ...beans
        .flatMap((bean) => presentOptions(container.valueOf(bean, scope)))
        .map((value) => modelOf(value, RedisClientModel)),
    );
    return undefined;
  });
  const [first, ...others] = models;
  if (!first || others.includes(undefined)) return undefined;
  const slots = mapSlots(SLOT_NAMES, (name) => {
    const slot = first.slot(name);
    const differing = others
      .map((other) => other!.slot(name))
      .filter(({ serializer }) => serializer !== slot.serializer);
    return differing.length > 0 ? { ...slot, alternatives: [...(slot.alternatives ?? []), ...differing] } : slot;
  });
  const { id, owner: declarer } = declaration;
  const library = jarName(declarer?.file);
  const [name, ...rivals] = new Set(beans.map((bean) => bean.names[0]!));
  const origin = library ? { library } : declarer && { definition: id };
  return { id, name: name!, slots, ...origin, ...(rivals.length > 0 && { rivals }) };
}
