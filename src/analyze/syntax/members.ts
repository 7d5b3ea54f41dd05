// Look-ups in a class that take the same time however many members it has. Generated classes have thousands.
import { groupBy } from '../../util/lists';
import { oncePer } from '../once-per';
import { bodySpanOf, type ClassDeclaration, type Declaration, type Method, type Span, type Unit } from './ir';
import type { Site } from './locations';
import { assignsTo } from './walk';

const byName = oncePer((members: readonly Declaration[]) => groupBy(members, ({ name }) => name));

const ranks = oncePer(({ methods, constructors, initializers, fields }: ClassDeclaration) => {
  const groups = byName([...methods, ...constructors, ...initializers, ...fields]);
  return new Map([...groups.values()].flatMap((namesakes) => namesakes.map((one, rank) => [one, rank] as const)));
});

/** Those of a class's methods or fields that have the name, in their order. */
export function named<Member extends Declaration>(members: readonly Member[], name: string): readonly Member[] {
  return (byName(members).get(name) ?? []) as Member[];
}

/** How many members of the same name come before this one. */
export function rankOf(member: Declaration, owner: ClassDeclaration): number {
  return ranks(owner).get(member) ?? 0;
}

const bodiesInOrder = oncePer((unit: Unit): (Span & { method: Method })[] => {
  const methodsOf = ({ methods, classes }: ClassDeclaration): Method[] => [...methods, ...classes.flatMap(methodsOf)];
  const bodies = unit.classes.flatMap(methodsOf).flatMap((method) => {
    const span = bodySpanOf(method);
    return span ? { start: span.start, end: span.end, method } : [];
  });
  return bodies.sort((a, b) => a.start - b.start);
});

/** The method of a named class in whose body a site lies. */
export function methodAround({ unit, span }: Site): Method | undefined {
  const bodies = bodiesInOrder(unit);
  let [low, high] = [0, bodies.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (bodies[middle]!.start <= span.start) low = middle + 1;
    else high = middle;
  }
  const body = bodies[low - 1];
  return body && span.end <= body.end ? body.method : undefined;
}

const WORD = /[\p{L}\p{N}_]+/gu;
const mentions = new WeakMap<ClassDeclaration, Map<string, { method: Method }[]>>();

/** The methods of a class that assign to a name. */
export function assignersOf(name: string, owner: ClassDeclaration, unit: Unit): Method[] {
  if (unit.language === 'class') return owner.methods.filter((method) => assignsTo(method, name, unit));
  if (!mentions.has(owner)) {
    const words = owner.methods.flatMap((method) => {
      const span = bodySpanOf(method);
      return [...new Set(span && unit.text.slice(span.start, span.end).match(WORD))].map((word) => ({ word, method }));
    });
    mentions.set(
      owner,
      groupBy(words, ({ word }) => word),
    );
  }
  const candidates = mentions.get(owner)!.get(name.match(WORD)?.[0] ?? '') ?? [];
  return candidates.map(({ method }) => method).filter((method) => assignsTo(method, name, unit));
}
