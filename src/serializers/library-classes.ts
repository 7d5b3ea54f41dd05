// What the model must know of libraries' classes. The descriptions serve only if no jar has the class.
import { has, type ClassDescription, type FieldDescription, type MethodDescription } from '../model/class-description';
import { NULL_VALUE, type JavaType } from '../model/java-types';

const SERIALIZABLE = type('java.io.Serializable');
const ITEM: JavaType = { name: 'T', args: [], variable: true };
const STRING = type('java.lang.String');
const LONG: JavaType = { ...type('java.lang.Long'), primitive: true };
const DOMAIN = 'org.springframework.data.domain';
const SECURITY = 'org.springframework.security.core';

function type(name: string, ...args: JavaType[]): JavaType {
  return { name, args };
}

function described(name: string, rest: Partial<ClassDescription>): ClassDescription {
  const members = { fields: [], methods: [], constructors: [], constants: [], annotations: [] };
  return {
    name,
    kind: 'class',
    language: 'java',
    modifiers: ['public'],
    typeParameters: [],
    interfaces: [],
    ...members,
    ...rest,
  };
}

/** A class whose fields are set by its constructors alone. Each entry is a field, its getter and its type. */
function immutable(
  name: string,
  properties: [string, string, JavaType][],
  rest: Partial<ClassDescription>,
): ClassDescription {
  const open = { modifiers: ['public' as const], annotations: [], mayChange: [] };
  const fields = properties.map(([field, , held]): FieldDescription => ({
    name: field,
    type: held,
    modifiers: ['private', 'final'],
    annotations: [],
  }));
  const methods = properties.map(([field, getter, returns]): MethodDescription => ({
    ...open,
    name: getter,
    parameters: [],
    returns,
    returnsField: field,
  }));
  const parameters = properties.map(([field, , held]) => ({
    name: field,
    type: held,
    assignsTo: field,
    annotations: [],
  }));
  return described(name, {
    fields,
    methods,
    constructors: [{ ...open, name: '<init>', parameters }],
    hasParameterNames: false,
    ...rest,
  });
}

function enumeration(name: string, constants: string): ClassDescription {
  const listed = constants
    .split(' ')
    .map((constant) => ({ name: constant, hasBody: false, fields: {}, annotations: [] }));
  return described(name, { kind: 'enum', modifiers: ['public', 'final'], constants: listed });
}

const ALL: readonly ClassDescription[] = [
  enumeration('java.time.DayOfWeek', 'MONDAY TUESDAY WEDNESDAY THURSDAY FRIDAY SATURDAY SUNDAY'),
  enumeration('java.util.concurrent.TimeUnit', 'NANOSECONDS MICROSECONDS MILLISECONDS SECONDS MINUTES HOURS DAYS'),
  described(`${DOMAIN}.Page`, { kind: 'interface', typeParameters: ['T'] }),
  immutable(
    `${DOMAIN}.PageImpl`,
    [
      ['content', 'getContent', type('java.util.List', ITEM)],
      ['total', 'getTotalElements', LONG],
    ],
    { typeParameters: ['T'], interfaces: [type(`${DOMAIN}.Page`, ITEM), SERIALIZABLE] },
  ),
  immutable(
    'org.springframework.http.ResponseEntity',
    [
      ['body', 'getBody', ITEM],
      ['status', 'getStatusCode', type('java.lang.Object')],
    ],
    { typeParameters: ['T'] },
  ),
  described(`${SECURITY}.GrantedAuthority`, { kind: 'interface', interfaces: [SERIALIZABLE] }),
  immutable(`${SECURITY}.authority.SimpleGrantedAuthority`, [['role', 'getAuthority', STRING]], {
    modifiers: ['public', 'final'],
    interfaces: [type(`${SECURITY}.GrantedAuthority`)],
  }),
];

export const LIBRARY_CLASSES: ReadonlyMap<string, ClassDescription> = new Map(ALL.map((one) => [one.name, one]));

/** The class that nearly always stands behind a library's interface. */
export const USUAL_IMPLEMENTATIONS: ReadonlyMap<string, string> = new Map([
  [`${DOMAIN}.Page`, `${DOMAIN}.PageImpl`],
  [`${SECURITY}.GrantedAuthority`, `${SECURITY}.authority.SimpleGrantedAuthority`],
]);

const LIBRARY_PACKAGES =
  /^(javax?|jakarta|jdk|sun|com\.sun|kotlin|scala|org\.(springframework|apache|hibernate|redisson|joda)|com\.(fasterxml|google|alibaba|baomidou)|tools\.jackson)\./;

/** Whether the name shows a class of the JDK or of a well-known library, which the user cannot edit. */
export function isLibraryClass(name: string): boolean {
  return LIBRARY_PACKAGES.test(name);
}

/** The serializers' own classes, and the collections of Kotlin and Hibernate. */
const KNOWN_BY_NAME =
  /^(?:java|kotlin\.collections|org\.hibernate\.collection|com\.fasterxml\.jackson|tools\.jackson|com\.alibaba\.fastjson2?)\.|^org\.redisson\.spring\.cache\.NullValue$/;

/** Whether serializers treat the class in a way of their own, so that its members would only mislead. */
export function isKnownByName(name: string): boolean {
  return KNOWN_BY_NAME.test(name) || name === NULL_VALUE;
}

/** Jackson has modules for these, and fastjson has built-in codecs. */
const SERVED_BY_MODULES =
  /^(?:org\.joda|com\.google\.(?:common|protobuf)|io\.vavr|javax\.money|org\.javamoney|org\.eclipse\.collections|org\.json|org\.hibernate|org\.springframework\.data\.geo|kotlin\.(?:ranges|text|time))\./;
const OWN_JSON_FORM =
  /^java\.(?:util\.(?:\w*(?:Map|List|Set|Queue)|Collection|Iterator|Map\$Entry)|lang\.CharSequence)$|\.(?:JsonSerializable|JacksonSerializable|JSONAware|JSONSerializable)/;

/** Spring Security's modules have mix-ins and deserializers for many of these. */
const SERVED_BY_SECURITY =
  /^(?:org\.springframework\.security|(?:javax|jakarta)\.servlet|org\.(?:apereo|jasig)\.cas)\./;

/** Whether a jar's class may be written as something other than its properties. */
export function mayHaveOwnJsonForm({ name, library, kind, interfaces }: ClassDescription): boolean {
  if (library === undefined || kind === 'enum') return false;
  return SERVED_BY_MODULES.test(name) || interfaces.some((one) => OWN_JSON_FORM.test(one.name));
}

/** Whether Spring Security's modules may treat a jar's class in a way that the model does not have. */
export function mayHaveSecurityMixIn({ name, library, kind }: ClassDescription): boolean {
  return library !== undefined && kind !== 'interface' && SERVED_BY_SECURITY.test(name) && !LIBRARY_CLASSES.has(name);
}

/**
 * Whether a field holds the application's data. In a library's class, many are caches or settings, which stay null or
 * are worked out again.
 */
export function holdsData(field: FieldDescription, owner: ClassDescription): boolean {
  if (owner.library === undefined) return true;
  if (has(field, 'transient')) return false;
  const isOpen = (member: MethodDescription): boolean => has(member, 'public');
  const hasVariable = (held: JavaType): boolean =>
    (!!held.variable && held.name !== '?') || held.args.some(hasVariable);
  if (field.type && hasVariable(field.type) && !field.type.name.startsWith('java.util.function.')) return true;
  if (has(field, 'public') && !has(field, 'final')) return true;
  const isGiven = [...owner.constructors, ...owner.methods]
    .filter(isOpen)
    .some(({ parameters }) => parameters.some(({ assignsTo }) => assignsTo === field.name));
  return isGiven && owner.methods.some((one) => isOpen(one) && one.returnsField === field.name);
}
