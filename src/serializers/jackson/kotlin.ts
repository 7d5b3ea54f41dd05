// What Jackson's Kotlin module does beyond finding constructors.
import { declaredAs, type Declared } from './declared';
import type { Mapper } from './mapper';

/** The one field of a value class, which is stored in its place. Undefined if the mapper has no support for that. */
export function unboxed({ view, direction, mapper }: Declared): { field: string; declared: Declared } | undefined {
  const [only] = view!.fields;
  if (!only || !mapper.has('KotlinModule') || mapper.isBefore(2, 17)) return undefined;
  return { field: only.field.name, declared: declaredAs(only.type, direction, mapper) };
}

/** What is thrown if a parameter that is not nullable gets null. Without the module, the constructor itself throws. */
export function nullParameterException(mapper: Mapper): string {
  if (!mapper.has('KotlinModule')) return 'NullPointerException';
  return mapper.isBefore(2, 21) ? 'MissingKotlinParameterException' : 'KotlinInvalidNullException';
}
