import { t } from '../../language/messages';
import { simpleName } from '../../model/java-types';
import { patternLabel } from '../../model/uses';
import { messageOf } from '../../util/errors';
import { applicationsOf } from '../beans/applications';
import { SpringContainer } from '../beans/container';
import { isOutOfSteps, MAX_USES } from '../evaluate/evaluate';
import type { Place, UseRecord } from '../evaluate/records';
import { isInJar } from '../project/binaries';
import type { Project } from '../project/project';
import { FILE_CLASS, type ClassDeclaration, type Method } from '../syntax/ir';
import { locate } from '../syntax/locations';
import { definitionsOf } from './definitions';
import type { FileFacts, UseFacts } from './facts';
import { injectionsOf } from './injections';
import { definitionsOfPlaces } from './places';
import { reconfigurer } from './reconfigurations';
import { visitRoots } from './roots';

export function factsOf(file: string, project: Project): FileFacts {
  return project.memo.derived(`facts ${file}`, () => {
    try {
      return evaluateFile(file, project);
    } catch (error) {
      // One file that defeats the evaluator must not cost the others their lenses.
      return { ...noFacts(), error: t('The file cannot be analyzed: {reason}', { reason: messageOf(error) }) };
    }
  });
}

function noFacts(): FileFacts {
  return { definitions: [], injections: [], uses: [], unsureUses: [], observations: [], wrappers: [] };
}

function evaluateFile(file: string, project: Project): FileFacts {
  const container = new SpringContainer(project, applicationsOf(file, project), file, reconfigurer(project));
  const { classes, error } = project.classes.parsed(file);
  const facts: FileFacts = {
    ...noFacts(),
    error: error && t('The file cannot be parsed: {reason}', { reason: error }),
  };
  const uses: UseRecord[] = [];
  const places: Place[] = [];
  const defined = new Set<string>();
  const forwarding = new Set<string>();
  visitRoots(file, container, (root) => {
    if (isOutOfSteps(root)) facts.error ??= t('{name} is too long to analyze to its end.', { name: root.name });
    // A lazy getter is run twice: by itself, and for the field that it fills.
    const fresh = definitionsOf(root, project).filter(({ definition }) => !defined.has(definition.id));
    for (const one of fresh) {
      defined.add(one.definition.id);
      facts.definitions.push(one);
    }
    for (const use of root.uses) uses.push(use);
    for (const place of root.places) if (place.site.unit.file === file) places.push(place);
    if (uses.length > MAX_USES) throw new Error(t('The file has more than 64,000 Redis calls, which is the limit.'));
    if (root.uses.some(({ forwardsKey, forwardsValue }) => forwardsKey === true || forwardsValue)) {
      forwarding.add(root.name);
    }
    for (const observation of root.observations) {
      if (observation.kind === 'reconfigured') continue;
      const { target, ...rest } = { target: undefined, ...observation };
      facts.observations.push({
        ...rest,
        source: observation.kind === 'discarded' || observation.kind === 'fault' ? root.id : target?.source,
      });
    }
  });
  facts.definitions.push(...definitionsOfPlaces(places));
  const all = distinct(uses.map((use) => useFacts(use)));
  facts.uses = all.filter(({ isUnsure }) => !isUnsure);
  facts.unsureUses = all.filter(({ isUnsure }) => isUnsure);
  facts.injections = classes.flatMap((owner) => injectionsOf(owner, container));
  // Callers name the class, or an interface of it that declares such a method.
  facts.wrappers = classes
    .filter(({ outer }) => !outer && forwarding.size > 0)
    .flatMap((owner) => project.classes.lineage(owner))
    .filter(({ declaration }) => declaration.name !== FILE_CLASS && declaresAny(declaration, forwarding))
    .map(simpleName);
  return facts;
}

/** Nested classes count, as a Kotlin companion is called by the name of its class. */
function declaresAny({ methods, classes }: ClassDeclaration, names: ReadonlySet<string>): boolean {
  const isCallable = ({ name, modifiers }: Method): boolean => names.has(name) && !modifiers.includes('private');
  return methods.some(isCallable) || classes.some((nested) => declaresAny(nested, names));
}

export function useFacts({ target, ...use }: UseRecord, source = target?.source): UseFacts {
  const { operation, structure, access, slots, key } = use;
  const written = use.operands.find(({ slot }) => slot === 'value' || slot === 'hashValue');
  const valueType = access === 'read' ? use.expected?.type : written?.type;
  const published = {
    location: locate(use.site),
    via: use.via && !isInJar(use.via.unit.file) ? locate(use.via) : undefined,
    operation,
    structure,
    access,
    slots,
    key,
    valueType,
    writtenType: access.endsWith('write') ? written?.type : undefined,
    expectedType: access.startsWith('read') ? use.expected?.type : undefined,
    hashField: use.hashField,
    cacheHash: use.cacheHash,
    memberPrefix: use.memberPrefix,
    source,
  };
  return { ...use, source, published };
}

/** A loop or a lambda can reach one call several times. */
function distinct(uses: UseFacts[]): UseFacts[] {
  const identity = ({ site, via, operation, structure, key, source }: UseFacts): string =>
    `${site.unit.file} ${site.span.start} ${via?.span.start} ${operation} ${structure} ${patternLabel(key)} ${source}`;
  return [...new Map(uses.map((use) => [identity(use), use])).values()];
}
