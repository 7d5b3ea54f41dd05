// What Jackson writes for the objects of one class.
import { t } from '../../language/messages';
import { simpleName } from '../../model/java-types';
import type { JavaValue } from '../../model/java-value';
import type { Place } from '../outcome';
import { classIn, find, isMarked, textOf, type Annotations } from './annotations';
import type { ClassView, FieldView, MethodView } from './class-view';
import { declaredAs, type Declared } from './declared';
import type { Mapper } from './mapper';
import { annotationsOf, bestOf, propertiesOf, type Property } from './properties';

/** Something that a writer takes from an object. */
export interface Source {
  declared: Declared;
  /** Absent if a method works the value out. */
  field?: string;
  /** What that method is known to return. */
  returns?: JavaValue;
  holder?: Place['holder'];
}

export interface WrittenProperty extends Source {
  name: string;
  /** The constant of `JsonInclude.Include`. */
  inclusion: string;
  /** True if the class's own annotation sets the inclusion. */
  comparesWithNewObject: boolean;
  unwrapped?: Unwrapped;
}

export interface Unwrapped {
  prefix: string;
  suffix: string;
}

export interface Identity {
  property: string;
  /** False if the property is one of the class's own. */
  isGenerated: boolean;
}

export interface WritePlan {
  properties: WrittenProperty[];
  /** What @JsonValue writes in place of the object. */
  value?: Source;
  hasTwoValues: boolean;
  anyGetter?: Source;
  leftOut: string[];
  conflict?: string;
  opaque?: string;
  /** Why it may have more properties than these. */
  doubt?: string;
}

const plans = new WeakMap<ClassView, WritePlan>();

export function writePlanOf(view: ClassView, mapper: Mapper): WritePlan {
  let plan = plans.get(view);
  if (!plan) plans.set(view, (plan = buildPlan(view, mapper)));
  return plan;
}

function buildPlan(view: ClassView, mapper: Mapper): WritePlan {
  const { list, leftOut, conflict, opaque } = propertiesOf(view, 'write', mapper);
  const isBackReference = (property: Property): boolean =>
    !!find(annotationsOf(property, 'write'), 'JsonBackReference');
  const written = list.filter(
    (property) => !isBackReference(property) && (!mapper.isOn('REQUIRE_SETTERS_FOR_GETTERS') || isSettable(property)),
  );
  const marked = (name: string): Source | undefined => {
    const member = [...view.methods, ...view.fields].find(({ annotations }) => isMarked(annotations, name));
    return member && sourceOf(member, view, mapper);
  };
  const backReferences = list
    .filter(isBackReference)
    .flatMap(({ accessors }) => accessors.flatMap(({ field }) => field ?? []));
  return {
    properties: written.flatMap((property) => writtenProperty(property, view, mapper) ?? []),
    value: marked('JsonValue'),
    hasTwoValues: [view.methods, view.fields].every((members) =>
      members.some(({ annotations }) => isMarked(annotations, 'JsonValue')),
    ),
    anyGetter: marked('JsonAnyGetter'),
    leftOut: [...leftOut, ...backReferences],
    conflict: conflict ?? written.find((property) => bestOf(property, 'getter').length > 1)?.name,
    opaque,
    doubt: view.unknownParent && unknownParentDoubt(view),
  };
}

export function unknownParentDoubt({ type, unknownParent }: ClassView): string {
  return t('{name} inherits from {parent}, whose properties are not known.', {
    name: simpleName(type),
    parent: simpleName(unknownParent!),
  });
}

function isSettable({ accessors }: Property): boolean {
  return accessors.some(({ kind, explicitName }) => kind !== 'getter' || explicitName !== undefined);
}

function sourceOf(member: FieldView | MethodView, view: ClassView, mapper: Mapper): Source {
  const [type, field] =
    'field' in member ? [member.type, member.field.name] : [member.returns, member.method.returnsField];
  return {
    declared: declaredAs(type, 'write', mapper),
    field,
    holder: field ? { className: view.type.name, field } : undefined,
  };
}

function writtenProperty(property: Property, view: ClassView, mapper: Mapper): WrittenProperty | undefined {
  const [accessor] = [...bestOf(property, 'getter'), ...bestOf(property, 'field')];
  if (!accessor) return undefined;
  const annotations = annotationsOf(property, 'write');
  const { field } = accessor;
  const [own, ofClass] = [inclusionIn(annotations), inclusionIn(view.annotations)];
  return {
    name: property.name,
    declared: declaredAs(
      accessor.type ?? view.fields.find((one) => one.field.name === field)?.type,
      'write',
      mapper,
      annotations,
    ),
    field,
    returns: accessor.method?.returnsValue,
    holder: field ? { className: view.type.name, field } : undefined,
    inclusion: own ?? ofClass ?? mapper.facts.inclusion ?? 'ALWAYS',
    comparesWithNewObject: ofClass === 'NON_DEFAULT',
    unwrapped: unwrappedBy(annotations),
  };
}

function inclusionIn(annotations: Annotations): string | undefined {
  const annotation = find(annotations, 'JsonInclude');
  const inclusion = annotation && (textOf(annotation) ?? 'ALWAYS');
  return inclusion === 'USE_DEFAULTS' ? undefined : inclusion;
}

export function unwrappedBy(annotations: Annotations): Unwrapped | undefined {
  const annotation = isMarked(annotations, 'JsonUnwrapped') ? find(annotations, 'JsonUnwrapped') : undefined;
  return annotation && { prefix: textOf(annotation, 'prefix') ?? '', suffix: textOf(annotation, 'suffix') ?? '' };
}

/** What @JsonIdentityInfo says, on the property or on the class. */
export function identityOf({ annotations, view }: Declared): Identity | undefined {
  const annotation = find(annotations, 'JsonIdentityInfo') ?? find(view!.annotations, 'JsonIdentityInfo');
  const generator = annotation && simpleName(classIn(annotation, 'generator') ?? { name: 'None' });
  if (!generator || generator === 'None') return undefined;
  return { property: textOf(annotation, 'property') ?? '@id', isGenerated: generator !== 'PropertyGenerator' };
}
