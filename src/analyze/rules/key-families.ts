import { groupBy } from '../../util/lists';
import { patternLabel } from '../../model/uses';
import type { UseFacts } from '../facts/facts';
import { oncePer } from '../once-per';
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

/** What tells the stored values of a family apart. An open field or key may be any. */
function placeOf({ structure, hashField, key }: UseFacts): { structure: string; field?: string; key?: string } {
  return {
    structure: structure === 'cache' ? 'value' : structure,
    field: hashField,
    key: key.includes(null) ? undefined : key[0]!,
  };
}

/** Whether two uses of one family can mean the same stored value. */
export function shareValues(a: UseFacts, b: UseFacts): boolean {
  const [first, second] = [placeOf(a), placeOf(b)];
  const mayBeSame = (part: 'field' | 'key'): boolean =>
    first[part] === undefined || second[part] === undefined || first[part] === second[part];
  return first.structure === second.structure && mayBeSame('field') && mayBeSame('key');
}

const OPEN = 'open';
const ANY = 'any';

const byPlace = oncePer((uses: readonly UseFacts[]) => {
  const namesOf = (part: string | undefined): string[] => [part === undefined ? OPEN : `=${part}`, ANY];
  const entries = uses.flatMap((use) => groupNames(use, namesOf).map((name) => ({ name, use })));
  return new Map([...groupBy(entries, ({ name }) => name)].map(([name, group]) => [name, group.map(({ use }) => use)]));
});

function groupNames(use: UseFacts, namesOf: (part: string | undefined) => string[]): string[] {
  const { structure, field, key } = placeOf(use);
  return namesOf(field).flatMap((one) => namesOf(key).map((other) => `${structure}\n${one}\n${other}`));
}

/**
 * Those of a family's uses for which `shareValues` holds with this one, in up to four groups. Uses share these groups,
 * so that what is worked out about one need not be worked out again for each of thousands of calls.
 */
export function groupsSharingValues(use: UseFacts, among: readonly UseFacts[]): (readonly UseFacts[])[] {
  const names = groupNames(use, (part) => (part === undefined ? [ANY] : [`=${part}`, OPEN]));
  return names.map((name) => byPlace(among).get(name)).filter((group) => group !== undefined);
}

const familyByUse = oncePer(
  (families: UseFacts[][]) => new Map(families.flatMap((family) => family.map((use) => [use, family] as const))),
);

/** The uses that can mean the same stored value as this one, which is among them, in groups. */
export function partnersOf(use: UseFacts, { keyFamilies }: Workspace): (readonly UseFacts[])[] {
  const family = familyByUse(keyFamilies).get(use);
  return family ? groupsSharingValues(use, family) : [[use]];
}

/** Makes a test of whether any use in the groups passes, which looks at each group once. */
export function anyUse(test: (use: UseFacts) => boolean): (groups: (readonly UseFacts[])[]) => boolean {
  const holdsFor = oncePer((group: readonly UseFacts[]) => group.some(test));
  return (groups) => groups.some((group) => holdsFor(group));
}
