import { patternLabel } from '../../model/uses';
import type { UseFacts } from '../facts/facts';
import { isTestFile } from '../project/sources';
import type { Workspace } from './rule';

/**
 * Groups the uses that name the same keys. Patterns must be equal, since `user:*` seldom means to include `user:count`;
 * only a number, as in `user:1`, stands for the wildcard. A pattern that starts with unknown text groups within its file.
 */
export function keyFamilies(uses: UseFacts[]): UseFacts[][] {
  const families = new Map<string, UseFacts[]>();
  for (const use of uses) {
    const { file } = use.site.unit;
    const label = patternLabel(use.key);
    if (!/\p{L}/u.test(label) || isTestFile(file) || use.structure === 'channel') continue;
    const family = `${use.key[0] === null ? file : ''} ${label.replace(/(?<=[:_-])\d+$/, '*')}`;
    if (!families.has(family)) families.set(family, []);
    families.get(family)!.push(use);
  }
  return [...families.values()].filter((family) => family.length > 1);
}

/** Whether two uses of one family can mean the same stored value. */
export function shareValues(a: UseFacts, b: UseFacts): boolean {
  const [first, second] = [a, b].map(({ structure }) => (structure === 'cache' ? 'value' : structure));
  const isOtherField = a.hashField !== undefined && b.hashField !== undefined && a.hashField !== b.hashField;
  const isOtherNumber = !a.key.includes(null) && !b.key.includes(null) && a.key[0] !== b.key[0];
  return first === second && !isOtherField && !isOtherNumber;
}

/** The other uses that can mean the same stored value. */
export function partnersOf(use: UseFacts, { keyFamilies }: Workspace): UseFacts[] {
  const family = keyFamilies.find((one) => one.includes(use)) ?? [];
  return family.filter((other) => other !== use && shareValues(use, other));
}
