// What the annotations of Spring's cache and of other caches have in common.
import { simpleName, type JavaType } from '../../model/java-types';
import { evaluate } from '../evaluate/evaluate';
import type { Operand } from '../evaluate/records';
import { resolveType, siteOf, type Scope } from '../evaluate/scope';
import { literalOf, presentOptions, typeOf, type TextPart, type Value } from '../evaluate/values';
import { isType } from '../project/known-types';
import { attributeOf, type Annotation, type Method } from '../syntax/ir';

/** The literal pieces of a key expression such as `'user:' + #id`. */
export function keyParts(expression: string | undefined): TextPart[] {
  if (!expression || /[?(]/.test(expression.replace(/'[^']*'|\(\)/g, ''))) return [{}];
  return (expression.match(/'[^']*'|[^'+\s][^'+]*/g) ?? []).map((term) =>
    term.startsWith("'") ? { text: term.slice(1, -1) } : {},
  );
}

/** The same for two methods that make the same key of the same arguments. */
export function keyFormOf(expression: string | undefined, { parameters }: Method): string {
  if (!expression) return parameters.length === 1 ? '#p0' : `SimpleKey of ${parameters.length}`;
  return expression.replace(/'[^']*'|#(\w+)|\s/g, (term, name?: string) => {
    const position = parameters.findIndex((one, index) => [one.name, `a${index}`].includes(name ?? ''));
    return position >= 0 ? `#p${position}` : term.trim();
  });
}

/** A cache stores what an Optional or a future holds. */
export function storedType(type: JavaType | undefined): JavaType | undefined {
  return type && /^(?:Optional|CompletableFuture|Mono|Uni)$/.test(simpleName(type))
    ? type.args[0]
    : isType(type, 'Void', 'Flux')
      ? undefined
      : type;
}

/** The values that a method gives its cache, with the class of each collection that the code shows. */
export function resultOperands(method: Method, result: Value, scope: Scope): Operand[] {
  const declared = method.returns ? resolveType(method.returns, scope) : typeOf(result);
  const type = storedType(declared);
  const immutables =
    type === declared ? presentOptions(result).flatMap((value) => ('immutable' in value && value.immutable) || []) : [];
  const returned = immutables.length > 0 ? immutables : [undefined];
  return type ? returned.map((immutable) => ({ slot: 'value', type, site: siteOf(scope, method), immutable })) : [];
}

/** The text of an annotation's attribute. It is null if the attribute is written, and is no constant. */
export function attributeText(
  annotation: Annotation | undefined,
  name: string,
  scope: Scope,
): string | null | undefined {
  const [node] = attributeOf(annotation, name);
  const value = node && evaluate(node, scope);
  return (
    value &&
    (value.kind === 'symbol' ? value.name : value.kind === 'constant' ? value.value : (literalOf(value) ?? null))
  );
}
