// Classes of libraries that applications often store, as far as a serializer looks at them.
import type { ClassDescription, FieldDescription, MethodDescription } from '../model/class-description';
import type { JavaType } from '../model/java-types';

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
