import { constantOf, findAnnotation, isConcrete, type ClassLookup } from '../../model/class-description';
import { storedFieldsOf, type DeclaredField } from '../java/declared';

/** A class's fields by their numbers. */
export type Schema = ReadonlyMap<number, DeclaredField>;

/** Generated messages number their fields in a .proto file. */
const isGenerated = (name: string): boolean => name.startsWith('com.google.protobuf.');

/** As RuntimeSchema numbers them: from 1 in the order of declaration, superclasses first, or by `@Tag`. */
export function schemaOf(name: string, classes: ClassLookup): Schema | undefined {
  const described = classes.find(name);
  if (!described || described.kind === 'enum' || !isConcrete(described)) return undefined;
  const { fields, endsAt } = storedFieldsOf(name, classes, { stopsAt: isGenerated });
  if (endsAt) return undefined;
  const stored = fields.filter((field) => !findAnnotation(field.described, 'Exclude')).sort((a, b) => b.depth - a.depth);
  const schema = new Map<number, DeclaredField>();
  stored.forEach((field, index) => {
    // A deprecated field is not written, and keeps its number.
    if (findAnnotation(field.described, 'Deprecated')) return;
    schema.set(Number(constantOf(findAnnotation(field.described, 'Tag')) ?? index + 1), field);
  });
  return schema;
}
