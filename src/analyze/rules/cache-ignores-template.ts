import { CACHE_IGNORES_TEMPLATE } from '../../faults/cache-ignores-template';
import { say } from '../../faults/fault';
import { t } from '../../language/messages';
import { simpleName } from '../../model/java-types';
import type { Application } from '../beans/applications';
import { markerSite } from '../beans/markers';
import { SESSION_SERIALIZER } from '../clients/spring-session/serializers';
import type { ApplicationFacts, DefinitionFacts } from '../facts/facts';
import { jsonCacheBeanFix, jsonCacheValuesFix } from '../fixes/json-cache';
import { beanNameFix } from '../fixes/lost-settings';
import type { Project } from '../project/project';
import { isTestFile } from '../project/sources';
import { locate } from '../syntax/locations';
import { fileNames } from './names-in-code';
import { ruleFor, type Report, type Rule, type Workspace } from './rule';
import { certain, isForgotten, isJson } from './slot-facts';
import { isDefaultSession, misnamedSessionSerializer } from './unread-beans';

const SESSION_NAMES = ['HttpSession', 'WebSession', 'SessionAttribute', 'SessionScope'];
const LOGIN_NAMES = ['formLogin', 'oauth2Login'];

export const cacheIgnoresTemplate: Rule = {
  ...ruleFor('cache-ignores-template'),
  check: (workspace) => workspace.applications.flatMap((application) => check(application, workspace)),
};

function usesSessions(application: Application, project: Project): boolean {
  // The search in the text only saves parsing the other files.
  const candidates = (words: string[]): string[] =>
    project.filesUsing(words).filter((file) => application.module.reaches.includes(project.modules.of(file).directory));
  const uses = (words: string[]): boolean =>
    candidates(words).some((file) => fileNames(file, (name) => words.some((word) => isNamedBy(word, name)), project));
  // One look at every file serves all three questions.
  if (candidates([...SESSION_NAMES, ...LOGIN_NAMES, 'STATELESS']).length === 0) return false;
  return uses(SESSION_NAMES) || (uses(LOGIN_NAMES) && !uses(['STATELESS']));
}

/** HttpSessionListener shows that sessions are used, but RedisHttpSessionConfiguration only sets them up. */
function isNamedBy(word: string, name: string): boolean {
  return name.includes(word) && !name.includes('Redis');
}

function ownDefinitions({ beans }: Application, { definitions }: Workspace): DefinitionFacts[] {
  const ids = new Set(beans.map(({ id }) => id));
  return definitions.filter(({ definition }) => ids.has(definition.id) && !isTestFile(definition.location.file));
}

export function jsonTemplateOf(application: Application, workspace: Workspace): DefinitionFacts | undefined {
  return jsonTemplatesOf(application, workspace)[0];
}

/** JSON on a template for one class does not show that the author wants JSON for sessions too. */
function takesAnyValue({ typeArguments: [, value] }: DefinitionFacts): boolean {
  return !value || !!value.variable || ['Object', 'Serializable', 'Any', '?'].includes(simpleName(value));
}

function jsonTemplatesOf(application: Application, workspace: Workspace): DefinitionFacts[] {
  return ownDefinitions(application, workspace).filter(
    ({ definition: { kind, slots } }) => kind.endsWith('template') && isJson(certain(slots.value)),
  );
}

function check(applicationFacts: ApplicationFacts, workspace: Workspace): Report[] {
  const { application, implicitBeans } = applicationFacts;
  const { project } = workspace;
  const templates = jsonTemplatesOf(application, workspace);
  const [template] = templates;
  if (!template) return [];
  const { name, location } = template.definition;
  const related = { location, message: t('{name} is set to JSON here.', { name }) };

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
    const message = isJson(facts?.definition.caches?.[0]?.slots.value) ? 'namedCache' : 'manager';
    return [
      {
        site: facts?.site ?? markerSite(application, 'caching', project) ?? use.site,
        definition: facts?.definition.id,
        uses: [use],
        ...say(CACHE_IGNORES_TEMPLATE, message, { annotation: use.operation, template: name }),
        related: [related, { location: locate(use.site), message: t('This result is cached as JDK bytes.') }],
        fixes: [
          facts ? jsonCacheValuesFix(facts, uses, project) : jsonCacheBeanFix(template, application, uses, project),
        ],
      },
    ];
  });
  const session = implicitBeans.find(isDefaultSession);
  if (session) {
    const marker = markerSite(application, 'session', project);
    const misnamed = misnamedSessionSerializer(applicationFacts, project);
    const isUsed =
      marker ||
      workspace.usesOf(session.id).some((use) => use.session?.attribute) ||
      usesSessions(application, project);
    const seemsUnintended = misnamed || templates.some(takesAnyValue);
    reports.push({
      site: marker ?? template.site,
      definition: session.id,
      // The dependency alone switches sessions on, and many applications never create one.
      severity: seemsUnintended && isUsed ? undefined : 'info',
      ...say(CACHE_IGNORES_TEMPLATE, 'sessions', { template: name, bean: SESSION_SERIALIZER }),
      related: [
        related,
        misnamed && { location: locate(misnamed.site), message: t('This serializer has a different bean name.') },
      ],
      fixes: [misnamed && beanNameFix(misnamed.site, SESSION_SERIALIZER)],
    });
  }
  return reports;
}
