// What the source says of a class, for the formats that store values without their names or types.
import { has, type ClassDescription, type ClassLookup, type FieldDescription } from '../../model/class-description';
import { erasedName, type JavaType } from '../../model/java-types';

/** A type as a field declares it. */
export interface Declared {
  name: string;
  arguments: readonly Declared[];
  /** For a type variable of the object's own class: its position. `name` is then Object. */
  variable?: number;
}

export const ANY: Declared = { name: 'java.lang.Object', arguments: [] };

export interface DeclaredField {
  name: string;
  type: Declared;
}

export interface StoredFields {
  /** Its own first and then each superclass's, each in the order of declaration. */
  fields: (DeclaredField & { described: FieldDescription; depth: number })[];
  /** The class or superclass whose fields are not known, or not wanted. `fields` ends before it. */
  endsAt?: string;
}

interface Options {
  /** Without it, a type variable is its bound. */
  resolvesVariables?: boolean;
  stopsAt?: (name: string) => boolean;
}

const MAX_SUPERCLASSES = 64;

export function storedFieldsOf(name: string, classes: ClassLookup | undefined, options: Options = {}): StoredFields {
  const fields: StoredFields['fields'] = [];
  let current: string | undefined = name;
  let typeArguments: readonly Declared[] | undefined;
  for (let depth = 0; current && current !== ANY.name && current !== 'java.lang.Record'; depth++) {
    const owner: ClassDescription | undefined = options.stopsAt?.(current) ? undefined : classes?.find(current);
    if (!owner || owner.kind === 'interface' || depth === MAX_SUPERCLASSES) return { fields, endsAt: current };
    const given = typeArguments ?? owner.typeParameters.map((_, variable) => ({ ...ANY, variable }));
    const bindings = new Map(options.resolvesVariables ? owner.typeParameters.map((one, at) => [one, given[at]]) : []);
    for (const described of owner.fields) {
      if (has(described, 'static') || has(described, 'transient')) continue;
      // Kotlin infers the type, so it is not known.
      if (!described.type) return { fields, endsAt: current };
      fields.push({ name: described.name, type: declaredAs(described.type, bindings), described, depth });
    }
    current = owner.superclass?.name;
    typeArguments = owner.superclass?.args.map((one) => declaredAs(one, bindings)) ?? [];
  }
  return { fields };
}

/** The names of an enum's constants, by position. Undefined for any other class. */
export function constantsOf(name: string, classes: ClassLookup | undefined): string[] | undefined {
  const described = classes?.find(name);
  return described?.kind === 'enum' ? described.constants.map((constant) => constant.name) : undefined;
}

/** An enum constant with a body is written under the name of its own, anonymous class. */
export function declaringClass(name: string, classes: ClassLookup | undefined): string {
  const outer = name.replace(/\$\d+$/, '');
  return outer !== name && classes?.find(outer)?.kind === 'enum' ? outer : name;
}

/** A wildcard, or a type variable that has no value, is its bound. */
function declaredAs(type: JavaType, bindings: ReadonlyMap<string, Declared | undefined>): Declared {
  const [bound] = type.args;
  if (type.variable) return bindings.get(type.name) ?? (bound ? declaredAs(bound, bindings) : ANY);
  return {
    name: erasedName(type),
    arguments: type.name === '[]' ? [] : type.args.map((one) => declaredAs(one, bindings)),
  };
}

/** A field's type in an object that was itself declared with these type arguments. */
export function withArguments(declared: Declared, given: readonly Declared[]): Declared {
  if (given.length === 0) return declared;
  if (declared.variable !== undefined) return given[declared.variable] ?? declared;
  return { name: declared.name, arguments: declared.arguments.map((one) => withArguments(one, given)) };
}
