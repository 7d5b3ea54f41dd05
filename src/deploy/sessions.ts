// The attributes of the sessions that Spring Session keeps in Redis.
import type { factsIn } from '../analyze/analyze';
import { applicationsOf, type Application } from '../analyze/beans/applications';
import { constantText } from '../analyze/beans/constants';
import { MARKERS } from '../analyze/beans/declarations';
import { descriptionOf } from '../analyze/describe/class-lookup';
import type { SessionAttribute } from '../analyze/evaluate/records';
import { storesSessions } from '../analyze/facts/application-facts';
import type { ApplicationFacts } from '../analyze/facts/facts';
import { sessionAttributes } from '../analyze/facts/session-attributes';
import { UNKNOWN_SLOT } from '../analyze/library/slots';
import { typeOfClass, type ProjectClass } from '../analyze/project/classes';
import { hasLibrary } from '../analyze/project/modules';
import type { Project } from '../analyze/project/project';
import { isTestFile } from '../analyze/project/sources';
import { annotationOf, attributeOf } from '../analyze/syntax/ir';
import type { Site } from '../analyze/syntax/locations';
import { isConcrete } from '../model/class-description';
import type { Slots } from '../model/definitions';
import type { JavaType } from '../model/java-types';
import { patternLabel } from '../model/uses';
import { isVague } from '../serializers/classes';
import { groupBy } from '../util/lists';
import type { End, Store } from './store';

type Facts = ReturnType<typeof factsIn>;

const SECURITY_CONTEXT = 'SPRING_SECURITY_CONTEXT';
const DEFAULT_NAMESPACE = 'spring:session';
const NAMESPACE_SETTINGS = ['spring.session.redis.namespace', 'spring.session.data.redis.namespace'];
const SECURITY_PACKAGE = 'org.springframework.security.';
const PRINCIPAL = /\.(?:UserDetails|userdetails\.User|(?:Default)?(?:OAuth2|Oidc)User|\w*AuthenticationToken)$/;

export function sessionStores(facts: Facts, project: Project): Store[] {
  return facts.applications.flatMap((own) => {
    const { application } = own;
    const slots = sessionSlots(own, facts, project);
    const site = slots && siteOf(application, project);
    if (!slots || !site) return [];
    const isOwn = (file: string): boolean => applicationsOf(file, project).some(({ id }) => id === application.id);
    const endAt = (at: Site, type?: JavaType): End => ({
      site: at,
      slots,
      value: slots.hashValue,
      shape: type && !isVague(type) ? { type } : undefined,
    });
    const namespace = namespaceOf(application, project);
    const storeOf = (name: string, writers: End[], readers: End[]): Store => ({
      id: `session ${application.module.directory} ${namespace} ${name}`,
      key: `${namespace}:sessions:* sessionAttr:${name}`,
      pattern: [`${namespace}:sessions:`, null],
      kind: 'session',
      redisType: 'hash',
      site: (writers[0] ?? readers[0])?.site ?? site,
      callers: new Set([`${application.module.directory} ${name}`]),
      writers,
      readers,
      keyForms: new Set(),
    });

    const calls = sessionAttributes(project).filter(
      ({ site: at, isShiros }) => isOwn(at.unit.file) && !(isShiros && shiroKeepsOwnSessions(isOwn, project)),
    );
    const endOf = ({ site: at, written, expected, parsesJson }: SessionAttribute): End => ({
      ...endAt(at, (written ?? expected)?.type),
      obstacle: written?.isJson || parsesJson ? 'handWritten' : undefined,
    });
    const attributes = [...groupBy(calls, ({ key }) => patternLabel(key))]
      .filter(([name]) => name !== SECURITY_CONTEXT)
      .map(([name, own]) =>
        storeOf(name, own.filter((one) => one.written).map(endOf), own.filter((one) => !one.written).map(endOf)),
      );
    // Every session has its times, so a change of serializer shows even if the code names no attribute.
    const times = storeOf('', [endAt(site, { name: 'java.lang.Long', args: [] })], []);
    const stores = [{ ...times, key: `${namespace}:sessions:*` }, ...attributes];
    if (!hasLibrary(application.module, /^spring-(?:security-(?:core|web|config)|boot-starter-(?:security|oauth2))/)) {
      return stores;
    }
    const principals = principalClasses(project)
      .filter(({ unit }) => isOwn(unit.file))
      .map((owner) => endAt({ unit: owner.unit, span: owner.declaration }, typeOfClass(owner)));
    return [...stores, { ...storeOf(SECURITY_CONTEXT, principals, []), securitySlot: slots.hashValue }];
  });
}

function sessionSlots(
  { application, implicitBeans }: ApplicationFacts,
  facts: Facts,
  project: Project,
): Slots | undefined {
  const own = facts.definitions.find(
    ({ definition: { kind, location } }) =>
      kind === 'session' &&
      !isTestFile(location.file) &&
      applicationsOf(location.file, project).some(({ id }) => id === application.id),
  );
  const known = (own?.definition ?? implicitBeans.find(({ kind }) => kind === 'session'))?.slots;
  return known ?? (storesSessions(application, project) ? { hashValue: UNKNOWN_SLOT } : undefined);
}

/** By default, Shiro's session is the servlet's. */
function shiroKeepsOwnSessions(isOwn: (file: string) => boolean, { sources }: Project): boolean {
  const names = (name: string): boolean => sources.mentioning([name]).some(isOwn);
  return names('DefaultWebSessionManager') && !names('ServletContainerSessionManager');
}

function markedClass({ markers }: Application, kind: 'session' | 'main', project: Project): ProjectClass | undefined {
  return project.classes.of(markers.find((one) => one.kind === kind)?.owner);
}

function siteOf(application: Application, project: Project): Site | undefined {
  const owner =
    markedClass(application, 'session', project) ??
    markedClass(application, 'main', project) ??
    project.classes.of(application.activeBeans.find((bean) => bean.owner?.file)?.owner);
  return owner && { unit: owner.unit, span: owner.declaration };
}

/** With the annotation, Spring Boot's settings for sessions have no effect. */
function namespaceOf(application: Application, project: Project): string {
  const owner = markedClass(application, 'session', project);
  if (!owner) {
    return (
      NAMESPACE_SETTINGS.flatMap((name) => project.setting(application.module.reaches, name))[0] ?? DEFAULT_NAMESPACE
    );
  }
  const [given] = attributeOf(annotationOf(owner.declaration, ...MARKERS.session), 'redisNamespace');
  const text = given ? (constantText(given, owner, project) ?? '*') : DEFAULT_NAMESPACE;
  return text.replace(
    /\$\{([^:}]+):?([^}]*)\}/g,
    (whole, name: string, fallback: string) =>
      project.setting(application.module.reaches, name)[0] ?? (fallback || whole),
  );
}

/** The project's own users and tokens, which Spring Security stores after a login. */
function principalClasses(project: Project): ProjectClass[] {
  const { sources, classes } = project;
  const isPrincipal = (owner: ProjectClass): boolean =>
    classes.supertypesOf(owner).some(({ name }) => name.startsWith(SECURITY_PACKAGE) && PRINCIPAL.test(name));
  return sources
    .mentioning(['UserDetails', 'userdetails', 'OAuth2User', 'OidcUser', 'AuthenticationToken'])
    .filter((file) => !isTestFile(file))
    .flatMap((file) => classes.parsed(file).classes)
    .filter((owner) => isPrincipal(owner) && isConcrete(descriptionOf(owner, project)));
}
