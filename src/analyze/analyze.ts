import type { Analysis, Definition, ImplicitBean } from '../model/definitions';
import type { SourceFinding, SourceNotice } from '../model/source';
import { groupBy } from '../util/lists';
import { applications } from './beans/applications';
import { withoutMisleadingHelpers } from './facts/definitions';
import type { DefinitionFacts, FileFacts, UseFacts } from './facts/facts';
import { factsOf } from './facts/file-facts';
import { withImplicitStores } from './facts/implicit-stores';
import { asImplicitBean, jarFacts, jarWrappers } from './facts/jar-definitions';
import { findingsOf, type FindingContext } from './findings';
import { reviewed } from './fixes/review';
import { IGNORE_MARKER } from './ignores/directive';
import { commentNotices } from './ignores/ignore-comments';
import { involvementIn } from './involvement';
import { notAnalyzedIn } from './not-analyzed';
import { isInJar } from './project/binaries';
import type { Project } from './project/project';
import { RULES } from './rules';
import { caveatsIn, withCaveat } from './rules/caveats';
import { judgedDefinitions } from './rules/judged-definitions';
import { keyFamilies } from './rules/key-families';
import { inOwnCode } from './rules/own-places';
import type { Report, Rule, Workspace } from './rules/rule';
import { compareLocations, locationKey } from './syntax/locations';

/** A wrapper's callers may be wrappers too. */
const WRAPPER_ROUNDS = 2;

interface UseReport {
  rule: Rule;
  use: UseFacts;
  report: Report;
}

/** Analyzes a project. After `project.memo.advance()` it evaluates again only what an edit has reached. */
export function analyze(project: Project): Analysis {
  const facts = evaluateFiles(project);
  const inJars = jarFacts(project);
  const workspace = workspaceOf([...facts.values(), ...inJars.values()], project);
  const useReports = [
    ...[...facts.keys()].flatMap((file) => reportsInFile(file, project)),
    ...reportsOn(
      workspace.uses.filter(({ isImplicit }) => isImplicit),
      project,
    ),
  ];
  const injections = [...facts.values()].flatMap((one) => one.injections);
  const context: FindingContext = {
    involvementOf: involvementIn(workspace),
    finishFix: (fix) => reviewed(fix, workspace),
  };
  const results = RULES.map((rule) => {
    const onUses = useReports
      .filter((one) => one.rule === rule)
      .flatMap(({ report, use }) => (rule.reconsider ? (rule.reconsider(report, use, workspace) ?? []) : report));
    const reports = [...onUses, ...(rule.check?.(workspace) ?? [])].flatMap((report) =>
      inOwnCode(withCaveat(report, workspace), workspace),
    );
    return findingsOf(rule, reports, context);
  });

  const judged = new Set(workspace.judged);
  const isOwn = ({ site }: DefinitionFacts): boolean => !isInJar(site.unit.file);
  const supplied = [
    ...new Map(workspace.applications.flatMap((one) => one.implicitBeans).map((bean) => [bean.id, bean])).values(),
  ];
  const shown = withLenses(supplied, workspace);
  const definitions = [
    ...workspace.definitions
      .filter(isOwn)
      .map((one) => (judged.has(one) || one.borrowsSlots ? one.definition : { ...one.definition, isUnchecked: true })),
    ...shown.map(asDefinition),
  ].map((definition) => withKindLabel(definition, project));
  const implicitBeans = [
    ...workspace.definitions.flatMap((one) => (isOwn(one) ? [] : asImplicitBean(one, applications(project)))),
    ...supplied.filter((bean) => !shown.includes(bean)),
  ];
  const ids = new Set([...definitions, ...implicitBeans].map(({ id }) => id));
  const definitionIds = new Set(definitions.map(({ id }) => id));
  const published = <T extends SourceFinding>(findings: T[]): T[] =>
    findings
      .map((finding) =>
        !finding.definition || definitionIds.has(finding.definition) ? finding : { ...finding, definition: undefined },
      )
      .sort((a, b) => compareLocations(a.location, b.location));
  return {
    definitions: definitions.sort((a, b) => compareLocations(a.location, b.location)),
    implicitBeans,
    injections: injections.map(({ injection }) => injection),
    uses: workspace.uses.map(({ published }) =>
      !published.source || (ids.has(published.source) && !caveatsIn(workspace.applications).has(published.source))
        ? published
        : { ...published, source: undefined },
    ),
    findings: published(results.flatMap(({ findings }) => findings)),
    silenced: published(results.flatMap(({ silenced }) => silenced)),
    notices: [...facts.keys()].sort().flatMap((file) => noticesIn(file, project)),
    notAnalyzed: notAnalyzedIn(project),
    skipped: [
      ...[...facts, ...inJars].flatMap(([file, { error }]) => (error ? { file, reason: error } : [])),
      ...project.unreadSettings(),
    ],
  };
}

/** The supplied beans that get a lens: one of each kind at each place, and a cache manager only if something is cached. */
function withLenses(supplied: ImplicitBean[], workspace: Workspace): ImplicitBean[] {
  const placed = supplied.filter(
    ({ id, kind, shownAt }) => shownAt && (kind !== 'cache' || workspace.usesOf(id).length > 0),
  );
  return [...groupBy(placed, ({ name, shownAt }) => `${name} ${locationKey(shownAt!)}`).values()].map(
    ([first]) => first!,
  );
}

function asDefinition({ id, name, kind, type, shownAt, slots, caches, keyPattern }: ImplicitBean): Definition {
  return {
    id,
    name,
    kind,
    type,
    location: shownAt!,
    slots,
    bean: name,
    isSupplied: true,
    ...(caches && { caches }),
    ...(keyPattern && { keyPattern }),
  };
}

export function withKindLabel(definition: Definition, { clients }: Project): Definition {
  const kindLabel = clients.kindLabel(definition.kind);
  return kindLabel ? { ...definition, kindLabel } : definition;
}

/** The files that touch Redis, and those that call their wrappers. */
function evaluateFiles(project: Project): Map<string, FileFacts> {
  const facts = new Map<string, FileFacts>();
  let files = project.sources.relevantFiles();
  for (let round = 0; files.length > 0; round++) {
    for (const file of files) facts.set(file, factsOf(file, project));
    // A file that holds a name with Redis in it is relevant already.
    const found = [...files.flatMap((file) => facts.get(file)!.wrappers), ...(round === 0 ? jarWrappers(project) : [])];
    const wrappers = round < WRAPPER_ROUNDS ? found.filter((name) => !/[Rr]edis/.test(name)) : [];
    files = project.sources.mentioning([...new Set(wrappers)].sort()).filter((file) => !facts.has(file));
  }
  return facts;
}

function workspaceOf(facts: FileFacts[], project: Project): Workspace {
  const definitions = withoutMisleadingHelpers(facts.flatMap((one) => one.definitions));
  const implicit = withImplicitStores(definitions, project);
  const uses = [...facts.flatMap((one) => one.uses), ...implicit.uses];
  const bySource = groupBy(uses, ({ source }) => source);
  const byInjection = groupBy(uses, ({ injectedAt }) => injectedAt?.span);
  const workspace: Omit<Workspace, 'judged'> = {
    project,
    definitions,
    injections: facts.flatMap((one) => one.injections).filter(({ isClient }) => !isClient),
    uses,
    keyFamilies: keyFamilies(uses),
    observations: facts.flatMap((one) => one.observations),
    applications: implicit.applications,
    usesOf: (source) => bySource.get(source) ?? [],
    usesThrough: ({ site, bootBean }) => byInjection.get(site.span)?.filter(({ source }) => source === bootBean) ?? [],
  };
  return { ...workspace, judged: judgedDefinitions(workspace) };
}

/** The uses alone, with no rule run. They include caches that may not be in Redis. */
export function usesIn(project: Project): UseFacts[] {
  const facts = [...evaluateFiles(project).values()];
  const definitions = withoutMisleadingHelpers(
    [...facts, ...jarFacts(project).values()].flatMap((one) => one.definitions),
  );
  return [
    ...facts.flatMap((one) => [...one.uses, ...one.unsureUses]),
    ...withImplicitStores(definitions, project, true).uses,
  ];
}

function noticesIn(file: string, project: Project): SourceNotice[] {
  return project.memo.derived(`notices ${file}`, () => {
    const unit = project.sources.text(file)?.includes(IGNORE_MARKER) && project.classes.parsed(file).unit;
    return unit ? commentNotices(unit) : [];
  });
}

function reportsInFile(file: string, project: Project): UseReport[] {
  return project.memo.derived(`reports ${file}`, () => reportsOn(factsOf(file, project).uses, project));
}

function reportsOn(uses: UseFacts[], project: Project): UseReport[] {
  const reports = [];
  for (const use of uses) {
    for (const rule of RULES) {
      for (const report of rule.checkUse?.(use, project) ?? []) {
        reports.push({ rule, use, report: { ...report, uses: [use] } });
      }
    }
  }
  return reports;
}
