// What the names in a class's members say about Redis. No body is parsed for it.
import { simpleName, type JavaType } from '../../model/java-types';
import { capitalized } from '../../util/text';
import { oncePer } from '../once-per';
import { typeOfClass, type ProjectClass } from '../project/classes';
import { codeOf } from '../project/code-text';
import { isOurs } from '../project/known-types';
import type { Project } from '../project/project';
import { isJpaCacheable, isTestFile, type FileSummary } from '../project/sources';
import { annotationOf, bodySpanOf, type Method, type TypeRef, type Unit, type Variable } from '../syntax/ir';
import { someNode } from '../syntax/walk';
import { applications } from './applications';

export type Member = Method | Variable;

export interface Mentions {
  /** The members that name the type of a library's client or cache, and those that use such a member. */
  direct: Set<Member>;
  /** The fields, constructors and `@Bean` methods that name a client, a serializer or a codec. */
  settingUp: Member[];
  /** The methods whose results an annotation stores. Their callers add nothing. */
  cached: Member[];
  /** All of those, and the ones that name only a class of the project which has to do with Redis. */
  all: Set<Member>;
  /** The members that have each word. */
  users: Map<string, Member[]>;
  /** By the name of a member: the simple names in its type. If it declares none, the classes that it names. */
  typesOf: Map<string, string[]>;
}

/** A name, with its dot where it is a member of something other than `this`. */
const WORD = /(?:(?<!this|super)\.)?[A-Za-z_\u0080-\uffff][\w\u0080-\uffff]*/g;
const OPERATIONS_WORD = /^opsFor|^bound\w+Ops$/;
const CLIENT_WORD =
  /redis(?!tribut)|CacheManager|(?:Value|List|Set|Hash|Geo|Stream)Operations$|ListenerAdapter|(?:Container|Receiver)Options/i;
/** Jackson and Netty have serializers and codecs too. One matters to Redis only where it meets a client. */
const REDIS_WORD = new RegExp(`${OPERATIONS_WORD.source}|${CLIENT_WORD.source}|serializer|Codec(?!ha)`, 'i');
const MOCK_ANNOTATIONS = ['Mock', 'MockBean', 'MockitoBean', 'MockK', 'MockkBean', 'InjectMock'];
const MOCK_ASSIGNMENT = /\b(\w+)(?:: [\w<>, ]{1,200})? = (?:\w*Mock\w*\.)?mockk?\b/g;
const TYPE_NAME = /^[A-Z].*[a-z]/;

/** Remembers a result for a class, unless that is a local one or one of several with its name. */
export function perClass<T>(label: string, owner: ProjectClass, project: Project, find: (owner: ProjectClass) => T): T {
  const { classes, memo } = project;
  const type = typeOfClass(owner);
  if (classes.of(type) !== owner) return find(owner);
  return memo.derived(`${label} ${type.file} ${type.name}`, () => find(classes.of(type) ?? owner));
}

export function mentionsOf(owner: ProjectClass, project: Project): Mentions {
  return perClass('mentions', owner, project, (current) => mentionsIn(current, project));
}

/** A field may be reached through a getter that Lombok or Kotlin adds. */
export function spellingsOf(member: Member): string[] {
  return 'parameters' in member ? [member.name] : [member.name, `get${capitalized(member.name)}`];
}

export function withUsers(members: Member[], users: Mentions['users']): Set<Member> {
  const found = new Set(members);
  for (const member of found) {
    for (const name of spellingsOf(member)) users.get(name)?.forEach((user) => found.add(user));
  }
  return found;
}

export function namesIn(type: TypeRef | undefined): string[] {
  return type ? [simpleName(type), ...type.args.flatMap(namesIn)] : [];
}

export const signatureNames = oncePer(({ returns, receiver, parameters }: Method): readonly string[] =>
  [returns, receiver, ...parameters.map(({ type }) => type)].flatMap(namesIn),
);

/** The simple names of the project's types that a bean in a relevant file can be injected as. */
function beanTypeNames(project: Project): ReadonlySet<string> {
  return project.memo.compared('bean type names', () => {
    const types = applications(project).flatMap(({ beans }) => beans.flatMap((bean) => bean.types));
    return new Set(types.filter(({ file }) => file).map(simpleName));
  });
}

/** Source is searched as text, so that its bodies need not be parsed. */
function wordsIn(member: Member, unit: Unit): Set<string> {
  const isMethod = 'parameters' in member;
  if (unit.language !== 'class') {
    const span = isMethod ? bodySpanOf(member) : member.value;
    return new Set(span && codeOf(unit).slice(span.start, span.end).match(WORD));
  }
  const words = new Set<string>();
  someNode(isMethod ? member.body : member.value, (node) => {
    if ('name' in node) words.add(simpleName(node));
    if (node.kind === 'new' || node.kind === 'class-literal') words.add(simpleName(node.type));
    return false;
  });
  return words;
}

export function extendsLibrary(owner: ProjectClass, { classes, clients }: Project): boolean {
  const isLibrarys = ({ name }: JavaType): boolean =>
    REDIS_WORD.test(name) || /cache/i.test(name) || !!clients.owning(name);
  return classes.supertypesOf(owner).some((type) => !isOurs(type) && isLibrarys(type));
}

/** Whether the project declares the class, and only its own methods can reach Redis: it extends nothing of Redis's. */
function isPlainOwnClass(name: string, project: Project): boolean {
  const { memo, sources, classes } = project;
  const isPlain = ({ file, relevant, hasAliases }: FileSummary): boolean =>
    !hasAliases &&
    (!relevant ||
      !classes.parsed(file).classes.some((one) => simpleName(one) === name && extendsLibrary(one, project)));
  return (
    sources.declaring(name).length > 0 &&
    memo.compared(`is plain ${name}`, () => sources.declaring(name).every(isPlain))
  );
}

/** What a test does with a mock never reaches Redis. */
function isMock(field: Variable, unit: Unit): boolean {
  if (!isTestFile(unit.file)) return false;
  return !!annotationOf(field, ...MOCK_ANNOTATIONS) || mockedNames(unit).has(field.name);
}

const mockedNames = oncePer(
  (unit: Unit) => new Set([...codeOf(unit).matchAll(MOCK_ASSIGNMENT)].map(([, name]) => name)),
);

function mentionsIn(owner: ProjectClass, project: Project): Mentions {
  const { classes, sources } = project;
  const lineage = [owner, owner.outer ?? []].flat().flatMap((one) => classes.lineage(one));
  const members = lineage.flatMap(({ declaration, unit }) =>
    [declaration, ...declaration.classes.filter(({ kind }) => kind === 'object')]
      .flatMap(({ fields, methods, constructors, initializers }) => [
        ...fields.filter((field) => !isMock(field, unit)),
        ...methods,
        ...constructors,
        ...initializers,
      ])
      .map((member) => ({ member, unit })),
  );
  const users = new Map<string, Member[]>();
  const typesOf = new Map<string, string[]>();
  for (const { member, unit } of members) {
    const words = wordsIn(member, unit);
    const declared = 'parameters' in member ? member.returns : member.type;
    const types = declared ? namesIn(declared) : [...words].filter((word) => /^[A-Z]/.test(word));
    for (const name of spellingsOf(member)) typesOf.set(name, [...(typesOf.get(name) ?? []), ...types]);
    for (const word of words) {
      if (!users.has(word)) users.set(word, []);
      users.get(word)!.push(member);
    }
  }

  const beanTypes = beanTypeNames(project);
  const clients = [...new Set(lineage.flatMap(({ unit }) => project.clients.importedBy(unit)))];
  const isRedisName = (name: string, pattern = REDIS_WORD): boolean =>
    pattern.test(name) ||
    clients.some(({ memberWords }) => memberWords?.test(name)) ||
    (/^[A-Z]/.test(name) && (beanTypes.has(name) || sources.declaring(name).some(({ relevant }) => relevant)));
  // A variable is judged by its type and its value, whatever it is called.
  const isLibrarys = (pattern: RegExp) => (name: string) =>
    OPERATIONS_WORD.test(name) ||
    (TYPE_NAME.test(name) && isRedisName(name, pattern) && !isPlainOwnClass(name, project));

  // JPA and Hibernate have such annotations too, on entities with many methods.
  const cachesAll =
    !!annotationOf(owner.declaration, 'Cacheable', 'CachePut', 'CacheEvict', 'Caching') &&
    !isJpaCacheable(owner.unit.text);
  const isCached = ({ annotations }: Method): boolean =>
    cachesAll || annotations.some(({ name }) => name.startsWith('Cach'));
  const redisWords = [...users.keys()].filter((word) => isRedisName(word.replace('.', '')));
  const naming = (test: (name: string) => boolean): Set<Member> => {
    const isDeclared = (member: Member): boolean =>
      'parameters' in member ? signatureNames(member).some(test) : namesIn(member.type).some(test);
    const declared = members.flatMap(({ member, unit }) =>
      unit.language === 'xml' || isDeclared(member) ? member : [],
    );
    const using = redisWords.flatMap((word) => (test(word.replace('.', '')) ? users.get(word)! : []));
    return withUsers([...declared, ...using], users);
  };
  const cached = members.flatMap(({ member }) => ('parameters' in member && isCached(member) ? member : []));
  const all = new Set([...naming((name) => isRedisName(name)), ...cached]);
  const methods = new Set<Member>(lineage.flatMap(({ declaration }) => declaration.methods));
  const settingUp = [...naming(isLibrarys(REDIS_WORD))].filter((one) => !methods.has(one) || annotationOf(one, 'Bean'));
  return { direct: naming(isLibrarys(CLIENT_WORD)), settingUp, cached, all, users, typesOf };
}
