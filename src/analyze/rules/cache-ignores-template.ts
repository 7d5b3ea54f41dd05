import type { Application } from '../beans/applications';
import { MARKERS, type Marker } from '../beans/declarations';
import type { ApplicationFacts, DefinitionFacts } from '../facts/facts';
import { jsonCacheBeanFix, jsonCacheValuesFix } from '../fixes/json-cache';
import { beanNameFix } from '../fixes/lost-settings';
import { SESSION_SERIALIZER } from '../library/sessions';
import type { Project } from '../project/project';
import { isTestFile } from '../project/sources';
import { annotationOf } from '../syntax/ir';
import { locate, type Site } from '../syntax/locations';
import { ruleFor, type Report, type Rule, type Workspace } from './rule';
import { certain, isForgotten, isJson } from './slot-facts';
import { misnamedSessionSerializer } from './unread-beans';

const SESSION_WORDS = ['HttpSession', 'WebSession', 'SessionAttribute', 'getSession('];
const LOGIN_WORDS = ['formLogin', 'oauth2Login'];

export const cacheIgnoresTemplate: Rule = {
  ...ruleFor('cache-ignores-template'),
  check: (workspace) => workspace.applications.flatMap((application) => check(application, workspace)),
};

function markerSite(application: Application, kind: Marker['kind'], { classes }: Project): Site | undefined {
  const owner = classes.of(application.markers.find((marker) => marker.kind === kind)?.owner);
  const annotation = owner && annotationOf(owner.declaration, ...MARKERS[kind]);
  return annotation && { unit: owner.unit, span: annotation };
}

function usesSessions(application: Application, project: Project): boolean {
  const mentions = (words: string[]): boolean =>
    project.sources
      .mentioning(words)
      .some((file) => application.module.reaches.includes(project.modules.of(file).directory));
  // One look at every file serves all three questions.
  if (!mentions([...SESSION_WORDS, ...LOGIN_WORDS, 'STATELESS'])) return false;
  return mentions(SESSION_WORDS) || (mentions(LOGIN_WORDS) && !mentions(['STATELESS']));
}

function ownDefinitions({ beans }: Application, { definitions }: Workspace): DefinitionFacts[] {
  const ids = new Set(beans.map(({ id }) => id));
  return definitions.filter(({ definition }) => ids.has(definition.id) && !isTestFile(definition.location.file));
}

export function jsonTemplateOf(application: Application, workspace: Workspace): DefinitionFacts | undefined {
  return ownDefinitions(application, workspace).find(
    ({ definition: { kind, slots } }) => kind.endsWith('template') && isJson(certain(slots.value)),
  );
}

function check(applicationFacts: ApplicationFacts, workspace: Workspace): Report[] {
  const { application, implicitBeans } = applicationFacts;
  const { project } = workspace;
  const template = jsonTemplateOf(application, workspace);
  if (!template) return [];
  const { name, location } = template.definition;
  const related = { location, message: `${name} is set to JSON here.` };

  const caches: { id: string; facts?: DefinitionFacts }[] = [
    ...ownDefinitions(application, workspace)
      .filter((facts) => facts.definition.kind === 'cache' && workspace.judged.includes(facts))
      .map((facts) => ({ id: facts.source, facts })),
    ...implicitBeans.filter(({ kind }) => kind === 'cache'),
  ];
  const reports = caches.flatMap(({ id, facts }): Report[] => {
    const uses = workspace.usesOf(id).filter(({ slots }) => isForgotten(slots.value));
    const [use] = uses;
    if (!use) return [];
    const cause = isJson(facts?.definition.caches?.[0]?.slots.value)
      ? "This cache is configured by name, and does not take the JSON of the manager's defaults."
      : `The cache manager has serializers of its own, and does not use the JSON that ${name} is set to.`;
    return [
      {
        site: facts?.site ?? markerSite(application, 'caching', project) ?? use.site,
        definition: facts?.definition.id,
        uses: [use],
        message: `${use.operation} stores its values with JDK serialization. ${cause}`,
        related: [related, { location: locate(use.site), message: 'This result is cached as JDK bytes.' }],
        fixes: [
          facts ? jsonCacheValuesFix(facts, uses, project) : jsonCacheBeanFix(template, application, uses, project),
        ],
      },
    ];
  });
  if (implicitBeans.some(({ kind }) => kind === 'session')) {
    const marker = markerSite(application, 'session', project);
    const misnamed = misnamedSessionSerializer(applicationFacts, project);
    reports.push({
      site: marker ?? template.site,
      // The dependency alone switches sessions on, and many applications never create one.
      severity: marker || usesSessions(application, project) ? undefined : 'info',
      message: `Sessions are stored with JDK serialization. Spring Session does not use the JSON that ${name} is set to, only a serializer bean named ${SESSION_SERIALIZER}.`,
      related: [related, misnamed && { location: locate(misnamed.site), message: 'This serializer has another name.' }],
      fixes: [misnamed && beanNameFix(misnamed.site, SESSION_SERIALIZER)],
    });
  }
  return reports;
}
