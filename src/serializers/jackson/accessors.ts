// The fields, getters and setters from which Jackson makes properties.
import { findAnnotation, has, type MethodDescription } from '../../model/class-description';
import type { JavaType } from '../../model/java-types';
import { find, isMarked, textOf, type Annotations, type Direction } from './annotations';
import type { ClassView, FieldView, MethodView } from './class-view';
import type { Mapper } from './mapper';
import { nameAfter } from './names';
import { isVisible } from './visibility';

export interface Accessor {
  kind: 'field' | 'getter' | 'setter' | 'parameter';
  /** The name that the member itself suggests. */
  implicitName: string;
  /** The name that an annotation gives. It is empty if an annotation only marks the member as a property. */
  explicitName?: string;
  isVisible: boolean;
  isIgnored: boolean;
  type?: JavaType;
  annotations: Annotations;
  /** The field that it reads or sets as it is. */
  field?: string;
  method?: MethodDescription;
  /** Of two for one property, the lower wins. */
  rank: number;
  /** For a parameter. */
  index?: number;
}

const MARKERS = 'JsonView JsonFormat JsonTypeInfo JsonUnwrapped JsonBackReference JsonManagedReference'.split(' ');

export function explicitNameIn(annotations: Annotations, direction: Direction): string | undefined {
  const own = find(annotations, direction === 'write' ? 'JsonGetter' : 'JsonSetter');
  const property = find(annotations, 'JsonProperty');
  if (own ?? property) return textOf(own) || (textOf(property) ?? '');
  const markers =
    direction === 'write' ? [...MARKERS, 'JsonSerialize', 'JsonRawValue'] : [...MARKERS, 'JsonDeserialize'];
  return annotations.some(({ name }) => markers.includes(name)) ? '' : undefined;
}

/** Whether the member holds the whole value or a map of properties, and so is no property itself. */
function isSpecial(annotations: Annotations): boolean {
  return ['JsonValue', 'JsonAnyGetter', 'JsonAnySetter'].some((name) => isMarked(annotations, name));
}

export function accessorsOf(view: ClassView, direction: Direction, mapper: Mapper): Accessor[] {
  const fields = view.fields.filter(({ annotations }) => !isSpecial(annotations));
  const methods = view.methods.filter(({ annotations }) => !isSpecial(annotations));
  return [
    ...fields.map((field) => fieldAccessor(field, view, direction, mapper)),
    ...methods.map((method) =>
      method.parameters.length === 0 ? getter(method, view, mapper) : setter(method, view, mapper),
    ),
  ].filter((accessor) => accessor !== undefined);
}

function fieldAccessor(
  { field, type, annotations }: FieldView,
  view: ClassView,
  direction: Direction,
  mapper: Mapper,
): Accessor | undefined {
  const explicitName = explicitNameIn(annotations, direction);
  const isExplicit = explicitName !== undefined;
  const isTransient = has(field, 'transient') && !isExplicit;
  const isIgnored = isMarked(annotations, 'JsonIgnore') || (isTransient && mapper.isOn('PROPAGATE_TRANSIENT_MARKER'));
  // Before 2.15, a getter could still pull a transient field in.
  if (isTransient && !isIgnored && !mapper.isBefore(2, 15)) return undefined;
  const isFixed = direction === 'read' && has(field, 'final') && !mapper.isOn('ALLOW_FINAL_FIELDS_AS_MUTATORS');
  if (isFixed && !isExplicit && !isIgnored) return undefined;
  return {
    kind: 'field',
    implicitName: field.name,
    explicitName,
    isVisible: isExplicit || (!isTransient && isVisible(field, 'field', view, mapper)),
    isIgnored,
    type,
    annotations,
    field: field.name,
    rank: 0,
  };
}

function getter(
  { method, owner, depth, returns, annotations }: MethodView,
  view: ClassView,
  mapper: Mapper,
): Accessor | undefined {
  if (returns?.name === 'java.lang.Void') return undefined;
  const { name } = method;
  const keepsName =
    (view.described.kind === 'record' && view.fields.some(({ field }) => field.name === name)) ||
    (owner.language === 'kotlin' && name.startsWith('is') && mapper.has('KotlinModule') && !mapper.isBefore(2, 10));
  const regular = keepsName ? name : nameAfter('get', name, mapper);
  const flag = !returns || returns.name === 'java.lang.Boolean' ? nameAfter('is', name, mapper) : undefined;
  const explicitName = explicitNameIn(annotations, 'write');
  if ((regular ?? flag ?? explicitName) === undefined) return undefined;
  return {
    kind: 'getter',
    implicitName: regular ?? flag ?? name,
    explicitName,
    isVisible: explicitName !== undefined || isVisible(method, regular ? 'getter' : 'isGetter', view, mapper),
    isIgnored: isMarked(annotations, 'JsonIgnore'),
    type: returns,
    annotations,
    field: method.returnsField,
    method,
    rank: depth * 10 + (name.startsWith('get') ? 0 : name.startsWith('is') ? 1 : 2),
  };
}

function setter(
  { method, depth, parameters, annotations }: MethodView,
  view: ClassView,
  mapper: Mapper,
): Accessor | undefined {
  const implicitName = nameAfter('set', method.name, mapper);
  const explicitName = explicitNameIn(annotations, 'read');
  if (parameters.length !== 1 || (implicitName ?? explicitName) === undefined) return undefined;
  const { type } = parameters[0]!;
  const preference = type?.primitive ? 0 : type?.name === 'java.lang.String' ? 1 : 2;
  return {
    kind: 'setter',
    implicitName: implicitName ?? method.name,
    explicitName,
    isVisible: explicitName !== undefined || isVisible(method, 'setter', view, mapper),
    isIgnored: isMarked(annotations, 'JsonIgnore'),
    type,
    annotations,
    field: method.parameters[0]!.assignsTo,
    method,
    rank: depth * 10 + (implicitName ? 0 : 5) + preference,
  };
}

/** The methods of the builder that Lombok's @Jacksonized hands to Jackson. */
export function builderAccessors(view: ClassView): Accessor[] {
  const isInherited = !!findAnnotation(view.described, 'SuperBuilder');
  return view.fields
    .filter(({ field }) => isInherited || view.described.fields.includes(field))
    .filter(({ field }) => !has(field, 'final') || !field.initial || findAnnotation(field, 'Default'))
    .map(({ field, type, annotations }) => ({
      kind: 'setter',
      implicitName: field.name,
      explicitName: explicitNameIn(annotations, 'read'),
      isVisible: true,
      isIgnored: isMarked(annotations, 'JsonIgnore'),
      type,
      annotations,
      field: field.name,
      rank: 0,
    }));
}
