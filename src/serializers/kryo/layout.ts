// The fields of a class as Kryo writes them: one after the other, without names or types.
import { has, type ClassDescription, type ClassLookup, type FieldDescription } from '../../model/class-description';
import { erasedName, type JavaType } from '../../model/java-types';
import { byFieldName, FINAL_IN_JDK } from '../../model/kryo-format';
import { describe, hierarchyOf, instanceFields } from '../classes';
import { STRING } from '../jdk-types';

export interface KryoField {
  name: string;
  field: FieldDescription;
  type?: JavaType;
  /** The class of every value that it can hold, if its type is final. */
  exactClass?: string;
  /** Equal for two fields whose values are written in the same way. */
  wire: string;
  /** Whether a null is the same one byte as in any other such field. */
  hasPlainNull: boolean;
}

export function fieldsOf({ name }: ClassDescription, classes: ClassLookup): KryoField[] {
  return instanceFields(hierarchyOf({ name, args: [] }, classes))
    .filter(({ field }) => !has(field, 'transient'))
    .map(({ field, type }) => ({
      name: field.name,
      field,
      type,
      exactClass: type && !type.primitive && isFinal(type, classes) ? erasedName(type) : undefined,
      wire: wireOf(type, classes),
      hasPlainNull: !type?.primitive && type?.name !== STRING,
    }))
    .sort(byFieldName);
}

export function isFinal(type: JavaType, classes: ClassLookup): boolean {
  if (type.variable) return false;
  if (type.name === '[]') return !!type.args[0] && isFinal(type.args[0], classes);
  const described = describe(type.name, classes);
  return described ? has(described, 'final') : FINAL_IN_JDK.test(type.name);
}

function wireOf(type: JavaType | undefined, classes: ClassLookup): string {
  if (!type || type.variable) return '';
  // Both are written with as few bytes as the number needs.
  if (/^java\.lang\.(?:Integer|Long)$/.test(type.name)) return type.primitive ? 'varint' : 'varint or null';
  if (isFinal(type, classes)) return describe(type.name, classes)?.kind === 'enum' ? 'enum' : erasedName(type);
  const parts = type.name === '[]' ? [] : type.args.map((one) => wireOf(one, classes));
  return parts.some(Boolean) ? `<${parts.join()}>` : '';
}
