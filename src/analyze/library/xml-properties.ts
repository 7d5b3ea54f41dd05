import type { Call, Model } from '../evaluate/model';
import { propertyOf } from '../project/accessors';

/** The number of letter pairs that two names share, case aside. */
function likeness(a: string, b: string): number {
  const pairsOf = (name: string): string[] =>
    [...name.toLowerCase()].map((letter, index, all) => letter + (all[index + 1] ?? ''));
  const [left, right] = [pairsOf(a), pairsOf(b)];
  return left.filter((pair) => right.includes(pair)).length / Math.max(left.length, right.length);
}

/** Records an XML property that Spring cannot set. True where the property is fine, or the call is not from XML. */
export function checkXmlProperty(
  { name, args, site, scope }: Call,
  setters: readonly string[],
  target: Model,
): boolean {
  const property = name.startsWith('set') ? propertyOf(name) : undefined;
  if (site.unit.language !== 'xml' || !property) return true;
  const { observations } = scope.frame.root;
  if (!setters.includes(name)) {
    const meant = setters.reduce((best, setter) => (likeness(name, setter) > likeness(name, best) ? setter : best));
    observations.push({ kind: 'unknown-property', site, property, meant: propertyOf(meant)!, target });
    return false;
  }
  if (!name.endsWith('Serializer') || args[0]?.kind !== 'text') return true;
  observations.push({ kind: 'text-for-reference', site, property, target });
  return false;
}
