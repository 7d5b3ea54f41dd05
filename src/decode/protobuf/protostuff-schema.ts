import { constantOf, findAnnotation, isConcrete, type ClassLookup } from '../../model/class-description';
import type { CodeFacts } from '../../model/decoded';
import { storedFieldsOf, type DeclaredField } from '../java/declared';
import type { WireField } from './wire';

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
  const stored = fields
    .filter((field) => !findAnnotation(field.described, 'Exclude'))
    .sort((a, b) => b.depth - a.depth);
  const schema = new Map<number, DeclaredField>();
  stored.forEach((field, index) => {
    // A deprecated field is not written, and keeps its number.
    if (findAnnotation(field.described, 'Deprecated')) return;
    schema.set(Number(constantOf(findAnnotation(field.described, 'Tag')) ?? index + 1), field);
  });
  return schema;
}

/** Protostuff writes a primitive even if it is zero. */
export function isAlwaysWritten({ type }: DeclaredField): boolean {
  return /^[a-z]+$/.test(type.name);
}

/** By the list of all classes, and by the numbers of the fields. An audit meets the same few again and again. */
const candidates = new WeakMap<readonly string[], Map<string, string[]>>();
const MAX_REMEMBERED = 1000;

/** The workspace's classes that could have written fields with these numbers. */
export function candidatesFor(fields: readonly WireField[], code: CodeFacts): string[] {
  const all = code.everyClass?.() ?? [];
  const numbers = [...new Set(fields.map(({ number }) => number))];
  const known = candidates.get(all) ?? new Map<string, string[]>();
  const hasNumbers = (name: string): boolean => {
    const schema = schemaOf(name, code);
    if (!schema || !numbers.every((number) => schema.has(number))) return false;
    return [...schema].every(([number, field]) => !isAlwaysWritten(field) || numbers.includes(number));
  };
  const found = known.get(numbers.join()) ?? all.filter(hasNumbers);
  if (known.size < MAX_REMEMBERED) candidates.set(all, known.set(numbers.join(), found));
  return found;
}
