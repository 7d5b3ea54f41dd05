// What Spring Security's modules add to a mapper.
import type { AnnotationDescription, ClassDescription } from '../../model/class-description';
import { LIBRARY_CLASSES } from '../library-classes';
import type { Mapper } from './mapper';

const AUTHORITY = 'org.springframework.security.core.authority.SimpleGrantedAuthority';

/** The JDK's classes that are on the allow list, or that have a mix-in of Spring Security's. */
const ALLOWED =
  /^java\.(?:util\.(?:ArrayList|Date|TreeMap|HashMap|LinkedHashMap|Arrays\$ArrayList|Collections\$(?:EmptyList|EmptyMap|SingletonList|Unmodifiable(?:RandomAccessList|List|Set|Map)))|time\.Instant|net\.URL)$/;
/** The module for OAuth 2 has mix-ins for more of them. */
const MAYBE_ALLOWED = /^java\.time\.Duration$/;

/** Undefined if that depends on the modules that Spring Security finds. */
export function isOnAllowList(name: string): boolean | undefined {
  return MAYBE_ALLOWED.test(name) ? undefined : ALLOWED.test(name);
}

function annotation(name: string, attributes: Record<string, string> = {}): AnnotationDescription {
  const values = Object.entries(attributes).map(([attribute, text]) => [
    attribute,
    [{ kind: 'constant' as const, text }],
  ]);
  return { name, values: Object.fromEntries(values) as AnnotationDescription['values'] };
}

/** Spring Security 7, which came with Spring Boot 4, names the parameter as its getter, and keeps that name. */
export function inVersionUsed(described: ClassDescription, { isJackson3, facts }: Mapper): ClassDescription {
  if (described.library !== undefined) return described;
  if (described.name !== AUTHORITY || (!isJackson3 && (facts.springVersion?.[0] ?? 0) < 4)) return described;
  const constructors = described.constructors.map((one) => ({
    ...one,
    parameters: one.parameters.map((parameter) => ({ ...parameter, name: 'authority' })),
  }));
  return { ...described, constructors, hasParameterNames: true };
}

export function securityMixIn(target: string, mapper: Mapper): ClassDescription | undefined {
  const authority = target === AUTHORITY && mapper.has('CoreJackson2Module') && LIBRARY_CLASSES.get(target);
  if (!authority) return undefined;
  return {
    ...authority,
    fields: [],
    methods: [],
    annotations: [
      annotation('JsonTypeInfo', { use: 'CLASS' }),
      annotation('JsonAutoDetect', { fieldVisibility: 'NONE', getterVisibility: 'PUBLIC_ONLY' }),
      annotation('JsonIgnoreProperties', { ignoreUnknown: 'true' }),
    ],
    constructors: authority.constructors.map((constructor) => ({
      ...constructor,
      annotations: [annotation('JsonCreator')],
      parameters: constructor.parameters.map((one) => ({
        ...one,
        annotations: [annotation('JsonProperty', { value: 'authority' })],
      })),
    })),
  };
}
