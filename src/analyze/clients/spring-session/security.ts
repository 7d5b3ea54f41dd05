// What Spring Security puts in a session after a login.
import { isConcrete } from '../../../model/class-description';
import { runsIn } from '../../beans/applications';
import { descriptionOf } from '../../describe/class-lookup';
import type { UseRecord } from '../../evaluate/records';
import { attributeUse, type SessionStore } from '../../facts/session-attributes';
import { typeOfClass, type ProjectClass } from '../../project/classes';
import { hasLibrary } from '../../project/modules';
import type { Project } from '../../project/project';
import { isTestFile } from '../../project/sources';

export const SECURITY_CONTEXT = 'SPRING_SECURITY_CONTEXT';
const SECURITY_PACKAGE = 'org.springframework.security.';
const PRINCIPAL = /\.(?:UserDetails|userdetails\.User|(?:Default)?(?:OAuth2|Oidc)User|\w*AuthenticationToken)$/;

/** The project's own users and tokens. */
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

/** They are unsure, since the code does not show which of these classes a login really stores. */
export function securityUses(store: SessionStore, project: Project): UseRecord[] {
  const { application } = store;
  if (!hasLibrary(application.module, /^spring-(?:security-(?:core|web|config)|boot-starter-(?:security|oauth2))/)) {
    return [];
  }
  const principals = principalClasses(project)
    .filter(({ unit }) => runsIn(unit.file, application, project))
    .map((owner) => {
      const site = { unit: owner.unit, span: owner.declaration };
      return attributeUse(store, SECURITY_CONTEXT, site, { slot: 'hashValue', site, type: typeOfClass(owner) });
    });
  // The context has classes of Spring Security's own too.
  const context: UseRecord = { ...attributeUse(store, SECURITY_CONTEXT, store.site), access: 'other' };
  return [...principals, context].map((use) => ({
    ...use,
    isUnsure: true,
    hashField: `${store.fieldPrefix}${SECURITY_CONTEXT}`,
    session: { ...use.session!, isSecurityContext: true },
  }));
}
