import { isJdk, isJson, type Explanation, type Symptom } from '../symptom';

export const EVICT = 'delete the old values or move to a new key prefix';

/** Spring Security numbers its classes by release: 530 is 5.3. It stopped counting at 6.2. */
function securityRelease(uid: string): string {
  if (!/^\d\d0$/.test(uid)) return `serialVersionUID ${uid}`;
  return `${uid[0]}.${uid[1]}${uid === '620' ? ' or later' : ''}`;
}

function uidMismatch([className = '', stored = '', local = '']: string[]): Explanation {
  const shared = { rule: 'uid-mismatch', fits: isJdk, className } as const;
  if (className.startsWith('org.springframework.security.')) {
    return {
      ...shared,
      cause: `The stored ${className} was written by another release of Spring Security (${securityRelease(stored)}) than the one that reads it (${securityRelease(local)}).`,
      fix: 'Delete the stored sessions, or give the new release a session namespace of its own. Old and new nodes cannot share sessions.',
      unproven: 'warning',
    };
  }
  return {
    ...shared,
    cause: `${className} has changed since the value was written: the stored serialVersionUID is ${stored}, and the class now has ${local}.`,
    fix: `If the change is compatible, declare "private static final long serialVersionUID = ${stored}L;" in the class. Otherwise ${EVICT}.`,
    unproven: 'info',
  };
}

function changedField(className: string, field: string, fits: Explanation['fits']): Explanation {
  return {
    rule: 'field-drift',
    cause: `The stored value of ${className}.${field} does not fit the type that the field has now.`,
    fix: `Give the field its old type back, or a new name. Otherwise ${EVICT}.`,
    fits,
    className,
  };
}

function removedConstant(className: string, constant: string, fits: Explanation['fits']): Explanation {
  return {
    rule: 'enum-drift',
    cause: `The stored value holds the constant ${constant}, which ${className} does not have. It was removed or renamed, or a newer node added it.`,
    fix: `Keep the constant until the values that hold it have expired, or ${EVICT}.`,
    fits,
    className,
  };
}

export const changedClasses: Symptom[] = [
  {
    origin: 'serializer',
    pattern:
      /; local class incompatible: stream classdesc serialVersionUID = (-?\d{1,20}), local class serialVersionUID = (-?\d{1,20})/,
    explain: (uids, { text }) => uidMismatch([nameBefore(text, '; local class incompatible'), ...uids]),
  },
  {
    origin: 'serializer',
    pattern: /; incompatible types for field ([\w$]+)/,
    explain: ([field = ''], { text }) => changedField(nameBefore(text, '; incompatible types'), field, isJdk),
  },
  {
    origin: 'serializer',
    pattern: /cannot assign instance of [\w.$[;]{1,300} to field ([\w.$]{1,300})\.([\w$]{1,100}) of type/,
    explain: ([name = '', field = '']) => changedField(name, field, isJdk),
  },
  {
    origin: 'serializer',
    pattern: /enum constant ([\w$]{1,100}) does not exist in class ([\w.$]+)/,
    explain: ([constant = '', name = '']) => ({ ...removedConstant(name, constant, isJdk), unproven: 'info' }),
  },
  {
    origin: 'serializer',
    pattern:
      /of type `?([\w.$]{1,300})`? from String "([^"\n]{0,100})": (?:not one of the values accepted|value not one of declared Enum)/,
    explain: ([name = '', constant = '']) => removedConstant(name, constant, isJson),
  },
  {
    origin: 'serializer',
    pattern: /Unrecognized (?:field|property) "([^"\n]{1,100})" \([Cc]lass ([\w.$]+)\)/,
    explain: ([property, className]) => ({
      rule: 'field-drift',
      cause: `The stored JSON has the property "${property}", which ${className} cannot accept. It comes from a getter that has no field or setter, a field that was removed, or one that a newer node added.`,
      fix: "Put @JsonIgnore on a computed getter, or turn FAIL_ON_UNKNOWN_PROPERTIES off on the serializer's mapper.",
      fits: isJson,
      unproven: 'info',
      className,
    }),
  },
  {
    origin: 'serializer',
    pattern: /Can ?not deserialize (?:value of type|instance of) /,
    explain(_, { text }) {
      const [, name, field] = /[ >]([\w.$]{1,300})\["([^"\n]{1,100})"\]\)/.exec(text) ?? [];
      return name && field ? changedField(name, field, isJson) : undefined;
    },
  },
];

/** InvalidClassException puts the class first, where a pattern would have to try every position of a line. */
function nameBefore(text: string, words: string): string {
  const before = text.slice(0, text.indexOf(words));
  return before.slice(before.lastIndexOf(' ') + 1) || 'The class';
}
