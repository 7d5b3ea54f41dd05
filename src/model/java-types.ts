import { t } from '../language/messages';

/** A type in source code. Primitives are boxed, and Kotlin's types go by their Java names. */
export interface JavaType {
  /** The binary name, as in `a.Outer$Inner`, or the simple name where the package is not known. `[]` is an array. */
  name: string;
  /** The type arguments, or an array's element type. */
  args: JavaType[];
  /** The source file or the entry of a jar that declares it. Absent for the libraries that are modelled. */
  file?: string;
  /** True for a type variable or a wildcard, which stands for any type. */
  variable?: boolean;
  /** In a class description: true if the JVM holds it unboxed. */
  primitive?: boolean;
}

/** `Outer$Inner` for `a.b.Outer$Inner`; a name with no dot is itself. */
export function afterLastDot(name: string): string {
  return name.slice(name.lastIndexOf('.') + 1);
}

/** `a.b` for `a.b.Outer$Inner`; empty for a name with no dot. */
export function beforeLastDot(name: string): string {
  return name.slice(0, Math.max(0, name.lastIndexOf('.')));
}

export function simpleName({ name }: { name: string }): string {
  // The evaluator asks on every call, and `lastIndexOf` would read a name with no `$` to its start.
  let start = name.length;
  while (start > 0 && name[start - 1] !== '.' && name[start - 1] !== '$') start--;
  return name.slice(start);
}

/** The type without its arguments, as reflection spells it: `int`, `java.util.List`, `byte[]`. */
export function erasedName(type: JavaType): string {
  const [argument] = type.args;
  if (type.variable) return argument ? erasedName(argument) : 'java.lang.Object';
  if (type.name === '[]') return `${argument ? erasedName(argument) : 'java.lang.Object'}[]`;
  if (!type.primitive) return type.name;
  return { 'java.lang.Integer': 'int', 'java.lang.Character': 'char' }[type.name] ?? simpleName(type).toLowerCase();
}

/** `a User`, `an Instant`. */
export function withArticle(type: { name: string }): string {
  const name = simpleName(type);
  return /^(?!U[sU]|Uni|UR)[AEIOU]/.test(name) ? t('an {name}', { name }) : t('a {name}', { name });
}

/** The type as a Java programmer writes it, such as `List<User>`. */
export function typeLabel(type: JavaType): string {
  const args = type.args.map(typeLabel).join(', ');
  if (type.name === '[]') return `${args === 'Byte' ? 'byte' : args}[]`;
  return args ? `${simpleName(type)}<${args}>` : simpleName(type);
}

/** What Spring's caches store for a null. */
export const NULL_VALUE = 'org.springframework.cache.support.NullValue';

/** By the letter that stands for each in class files and JDK streams. */
export const PRIMITIVE_NAMES: Readonly<Record<string, string>> = {
  B: 'byte',
  C: 'char',
  D: 'double',
  F: 'float',
  I: 'int',
  J: 'long',
  S: 'short',
  Z: 'boolean',
};
