// Redis removes an expired hash by itself. Only a listener for that event takes its id out of the repository's sets.
import { EXPIRED_IDS } from '../../../faults/expired-ids';
import { say } from '../../../faults/fault';
import { t } from '../../../language/messages';
import type { ProjectClass } from '../../project/classes';
import type { Project } from '../../project/project';
import { isTestFile } from '../../project/sources';
import { ruleFor, type Rule } from '../../rules/rule';
import { annotationOf, attributeOf, type Node, type Span, type TypeRef } from '../../syntax/ir';
import { locate, textAt, type Site } from '../../syntax/locations';
import { someNode } from '../../syntax/walk';
import { annotatedIn } from './entities';

const READS_ALL = ['findAll', 'count'];

function expires(owner: ProjectClass, project: Project): boolean {
  const holder = annotatedIn(owner, project);
  const [ttl] = attributeOf(holder && annotationOf(holder.declaration, 'RedisHash'), 'timeToLive');
  const members = project.classes
    .lineage(owner)
    .flatMap(({ declaration: { fields, methods, constructors } }) => [
      ...fields,
      ...methods,
      ...constructors.flatMap((one) => one.parameters),
    ]);
  const isNegative = ttl && /^-/.test(textAt({ unit: holder!.unit, span: ttl }));
  return (!!ttl && !isNegative) || members.some((member) => annotationOf(member, 'TimeToLive'));
}

function listensForExpiry({ sources }: Project): boolean {
  return sources.relevantFiles().some((file) => /ON_STARTUP|ON_DEMAND/.test(sources.text(file) ?? ''));
}

/** The simple names of the interfaces that are repositories of the class. */
function repositoriesOf(entity: string, { sources, classes }: Project): string[] {
  const isRepository = ({ declaration: { interfaces, superclass } }: ProjectClass): boolean =>
    [...interfaces, superclass].some((type) => type?.name.endsWith('Repository') && type.args[0]?.name === entity);
  return sources
    .mentioning([`Repository<${entity}`])
    .flatMap((file) => classes.parsed(file).classes.filter(isRepository))
    .map(({ declaration }) => declaration.name);
}

/** A call that goes through every id, on a variable that holds one of these repositories. */
function callReadingAll(repositories: string[], { sources, classes }: Project): Site | undefined {
  const isOne = (type: TypeRef | undefined): boolean => repositories.includes(type?.name ?? '');
  const files = sources
    .mentioning(repositories)
    .filter((file) => !isTestFile(file) && READS_ALL.some((name) => sources.text(file)?.includes(name)));
  for (const { declaration, unit } of files.flatMap((file) => classes.parsed(file).classes)) {
    const variables = [...declaration.fields, ...declaration.methods.flatMap(({ parameters }) => parameters)];
    const names = new Set(variables.filter(({ type }) => isOne(type)).map(({ name }) => name));
    let found: Span | undefined;
    const visit = (node: Node): boolean => {
      if (
        node.kind === 'local' &&
        (isOne(node.type) || someNode(node.value, (one) => one.kind === 'class-literal' && isOne(one.type)))
      ) {
        names.add(node.name);
      }
      const isOnOne = node.kind === 'call' && node.target && 'name' in node.target && names.has(node.target.name);
      if (isOnOne && READS_ALL.includes(node.name)) found = node.nameSpan;
      return !!found;
    };
    if (declaration.methods.some(({ body }) => someNode(body, visit))) return { unit, span: found! };
  }
  return undefined;
}

export const expiredIds: Rule = {
  ...ruleFor('expired-ids'),
  check({ definitions, project }) {
    const entities = definitions.flatMap(({ definition, site }) => {
      const isEntity = definition.kind === 'repository' && !isTestFile(site.unit.file);
      const owner = isEntity
        ? project.classes.parsed(site.unit.file).classes.find((one) => one.declaration === site.span)
        : undefined;
      return owner && expires(owner, project) ? { definition, site } : [];
    });
    if (entities.length === 0 || listensForExpiry(project)) return [];
    // One pass over the workspace finds every name.
    project.sources.mentioning(entities.map(({ definition }) => `Repository<${definition.name}`));
    const repositories = entities.map(({ definition }) => repositoriesOf(definition.name, project));
    project.sources.mentioning(repositories.flat());
    return entities.map(({ definition: { id, name }, site }, index) => {
      const call = callReadingAll(repositories[index]!, project);
      return {
        site,
        definition: id,
        // One setting mends them all.
        fault: 'events',
        severity: call ? undefined : 'info',
        ...say(EXPIRED_IDS, call ? 'read' : 'kept', { entity: name }),
        related: [call && { location: locate(call), message: t('This call goes through the ids.') }],
      };
    });
  },
};
