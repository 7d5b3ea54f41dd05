// A stored property that the class cannot read: either the class has changed, or it never could read what it writes.
import { has } from '../../model/class-description';
import { simpleName, typeLabel } from '../../model/java-types';
import type { Cause } from '../outcome';
import type { Accessor } from './accessors';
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
    if (fails) {
      trail.fail(
        UNRECOGNIZED,
        (trail.isAtRoot ? causes.strayRootHint : causes.strayHint)({ type: typeLabel(view.type) }),
        place,
      );
    }
    return;
  }
  const [accessor] = own ? [...bestOf(own, 'getter'), ...bestOf(own, 'field')] : [];
  const field = view.fields.find((one) => one.field.name === accessor?.field)?.field;
  // What a getter works out is worked out again, and so is a field that another property fills.
  if (own && !fails && (!field || isFilledOtherwise(field.name, view, mapper))) return;
  if (view.unknownParent && !(own && view.described.superclass === undefined)) {
    return trail.cannotFollow(unknownParentDoubt(view));
  }

  const cause = accessor
    ? causeInClass(name, accessor, view, mapper)
    : causes.unknownProperty({ class: simpleName(view.type), property: name });
  if (fails) trail.fail(UNRECOGNIZED, cause, place);
  trail.lose(cause, field ? { ...place, holder: { className: view.type.name, field: field.name } } : place);
}

/** Why a class cannot read a property that it writes. */
function causeInClass(property: string, accessor: Accessor, view: ClassView, mapper: Mapper): Cause {
  const names = { class: simpleName(view.type), property, getter: accessor.method?.name ?? property };
  const field = view.fields.find((one) => one.field.name === accessor.field)?.field;
  if (field && !isFilledOtherwise(field.name, view, mapper)) {
    const isFinal = has(field, 'final') && field.name === accessor.implicitName;
    return (isFinal ? causes.finalField : causes.misnamedProperty)({ ...names, field: field.name });
  }
  // The getter may be all that stores a field.
  const { leftOut } = propertiesOf(view, 'write', mapper);
  const lost = view.fields.find(
    ({ field: { name } }) =>
      !leftOut.has(name) && !isFilledOtherwise(name, view, mapper) && !isSetByName(name, view, mapper),
  );
  return lost ? causes.computedFromLostField({ ...names, field: lost.field.name }) : causes.computedProperty(names);
}

/** A setter that does more than assign is taken to set the field of its name. */
function isSetByName(field: string, view: ClassView, mapper: Mapper): boolean {
  return propertiesOf(view, 'read', mapper).list.some(({ accessors }) =>
    accessors.some(({ kind, implicitName }) => kind !== 'getter' && implicitName === field),
  );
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
