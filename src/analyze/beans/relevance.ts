// Most members of a file that mentions Redis cannot reach it, and evaluating them would parse every class that they use.
import { simpleName } from '../../model/java-types';
import type { ProjectClass } from '../project/classes';
import type { Project } from '../project/project';
import { isTestFile } from '../project/sources';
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

const OPEN_TYPE =
  /^(?:[A-Z]\d?|\?|Object|Any|Serializable|Class|KClass)$|Key|Callback|Function|Consumer|Supplier|Callable/;

/** The members of a class to which a caller may give a key or a value for Redis, and whether each `isOpen`. */
type Entries = ReadonlyMap<string, boolean>;

/** Tells from names alone which members of a class may reach Redis, with something that the callee does not know. */
export function membersThatMatter(owner: ProjectClass, project: Project): ReadonlySet<Member> {
  return perClass('members', owner, project, (current) => {
    const mentions = mentionsOf(current, project);
    // A test of ordinary code tells nothing that the code does not tell itself.
    const isTest = isTestFile(current.unit.file);
    const entries = (type: string): string[] =>
      [...(entriesOf(type, project) ?? [])].flatMap(([name, open]) => (open || !isTest ? name : []));
    return new Set([...mentions.settingUp, ...mentions.cached, ...reaching(mentions, entries)]);
  });
}

/** The members that reach Redis by themselves, or that name a class and one of its entries. */
function reaching(
  { direct, all, users, typesOf }: Mentions,
  entries: (type: string) => Iterable<string> | undefined,
): Set<Member> {
  const typesNamed = new Map(
    [...all].map((member) => [member, 'parameters' in member ? [...signatureNames(member)] : []]),
  );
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

/** Whether the signature leaves the key or the value's type to the caller, as that of a general wrapper does. */
function isOpen(member: Member): boolean {
  if (!('parameters' in member)) return true;
  return (
    !member.returns ||
    signatureNames(member).some((type) => OPEN_TYPE.test(type)) ||
    member.parameters.some(({ name }) => /key|prefix|channel|topic|queue|^name$/i.test(name))
  );
}

/** A class's readers are evaluated again only if the entries of a class that they name have changed. */
function entriesOf(type: string, project: Project): Entries | undefined {
  if (!project.sources.declaring(type).length) return undefined;
  return project.memo.compared(`entries ${type}`, () => allEntries(project).get(type));
}

/** By the simple name of a class or interface. */
function allEntries(project: Project): ReadonlyMap<string, Entries> {
  return project.memo.compared('entries', () => {
    const { sources, classes } = project;
    const owners = sources.relevantFiles().flatMap((file) => (isTestFile(file) ? [] : classes.parsed(file).classes));
    const entries = new Map<string, Entries>();
    for (let round = 0, hasGrown = true; hasGrown && round < WRAPPER_DEPTH; round++) {
      hasGrown = false;
      for (const owner of owners) {
        const mentions = mentionsOf(owner, project);
        const givesWrapper = ({ name }: Member): boolean =>
          mentions.typesOf.get(name)!.some((type) => entries.has(type));
        // Or else every service that calls a wrapper would be one, and so would its callers.
        const wrapping = [...reaching(mentions, (type) => entries.get(type)?.keys())].filter(
          (member) => mentions.direct.has(member) || isOpen(member),
        );
        const giving = [...mentions.all].filter(givesWrapper);
        const names = [...wrapping, ...giving].flatMap((member) =>
          namesForCallers(member, project).map((name) => ({ name, open: isOpen(member) || giving.includes(member) })),
        );
        if (names.length === 0) continue;
        for (const type of [owner, owner.outer ?? owner, ...classes.supertypesOf(owner)].map(simpleName)) {
          const known = new Map(entries.get(type));
          hasGrown ||= names.some(({ name }) => !known.has(name));
          for (const { name, open } of names) known.set(name, open || !!known.get(name));
          entries.set(type, known);
        }
      }
    }
    return entries;
  });
}
