// The ways in which projects set fastjson up, each on the versions that the real runs cover.
const HINTS = { writeFeatures: ['WriteClassName'] };
const AUTO = { ...HINTS, readFeatures: ['SupportAutoType'] };
const ACCEPT = { ...HINTS, accepted: ['app.'] };
/** What FastJsonRedisSerializer sets. */
const SECURE = { writeFeatures: ['BrowserSecure'] };
const SECURE_2 = { writeFeatures: ['WriteByteArrayAsBase64', 'BrowserSecure'], dateFormat: 'yyyy-MM-dd HH:mm:ss' };
const ROLE = 'org.springframework.security.core.authority.SimpleGrantedAuthority';
/** The features that the other set-ups leave out. */
const OTHERS_1 = {
  writeFeatures: [
    'WriteClassName',
    'WriteMapNullValue',
    'WriteDateUseDateFormat',
    'WriteNonStringKeyAsString',
    'DisableCircularReferenceDetect',
  ],
  readFeatures: ['SupportAutoType', 'ErrorOnEnumNotMatch'],
  accepted: ['app.', ROLE],
};
const OTHERS_2 = {
  writeFeatures: [
    'WriteClassName',
    'WriteNulls',
    'NotWriteSetClassName',
    'NotWriteNumberClassName',
    'NotWriteHashMapArrayListClassName',
    'WriteNonStringKeyAsString',
    'WriteByteArrayAsBase64',
  ],
  readFeatures: ['SupportSmartMatch', 'Base64StringAsByteArray', 'ErrorOnEnumNotMatch'],
  accepted: ['app.', ROLE],
};
const FIELDS = {
  writeFeatures: ['WriteClassName', 'FieldBased', 'ReferenceDetection'],
  readFeatures: ['SupportAutoType', 'FieldBased'],
};

/** A `typed` reader asks for the class of the value. The others ask for Object. */
const BY_VERSION = {
  '1.2.83': { auto: AUTO, accept: ACCEPT, off: HINTS, typed: SECURE, others: OTHERS_1 },
  '1.2.76': { auto: AUTO },
  '2.0.66': { auto: AUTO, accept: ACCEPT, plain: {}, typed: SECURE_2, fields: FIELDS, others: OTHERS_2 },
  '2.0.53': { accept: ACCEPT },
  '2.0.43': { accept: ACCEPT },
  compatible: {
    auto: AUTO,
    provider: { ...HINTS, accepted: ['app.', 'app.HasList', 'app.HasPet', 'app.HasShape', 'app.Circle'] },
  },
};

export const SETUPS = Object.fromEntries(
  Object.entries(BY_VERSION).flatMap(([library, setups]) =>
    Object.entries(setups).map(([name, facts]) => {
      const isCompatible = library === 'compatible';
      return [
        `${library} ${name}`,
        {
          api: isCompatible ? library : Number(library[0]),
          version: isCompatible ? '2.0.66' : library,
          isTyped: name.startsWith('typed'),
          facts: { writeFeatures: [], readFeatures: [], accepted: [], ...facts },
        },
      ];
    }),
  ),
);

const short = (name) => name.replace(/^(?:java\.[a-z.]+|app\.|com\.alibaba\.|org\.[a-z.]+)/, '');

/** Below the root, the class of a JDK container matters only as far as it is a list, a set or a map. */
function containerName(type, isRoot) {
  if (isRoot || type.includes('alibaba')) return short(type);
  return /Map/.test(type) ? 'Map' : /Set/.test(type) ? 'Set' : 'List';
}

/** A JavaValue on one line. */
export function show(value, isRoot = true) {
  const { kind, type = '' } = value;
  const inner = (held) => show(held, false);
  if (kind === 'scalar') return `${short(type)}(${value.text.replace(/@[\da-f]+$/, '@')})`;
  if (kind === 'enum') return `${short(type)}.${value.constant}`;
  if (kind === 'optional') return `Optional(${inner(value.value)})`;
  if (kind === 'array') return `${short(value.element.name)}[]{${value.items.map(inner)}}`;
  if (kind === 'collection') return `${containerName(type, isRoot)}[${value.items.map(inner)}]`;
  if (kind === 'map') {
    return `${containerName(type, isRoot)}{${value.entries.map((entry) => entry.map(inner).join(':')).sort()}}`;
  }
  if (kind !== 'object') return kind;
  if (type.includes('$Proxy')) return 'proxy';
  return `${short(type)}{${Object.entries(value.fields)
    .map(([name, held]) => `${name}=${inner(held)}`)
    .sort()}}`;
}
