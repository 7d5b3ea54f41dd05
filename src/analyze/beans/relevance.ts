import { simpleName } from '../../model/java-types';

import { typeOfClass, type ProjectClass } from '../project/classes';
import { codeOf } from '../project/code-text';
import type { Project } from '../project/project';
import { bodySpanOf, type Method, type TypeRef, type Unit, type Variable } from '../syntax/ir';
import { someNode } from '../syntax/walk';
import { applications } from './applications';

/** A name, with its dot where it is a member of something other than `this`. */
const WORD = /(?:(?<!this|super)\.)?[A-Za-z_\u0080-\uffff][\w\u0080-\uffff]*/g;
const REDIS_WORD =
  /redis(?!tribut)|serializer|CacheManager|^opsFor|^bound\w+Ops$|(?:Value|List|Set|Hash|Geo|Stream)Operations$|Codec|ListenerAdapter|(?:Container|Receiver)Options/i;

/**
 * Tells from names alone which members of a class may reach Redis. Most members of a file that mentions Redis do not,
 * and evaluating them would parse every class that they use.
 */
export function membersThatMatter(owner: ProjectClass, project: Project): ReadonlySet<Method | Variable> {
  const { classes, memo } = project;
  const type = typeOfClass(owner);
  if (classes.of(type) !== owner) return findMembers(owner, project);
  return memo.derived(`members ${type.file} ${type.name}`, () => {
    const current = classes.of(type);
    return current ? findMembers(current, project) : new Set();
  });
}

/** The simple names of the project's types that a bean in a relevant file can be injected as. */
function beanTypeNames(project: Project): ReadonlySet<string> {
  return project.memo.compared('bean type names', () => {
    const types = applications(project).flatMap(({ beans }) => beans.flatMap((bean) => bean.types));
    return new Set(types.filter(({ file }) => file).map(simpleName));
  });
}

/** Source is searched as text, so that its bodies need not be parsed. */
function wordsIn(member: Method | Variable, unit: Unit): Set<string> {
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

function findMembers(owner: ProjectClass, project: Project): Set<Method | Variable> {
  const beanTypes = beanTypeNames(project);
  const lineage = [owner, owner.outer ?? []].flat().flatMap((one) => project.classes.lineage(one));
  const clients = [...new Set(lineage.flatMap(({ unit }) => project.clients.importedBy(unit)))];
  const isRedisName = (name: string): boolean =>
    REDIS_WORD.test(name) ||
    clients.some(({ memberWords }) => memberWords?.test(name)) ||
    (/^[A-Z]/.test(name) && (beanTypes.has(name) || project.sources.declaring(name).some(({ relevant }) => relevant)));
  const isRedisType = (type: TypeRef | undefined): boolean =>
    !!type && (isRedisName(simpleName(type)) || type.args.some(isRedisType));
  const isDeclaredForRedis = (member: Method | Variable): boolean => {
    if (!('parameters' in member)) return isRedisType(member.type);
    const isCached = [...member.annotations, ...owner.declaration.annotations].some(({ name }) =>
      name.startsWith('Cach'),
    );
    return (
      isCached || [member.returns, member.receiver, ...member.parameters.map(({ type }) => type)].some(isRedisType)
    );
  };

  const found = new Set<Method | Variable>();
  const users = new Map<string, (Method | Variable)[]>();
  for (const { declaration, unit } of lineage) {
    const holders = [declaration, ...declaration.classes.filter(({ kind }) => kind === 'object')];
    for (const member of holders.flatMap(({ fields, methods }) => [...fields, ...methods])) {
      if (unit.language === 'xml' || isDeclaredForRedis(member)) found.add(member);
      for (const word of wordsIn(member, unit)) {
        if (!users.has(word)) users.set(word, []);
        users.get(word)!.push(member);
      }
    }
  }
  for (const [word, members] of users) {
    if (isRedisName(word.replace('.', ''))) members.forEach((member) => found.add(member));
  }
  for (const { name } of found) users.get(name)?.forEach((user) => found.add(user));
  return found;
}
