import { SLOT_NAMES, type Injection } from '../../model/definitions';
import { simpleName } from '../../model/java-types';
import { BEAN_HOLDERS, type SpringContainer } from '../beans/container';
import type { BeanDeclaration } from '../beans/declarations';
import { fieldOf, isInjected } from '../evaluate/fields';
import { modelOf, presentOptions } from '../evaluate/values';
import { structureNamed } from '../library/commands';
import { RedisClientModel } from '../library/operations';
import { mapSlots } from '../library/slots';
import { typeOfClass, type ProjectClass } from '../project/classes';
import { libraryName } from '../project/known-types';
import { type Method, type Variable } from '../syntax/ir';
import { locate } from '../syntax/locations';
import type { InjectionFacts } from './facts';

const TEMPLATE_TYPE = /^(?:Reactive)?(?:String)?Redis(?:Template|Operations)$/;

const LOST_QUALIFIER = 'Lombok does not copy @Qualifier to the constructor, unless lombok.config asks for it.';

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
    const { classes } = container.machine.project;
    const declared =
      point.type && owner.unit.language === 'kotlin' ? classes.resolve(point.type, owner, method) : point.type;
    if (!/Template$|Operations$/.test(wantedType(declared)?.name ?? '')) return [];
    const asked = container.requestOf(point, method, owner);
    const request = { ...asked, type: wantedType(asked.type) };
    const { type } = request;
    // Spring converts a template to the operations that a field asks for by the template's name.
    const isOperations = !!structureNamed(libraryName(type));
    if (!type || !(type.file || isOperations || TEMPLATE_TYPE.test(libraryName(type)))) return [];
    const resolution = container.resolve(request);
    const bean = arrivingBean(resolution.beans, owner, container);
    if ((type.file || isOperations) && !bean) return [];
    const site = { unit: owner.unit, span: point };
    const [declaration] = resolution.beans;
    const reason =
      bean || !declaration ? resolution.reason : `How the bean ${declaration.names[0]} is built cannot be followed.`;
    return {
      injection: {
        location: locate(site),
        reason: request.lostQualifier ? `${LOST_QUALIFIER} ${reason}` : reason,
        ...(bean && { bean }),
      },
      site,
      name: request.name!,
      type,
      isQualified: request.qualifier !== undefined,
      lostQualifier: request.lostQualifier,
      bootBean: declaration && !declaration.owner ? declaration.id : undefined,
      application: resolution.application,
    };
  });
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
    const reason = 'The XML that declares this class as a bean passes it in.';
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
  const { id, names, owner: declarer } = declaration;
  return { id, name: names[0]!, slots, ...(declarer && { definition: id }) };
}
