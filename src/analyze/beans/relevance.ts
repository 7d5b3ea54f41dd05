// Most members of a file that mentions Redis cannot reach it, and evaluating them would parse every class that they use.
import { simpleName } from '../../model/java-types';
import type { ProjectClass } from '../project/classes';
import type { Project } from '../project/project';
import { isTestFile } from '../project/sources';
import { annotationOf } from '../syntax/ir';
import {
  mentionsOf,
  namesIn,
  perClass,
  signatureNames,
  spellingsOf,
  withUsers,
  type Member,
  type Mentions,
} from './mentions';

const WRAPPER_DEPTH = 4;
const NUMBER_OR_FLAG =
  /^(?:int|long|short|double|float|boolean|void|Int|Integer|Long|Short|Double|Float|Boolean|Unit)$/;

/** By the simple name of a class or interface: the members to which a caller may give a key or a value for Redis. */
type Entries = ReadonlyMap<string, ReadonlySet<string>>;

/** Tells from names alone which members of a class may reach Redis, with something that the callee does not know. */
export function membersThatMatter(owner: ProjectClass, project: Project): ReadonlySet<Member> {
  return perClass('members', owner, project, (current) => {
    const mentions = mentionsOf(current, project);
    // What runs at start-up may make or change a bean in any way.
    const settingUp = [...mentions.all].filter((member) => !('parameters' in member) || annotationOf(member, 'Bean'));
    return new Set([...settingUp, ...reaching(mentions, (type) => entriesOf(type, project))]);
  });
}

/** The members that reach Redis by themselves, or that name a class and one of its entries. */
function reaching(
  { direct, all, users, typesOf }: Mentions,
  entries: (type: string) => ReadonlySet<string> | undefined,
): Set<Member> {
  const typesNamed = new Map([...all].map((member) => [member, 'parameters' in member ? signatureNames(member) : []]));
  for (const [word, members] of users) {
    const types = typesOf.get(word) ?? (/^\.?[A-Z]/.test(word) ? [word.replace('.', '')] : []);
    if (types.length > 0) for (const member of members) typesNamed.get(member)?.push(...types);
  }
  const calls = (member: Member, name: string): boolean =>
    [`.${name}`, name].some((word) => users.get(word)?.includes(member));
  const callers = [...typesNamed].filter(
    ([member, types]) =>
      !direct.has(member) && types.some((type) => [...(entries(type) ?? [])].some((name) => calls(member, name))),
  );
  return withUsers([...direct, ...callers.map(([member]) => member)], users);
}

/** A method that takes and gives only numbers and the project's data shows its keys and types by itself. */
function namesForCallers(member: Member, { sources }: Project): string[] {
  if (!('parameters' in member)) return spellingsOf(member);
  const { name, returns, annotations } = member;
  const isData = (type: string): boolean =>
    NUMBER_OR_FLAG.test(type) ||
    (sources.declaring(type).length > 0 &&
      sources.declaring(type).every(({ relevant }) => !relevant) &&
      !/Key|Callback|Function/.test(type));
  const isClosed = !!returns && signatureNames(member).every(isData) && namesIn(returns).length === 1;
  if (isClosed || annotations.some((one) => one.name.startsWith('Cach'))) return [];
  // Kotlin calls a getter by the name of its property.
  return [name, name.replace(/^get(.)/, (_, first: string) => first.toLowerCase())];
}

/** A class's readers are evaluated again only if the entries of a class that they name have changed. */
function entriesOf(type: string, project: Project): ReadonlySet<string> | undefined {
  if (!project.sources.declaring(type).length) return undefined;
  return project.memo.compared(`entries ${type}`, () => allEntries(project).get(type));
}

function allEntries(project: Project): Entries {
  return project.memo.compared('entries', () => {
    const { sources, classes } = project;
    const owners = sources.relevantFiles().flatMap((file) => (isTestFile(file) ? [] : classes.parsed(file).classes));
    const entries = new Map<string, Set<string>>();
    for (let round = 0, hasGrown = true; hasGrown && round < WRAPPER_DEPTH; round++) {
      hasGrown = false;
      for (const owner of owners) {
        const mentions = mentionsOf(owner, project);
        const givesWrapper = ({ name }: Member): boolean =>
          mentions.typesOf.get(name)!.some((type) => entries.has(type));
        const members = [...reaching(mentions, (type) => entries.get(type)), ...[...mentions.all].filter(givesWrapper)];
        const names = members.flatMap((member) => namesForCallers(member, project));
        if (names.length === 0) continue;
        for (const type of [owner, owner.outer ?? owner, ...classes.supertypesOf(owner)].map(simpleName)) {
          const known = entries.get(type) ?? new Set();
          hasGrown ||= names.some((name) => !known.has(name));
          entries.set(type, new Set([...known, ...names]));
        }
      }
    }
    return entries;
  });
}
