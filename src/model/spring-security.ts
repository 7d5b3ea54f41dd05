import { isBefore, type Version } from './serializer-facts';

/** Spring Security numbers its classes by release, and stopped counting at this one. */
export const LAST_SECURITY_UID = '620';

/** The serialVersionUID of the Spring Security that a Spring Boot manages. Boot 2.x has 5.x, and Boot 3.x has 6.x. */
export function securityUidOf(boot: Version | undefined): string | undefined {
  if (!boot || isBefore(boot, 2)) return undefined;
  return isBefore(boot, 3, 2) ? `${boot[0]! + 3}${boot[1] ?? 0}0` : LAST_SECURITY_UID;
}
