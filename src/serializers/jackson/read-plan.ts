// How Jackson makes and fills the objects of one class.
import { t } from '../../language/messages';
import { findAnnotation, has, type MethodDescription } from '../../model/class-description';
import { UNKNOWN_VALUE, type JavaValue } from '../../model/java-value';
import { zeroOf } from '../classes';
import type { Place } from '../outcome';
import type { Accessor } from './accessors';
import { find, ignoredNames, ignoresUnknown, isMarked, textOf, textsOf, type Annotations } from './annotations';
import type { ClassView } from './class-view';
import type { Creators } from './creators';
import { declaredAs, type Declared } from './declared';
import type { Mapper } from './mapper';
import { annotationsOf, bestOf, propertiesOf, type Property } from './properties';
import { unwrappedBy, type Unwrapped } from './write-plan';

export interface ReadProperty {
  name: string;
  /** A getter stands for a collection that is filled where it is. */
  accessor: Accessor;
  declared: Declared;
  holder?: Place['holder'];
  /** The other fields that setting it may change. */
  mayChange: readonly string[];
  /** Kotlin's check refuses null. */
  isNonNull: boolean;
  /** No one can set it, though Jackson tries before 2.15. */
  isRecordField: boolean;
  skipsNull: boolean;
  isRequired: boolean;
  /** The name of its @JsonManagedReference. */
  manages?: string;
  unwrapped?: Unwrapped;
}

export interface ReadPlan {
  creators: Creators;
  usesBuilder: boolean;
  /** Under every name that is accepted. */
  byName: Map<string, ReadProperty>;
  ignoresCase: boolean;
  parameters: ReadProperty[];
  unwrapped: ReadProperty[];
  /** From the name of a @JsonBackReference to its field. */
  backReferences: Map<string, string | undefined>;
  /** The fields of a new object. */
  fresh: Record<string, JavaValue>;
  ignored: ReadonlySet<string>;
  ignoresUnknown: boolean;
  /** `field` is the map that it fills, if that is known. */
  anySetter?: { declared: Declared; field?: string; mayChange: readonly string[] };
  conflict?: string;
  opaque?: string;
}

const plans = new WeakMap<ClassView, ReadPlan>();

export function readPlanOf(view: ClassView, mapper: Mapper): ReadPlan {
  let plan = plans.get(view);
  if (!plan) plans.set(view, (plan = buildPlan(view, mapper)));
  return plan;
}

function buildPlan(view: ClassView, mapper: Mapper): ReadPlan {
  const { list, creators, ignored, usesBuilder, conflict, opaque } = propertiesOf(view, 'read', mapper);
  const ignoresCase =
    mapper.isOn('ACCEPT_CASE_INSENSITIVE_PROPERTIES') ||
    textsOf(find(view.annotations, 'JsonFormat'), 'with').includes('ACCEPT_CASE_INSENSITIVE_PROPERTIES');
  const parameters = creators.parameters.map((parameter) => {
    const property = list.find(({ accessors }) => accessors.includes(parameter));
    const name = property?.name ?? parameter.explicitName ?? parameter.implicitName;
    return readProperty(
      name,
      parameter,
      property ? annotationsOf(property, 'read') : parameter.annotations,
      view,
      mapper,
    );
  });
  const others = list.flatMap((property) => {
    const accessor = property.accessors.some(({ kind }) => kind === 'parameter')
      ? undefined
      : mutatorOf(property, ignored, view, mapper);
    return accessor ? readProperty(property.name, accessor, annotationsOf(property, 'read'), view, mapper) : [];
  });
  const isBack = ({ declared }: ReadProperty): boolean => !!find(declared.annotations, 'JsonBackReference');
  const isIgnoredComponent = ({ name }: ReadProperty): boolean =>
    view.described.kind === 'record' && ignored.has(name) && !mapper.isBefore(2, 15);
  const named = [...others, ...parameters.filter((one) => !isIgnoredComponent(one))].filter((one) => !one.unwrapped);
  const aliases = named.flatMap((one) =>
    textsOf(find(one.declared.annotations, 'JsonAlias')).map((alias) => [alias, one] as const),
  );
  const entries = [...aliases, ...named.map((one) => [one.name, one] as const)];
  const isBuilderOfOtherVersion = usesBuilder && mapper.isJackson3;
  return {
    creators,
    usesBuilder,
    byName: new Map(entries.map(([name, one]) => [ignoresCase ? name.toLowerCase() : name, one])),
    ignoresCase,
    parameters,
    unwrapped: [...others, ...parameters].filter((one) => one.unwrapped),
    backReferences: new Map(
      [...others, ...parameters]
        .filter(isBack)
        .map((one) => [referenceName(one.declared.annotations, 'JsonBackReference')!, one.accessor.field]),
    ),
    fresh: freshFields(view, (creators.byProperties ?? creators.withoutArguments)?.method, usesBuilder),
    ignored: new Set([...ignored, ...ignoredNames(view.annotations, 'read')]),
    ignoresUnknown: ignoresUnknown(view.annotations),
    anySetter: anySetterOf(view, mapper),
    conflict: conflict ?? list.find((property) => bestOf(property, 'setter').length > 1)?.name,
    opaque: isBuilderOfOtherVersion
      ? t('Whether @Jacksonized works with Jackson 3 depends on the configuration of Lombok.')
      : opaque,
  };
}

function mutatorOf(
  property: Property,
  ignored: ReadonlySet<string>,
  view: ClassView,
  mapper: Mapper,
): Accessor | undefined {
  const hasFields = view.described.kind !== 'record' || mapper.isBefore(2, 15);
  const [mutator] = [...bestOf(property, 'setter'), ...(hasFields ? bestOf(property, 'field') : [])];
  if (mutator || ignored.has(property.name) || !mapper.isOn('USE_GETTERS_AS_SETTERS')) return mutator;
  const [getter] = bestOf(property, 'getter');
  const { kind } = declaredAs(getter?.type, 'read', mapper);
  return (kind === 'collection' && getter?.type?.name !== 'java.lang.Iterable') || kind === 'map' ? getter : undefined;
}

function referenceName(annotations: Annotations, name: string): string | undefined {
  const annotation = find(annotations, name);
  return annotation && (textOf(annotation) ?? 'defaultReference');
}

function readProperty(
  name: string,
  accessor: Accessor,
  annotations: Annotations,
  view: ClassView,
  mapper: Mapper,
): ReadProperty {
  const { kind, field, method, index = 0 } = accessor;
  return {
    name,
    accessor,
    declared: declaredAs(accessor.type, 'read', mapper, annotations),
    holder: field ? { className: view.type.name, field } : undefined,
    mayChange: kind === 'setter' ? changedBy(method, view) : [],
    isNonNull: !!method?.parameters[index]?.isNonNull && !accessor.type?.primitive,
    isRecordField: kind === 'field' && view.described.kind === 'record',
    skipsNull: textOf(find(annotations, 'JsonSetter'), 'nulls') === 'SKIP',
    isRequired: textOf(find(annotations, 'JsonProperty'), 'required') === 'true',
    manages: referenceName(annotations, 'JsonManagedReference'),
    unwrapped: unwrappedBy(annotations),
  };
}

function changedBy(method: MethodDescription | undefined, { fields }: ClassView): readonly string[] {
  return method?.mayChange === 'any' ? fields.map(({ field }) => field.name) : (method?.mayChange ?? []);
}

/** Lombok's builder passes zero for a field that is not given, unless the field has @Builder.Default. */
export function freshFields(
  view: ClassView,
  creator: MethodDescription | undefined,
  usesBuilder = false,
): Record<string, JavaValue> {
  const changed = changedBy(creator, view);
  return Object.fromEntries(
    view.fields.map(({ field, type }) => {
      const isInitialized = !usesBuilder || has(field, 'final') || findAnnotation(field, 'Default');
      return [
        field.name,
        changed.includes(field.name) ? UNKNOWN_VALUE : (isInitialized && field.initial) || zeroOf(type),
      ];
    }),
  );
}

function anySetterOf(view: ClassView, mapper: Mapper): ReadPlan['anySetter'] {
  const method = view.methods.find(
    ({ annotations, parameters }) => parameters.length === 2 && isMarked(annotations, 'JsonAnySetter'),
  );
  const field = view.fields.find(({ annotations }) => isMarked(annotations, 'JsonAnySetter'));
  if (!method) {
    return (
      field && { declared: declaredAs(field.type, 'read', mapper).content, field: field.field.name, mayChange: [] }
    );
  }
  const mayChange = changedBy(method.method, view);
  const [only, other] = view.fields.filter((one) => mayChange.includes(one.field.name));
  const isMap = !other && declaredAs(only?.type, 'read', mapper).kind === 'map';
  return {
    declared: declaredAs(method.parameters[1]!.type, 'read', mapper),
    field: isMap ? only!.field.name : undefined,
    mayChange,
  };
}
