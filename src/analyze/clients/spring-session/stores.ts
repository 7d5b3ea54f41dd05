// Whether an application keeps its sessions in Redis, under which keys, and what it puts in them.
import { sentences, t } from '../../../language/messages';
import { patternLabel, patternOfText } from '../../../model/uses';
import { runsIn, type Application } from '../../beans/applications';
import { constantText } from '../../beans/constants';
import { answersTo, MARKERS, type BeanDeclaration } from '../../beans/declarations';
import { markerSite } from '../../beans/markers';
import type { SessionAttribute } from '../../evaluate/records';
import { siteOfApplication, siteOfBean, suppliedBean } from '../../facts/implicit-stores';
import { sessionAttributes, sessionUses } from '../../facts/session-attributes';
import { HTTP_SESSION_SEARCH } from '../../library/http-sessions';
import { isInJar } from '../../project/binaries';
import { isOurs, libraryName } from '../../project/known-types';
import { hasLibrary } from '../../project/modules';
import type { Project } from '../../project/project';
import { annotationOf, attributeOf } from '../../syntax/ir';
import type { Site } from '../../syntax/locations';
import type { ImplicitStore, StoreContext } from '../client-library';
import { SECURITY_CONTEXT, securityUses } from './security';
import { defaultSessionSlots, SESSION_SERIALIZER } from './serializers';

const DEFAULT_NAMESPACE = 'spring:session';
const NAMESPACE_SETTINGS = ['spring.session.redis.namespace', 'spring.session.data.redis.namespace'];

/** Such a bean takes the place of Spring Session's own set-up, or can change it. */
function setsUpSessions({ types }: BeanDeclaration): boolean {
  return types.some((type) => /^Redis\w*Session(?:Configuration|Repository)$/.test(libraryName(type)));
}

function isSwitchedOn({ module, markers, isBoot, activeBeans }: Application, project: Project): boolean {
  if (markers.some(({ kind }) => kind === 'session') || activeBeans.some(setsUpSessions)) return true;
  const storeTypes = project.setting(module.reaches, 'spring.session.store-type');
  const isRedis = storeTypes.length === 0 || storeTypes.some((type) => type.toLowerCase() === 'redis');
  return isBoot && hasLibrary(module, /session-data-redis$/) && isRedis;
}

/** Why the application may have another serializer than the default, although no definition shows one. */
function doubtIn({ activeBeans, doubt, isBoot }: Application, { sources }: Project): string | undefined {
  const mayChange = (bean: BeanDeclaration): boolean =>
    answersTo(bean, SESSION_SERIALIZER) ||
    (bean.types.some((type) =>
      /^Redis\w*SessionConfiguration$|SessionRepository(?:Customizer)?$/.test(libraryName(type)),
    ) &&
      /set\w*Serializer|SessionRepository\s*\(/.test(sources.text(bean.owner?.file ?? '') ?? 'setSerializer'));
  const bean = activeBeans.find(mayChange)?.names[0];
  if (bean) return t('The bean {bean} may set the serializer of sessions, and it cannot be followed.', { bean });
  return doubt && isBoot
    ? sentences(t('The workspace has no bean named {bean}.', { bean: SESSION_SERIALIZER }), doubt)
    : undefined;
}

/** With the annotation, Spring Boot's settings for sessions have no effect. */
function namespaceOf(application: Application, project: Project): string {
  const { module, markers } = application;
  const owner = project.classes.of(markers.find(({ kind }) => kind === 'session')?.owner);
  const [given] = attributeOf(owner && annotationOf(owner.declaration, ...MARKERS.session), 'redisNamespace');
  const text = owner
    ? given && (constantText(given, owner, project) ?? '*')
    : NAMESPACE_SETTINGS.flatMap((name) => project.setting(module.reaches, name))[0];
  return project.withSettings(text ?? DEFAULT_NAMESPACE, module.reaches);
}

function siteOfSessions(application: Application, project: Project): Site | undefined {
  const marked = markerSite(application, 'session', project);
  if (marked && !isInJar(marked.unit.file)) return marked;
  const bean = application.activeBeans.find((one) => setsUpSessions(one) && isOurs(one.owner));
  return (bean && siteOfBean(bean, project)) ?? siteOfApplication(application, project);
}

/** By default, Shiro's session is the servlet's. */
function isServlets({ holder }: SessionAttribute, application: Application, project: Project): boolean {
  const names = (name: string): boolean =>
    project.sources.mentioning([name]).some((file) => runsIn(file, application, project));
  return (
    holder === 'servlet' ||
    (holder === 'shiro' && (!names('DefaultWebSessionManager') || names('ServletContainerSessionManager')))
  );
}

export function sessionStoresOf({
  application,
  definitions: [own],
  project,
  wantsUnsure,
}: StoreContext): ImplicitStore[] {
  const site = own || isSwitchedOn(application, project) ? siteOfSessions(application, project) : undefined;
  if (!site) return [];
  const key = patternOfText(`${namespaceOf(application, project)}:sessions:*`);
  const all = own?.definition.slots ?? defaultSessionSlots(doubtIn(application, project));
  const slots = { key: all.key, hashKey: all.hashKey, hashValue: all.hashValue };
  const store = { application, key, slots, site, fieldPrefix: 'sessionAttr:' };
  const attributes = sessionAttributes(HTTP_SESSION_SEARCH, application, project).filter(
    (one) => isServlets(one, application, project) && patternLabel(one.key) !== SECURITY_CONTEXT,
  );
  const source =
    own?.source ??
    suppliedBean(application, site, {
      name: 'sessionRepository',
      kind: 'session',
      type: 'RedisSessionRepository',
      slots: all,
      keyPattern: key,
    });
  return [{ source, uses: [...sessionUses(store, attributes), ...(wantsUnsure ? securityUses(store, project) : [])] }];
}
