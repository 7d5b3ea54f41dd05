import { simpleName } from '../../model/java-types';

import { typeOfClass, type ProjectClass } from '../project/classes';
import type { Project } from '../project/project';
import type { Method, Node, TypeRef, Variable } from '../syntax/ir';
import { someNode } from '../syntax/walk';
import { applications } from './applications';

const REDIS_WORD =
  /redis|serializer|CacheManager|^opsFor|^bound\w+Ops$|(?:Value|List|Set|Hash|Geo|Stream)Operations$|Codec|^Config$|ListenerAdapter|ContainerOptions/i;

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

function findMembers(owner: ProjectClass, project: Project): Set<Method | Variable> {
  const beanTypes = beanTypeNames(project);
  const isRedisName = (name: string): boolean =>
    REDIS_WORD.test(name) ||
    (/^[A-Z]/.test(name) && (project.sources.declaring(name).some(({ relevant }) => relevant) || beanTypes.has(name)));
  const isRedisType = (type: TypeRef | undefined): boolean =>
    !!type && (isRedisName(simpleName(type)) || type.args.some(isRedisType));

  const names = new Set<string>();
  const isRedisNode = (node: Node): boolean => {
    if (node.kind === 'new') return isRedisType(node.type);
    const isOwnMember =
      node.kind === 'name' ||
      ((node.kind === 'call' || node.kind === 'member') && (node.target?.kind ?? 'this') === 'this');
    return 'name' in node && ((isOwnMember && names.has(node.name)) || isRedisName(node.name));
  };
  const matters = (member: Method | Variable): boolean => {
    if (!('parameters' in member)) return isRedisType(member.type) || someNode(member.value, isRedisNode);
    const types = [member.returns, member.receiver, ...member.parameters.map(({ type }) => type)];
    const isCached = [...member.annotations, ...owner.declaration.annotations].some(({ name }) =>
      name.startsWith('Cach'),
    );
    return isCached || types.some(isRedisType) || someNode(member.body, isRedisNode);
  };

  const classes = [owner, ...(owner.outer ? [owner.outer] : [])].flatMap((one) => project.classes.lineage(one));
  const declarations = classes.flatMap(({ declaration }) => [
    declaration,
    ...declaration.classes.filter(({ kind }) => kind === 'object'),
  ]);
  const members = declarations.flatMap(({ fields, methods }) => [...fields, ...methods]);
  const found = new Set<Method | Variable>();
  for (let size = -1; size < found.size;) {
    size = found.size;
    for (const member of members) {
      if (found.has(member) || !matters(member)) continue;
      found.add(member);
      names.add(member.name);
    }
  }
  return found;
}
