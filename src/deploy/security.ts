// Spring Security gives its classes a new serialVersionUID with each minor release, up to 6.2.
import { classesSeenFrom } from '../analyze/describe/class-lookup';
import type { Project } from '../analyze/project/project';
import { securityUidOf } from '../model/spring-security';
import type { Store } from './store';

const CONTEXT = 'org.springframework.security.core.context.SecurityContextImpl';

/** From the jar if it is at hand, and else from the version of Spring Boot. */
export function securityUid({ site }: Store, project: Project): string | undefined {
  const { file } = site.unit;
  const fromJar = classesSeenFrom(file, project).find(CONTEXT)?.serialVersionUID?.value;
  return fromJar ?? securityUidOf(project.modules.of(file).versions.boot);
}
