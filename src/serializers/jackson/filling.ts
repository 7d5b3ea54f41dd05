// How a value that was read gets into its object.
import { t } from '../../language/messages';
import { simpleName } from '../../model/java-types';
import { UNKNOWN_VALUE, type JavaValue, type JavaValueOf } from '../../model/java-value';
import type { JsonNode } from '../json/tree';
import type { Place } from '../outcome';
import type { Declared } from './declared';
import { nullParameterException } from './kotlin';
import * as causes from './read-causes';
import { readPlanOf, type ReadProperty } from './read-plan';
import type { Reader } from './reader';
import { BAD_DEFINITION } from './trail';
import { writes } from './unknown-properties';

export type Bean = JavaValueOf<'object'>;

/** Jackson adds to the collection that a getter returns, if there is no setter and no field. */
export function checkSetterless(
  reader: Reader,
  node: JsonNode,
  { name, declared, accessor }: ReadProperty,
  bean: Bean,
  outer: Place['holder'],
): void {
  const { trail } = reader;
  const held = accessor.field === undefined ? undefined : bean.fields[accessor.field];
  const names = { class: simpleName({ name: bean.type }), property: name };
  if (node.kind === 'null') return;
  if ((node.kind !== 'unsure' || node.isNeverNull) && (declared.hint || held?.kind === 'null')) {
    trail.fail(BAD_DEFINITION, causes.setterless(names), {
      className: bean.type,
      member: name,
      ...(!held && { holder: outer }),
    });
  }
  const isMutable = (held?.kind === 'collection' || held?.kind === 'map') && !/\$|Empty/.test(held.type);
  if (isMutable) return;
  trail.cannotFollow(
    t('Jackson fills the object that the getter of {class}.{property} returns. That getter is not analyzed.', names),
  );
}

export function set(reader: Reader, bean: Bean, property: ReadProperty, value: JavaValue): void {
  const { trail } = reader;
  const { name, accessor, mayChange } = property;
  if (value.kind === 'null' && (property.skipsNull || accessor.kind === 'getter')) return;
  if (value.kind === 'null' && property.isNonNull) failParameter(reader, 'NullPointerException', property, bean);
  if (property.isRecordField) {
    trail.fail(undefined, causes.oldRecords({ class: simpleName({ name: bean.type }), property: name }), {
      className: bean.type,
      member: name,
    });
  }
  for (const field of mayChange) bean.fields[field] = UNKNOWN_VALUE;
  if (accessor.field !== undefined) bean.fields[accessor.field] = value;
  else if (mayChange.length > 0) reader.unsureOfValue(bean.type);
}

export function pass(
  reader: Reader,
  given: JavaValue | undefined,
  parameter: ReadProperty,
  bean: Bean,
  { view }: Declared,
): void {
  const { mapper } = reader;
  const { field, method, index } = parameter.accessor;
  const takesDefault =
    (!given || (given.kind === 'null' && parameter.skipsNull)) &&
    view!.described.language === 'kotlin' &&
    mapper.has('KotlinModule');
  let value = (takesDefault ? method!.parameters[index!]!.default : undefined) ?? given;
  if (!value) {
    const isNeeded =
      parameter.isRequired ||
      mapper.isOn('FAIL_ON_MISSING_CREATOR_PROPERTIES') ||
      (parameter.declared.type.primitive && mapper.isOn('FAIL_ON_NULL_FOR_PRIMITIVES'));
    if (isNeeded) failParameter(reader, 'MismatchedInputException', parameter, bean, view);
    value = reader.absent(parameter.declared);
  }
  if (value.kind === 'null' && parameter.isNonNull) {
    failParameter(reader, nullParameterException(mapper), parameter, bean, view);
  }
  if (field !== undefined) bean.fields[field] = value;
}

function failParameter(
  reader: Reader,
  exception: string,
  { name }: ReadProperty,
  { type }: Bean,
  view?: Declared['view'],
): never {
  const { trail, mapper } = reader;
  const cause = view && !writes(name, view, mapper) ? causes.unwrittenParameter : causes.missingParameter;
  return trail.fail(exception, cause({ class: simpleName({ name: type }), property: name }), {
    className: type,
    member: name,
  });
}

/** Points each object of a @JsonManagedReference back at its holder. */
export function withBackReference(value: JavaValue, { declared, manages }: ReadProperty, holder: Bean): JavaValue {
  const { view, mapper } = declared.isContainer ? declared.content : declared;
  const field = view && readPlanOf(view, mapper).backReferences.get(manages!);
  const children =
    'items' in value ? value.items : value.kind === 'map' ? value.entries.map(([, held]) => held) : [value];
  for (const child of children) {
    if (field && child.kind === 'object') child.fields[field] = { kind: 'cycle', type: holder.type };
  }
  return value;
}
