// A stored property that the class cannot read: either the class has changed, or it never could read what it writes.
import { has } from '../../model/class-description';
import { simpleName, typeLabel } from '../../model/java-types';
import type { ClassView } from './class-view';
import type { Declared } from './declared';
import type { Mapper } from './mapper';
import { bestOf, propertiesOf, type Property } from './properties';
import * as causes from './read-causes';
import type { Reader } from './reader';
import { unknownParentDoubt } from './write-plan';

const UNRECOGNIZED = 'UnrecognizedPropertyException';

/** The property of this name that the class itself writes. */
export function writes(name: string, view: ClassView, mapper: Mapper): Property | undefined {
  const { list } = propertiesOf(view, 'write', mapper);
  return list.find(
    (property) =>
      property.name === name && property.accessors.some(({ kind }) => kind === 'getter' || kind === 'field'),
  );
}

export function reportUnknown(name: string, declared: Declared, isIgnored: boolean, { mapper, trail }: Reader): void {
  const view = declared.view!;
  const fails = !isIgnored && mapper.isOn('FAIL_ON_UNKNOWN_PROPERTIES');
  const place = { className: view.type.name, member: name };
  const own = writes(name, view, mapper);
  if (!own && (name === '@class' || name === '@type' || name === mapper.settings.hintProperty)) {
    if (fails)
      trail.fail(
        UNRECOGNIZED,
        (trail.isAtRoot ? causes.strayRootHint : causes.strayHint)({ type: typeLabel(view.type) }),
        place,
      );
    return;
  }
  const [accessor] = own ? [...bestOf(own, 'getter'), ...bestOf(own, 'field')] : [];
  const field = view.fields.find((one) => one.field.name === accessor?.field)?.field;
  // What a getter works out is worked out again, and so is a field that another property fills.
  if (own && !fails && (!field || isFilledOtherwise(field.name, view, mapper))) return;
  if (view.unknownParent && !(own && view.described.superclass === undefined))
    return trail.cannotFollow(unknownParentDoubt(view));

  const names = {
    class: simpleName(view.type),
    property: name,
    field: field?.name ?? '',
    getter: accessor?.method?.name ?? name,
  };
  const isComputed = !field || isFilledOtherwise(field.name, view, mapper);
  const isFinal = !!field && has(field, 'final') && field.name === accessor!.implicitName;
  const cause = (
    !own
      ? causes.unknownProperty
      : isComputed
        ? causes.computedProperty
        : isFinal
          ? causes.finalField
          : causes.misnamedProperty
  )(names);
  if (fails) trail.fail(UNRECOGNIZED, cause, place);
  trail.lose(cause, field ? { ...place, holder: { className: view.type.name, field: field.name } } : place);
}

/** Whether the field keeps its value without this property: it is a constant, or is also stored under another name. */
function isFilledOtherwise(field: string, view: ClassView, mapper: Mapper): boolean {
  const described = view.fields.find((one) => one.field.name === field)!.field;
  if (has(described, 'transient') || (has(described, 'final') && described.initial?.kind === 'scalar')) return true;
  const { list, creators } = propertiesOf(view, 'read', mapper);
  const fills = ({ name, accessors }: Property): boolean =>
    accessors.some((one) => one.kind !== 'getter' && one.field === field) && !!writes(name, view, mapper);
  return (
    list.some(fills) ||
    creators.parameters.some(
      (one) => one.field === field && !!writes(one.explicitName ?? one.implicitName, view, mapper),
    )
  );
}
