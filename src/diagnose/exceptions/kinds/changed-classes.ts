import { ENUM_DRIFT } from '../../../faults/enum-drift';
import { t } from '../../../language/messages';
import { innermostField } from './class-hints';
import { followedBy, say } from '../../../faults/fault';
import { FIELD_DRIFT } from '../../../faults/field-drift';
import { UID_MISMATCH } from '../../../faults/uid-mismatch';
import { LAST_SECURITY_UID } from '../../../model/spring-security';
import { isJdk, isJson, type Explanation, type Symptom } from '../symptom';

/** 530 is 5.3. */
function securityRelease(uid: string): string {
  return /^\d\d0$/.test(uid) ? `${uid[0]}.${uid[1]}` : `serialVersionUID ${uid}`;
}

function uidMismatch([className = '', stored = '', current = '']: string[]): Explanation {
  const shared = { fits: isJdk, className };
  if (!className.startsWith('org.springframework.security.')) {
    return { ...shared, ...say(UID_MISMATCH, 'changed', { className, stored, current }), unproven: 'info' };
  }
  const releases = { className, stored: securityRelease(stored), current: securityRelease(current) };
  return {
    ...shared,
    ...followedBy(
      say(UID_MISMATCH, 'securityRelease', releases),
      [stored, current].includes(LAST_SECURITY_UID) && say(UID_MISMATCH, 'lastSecurityNumber'),
    ),
    unproven: 'warning',
  };
}

function changedField(className: string, field: string, fits: Explanation['fits']): Explanation {
  return {
    ...say(FIELD_DRIFT, 'changedType', { className, field }),
    fits,
    className,
  };
}

function removedConstant(className: string, constant: string, fits: Explanation['fits']): Explanation {
  return {
    ...say(ENUM_DRIFT, 'missingConstant', { className, constant }),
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
    explain: ([property = '', className = '']) => ({
      ...say(FIELD_DRIFT, 'unknownProperty', { property, className }),
      fits: isJson,
      unproven: 'info',
      className,
    }),
  },
  {
    origin: 'serializer',
    pattern: /Can ?not deserialize (?:value of type|instance of) /,
    explain(_, { text }) {
      const found = innermostField(text);
      return found && changedField(found.className, found.field, isJson);
    },
  },
  {
    origin: 'serializer',
    pattern:
      /Cannot map `null` into type|Missing required creator property|due to missing \(therefore NULL\) value for creator parameter/,
    explain: () => ({ ...say(FIELD_DRIFT, 'missingValue'), fits: isJson }),
  },
];

/** InvalidClassException puts the class first, where a pattern would have to try every position of a line. */
function nameBefore(text: string, words: string): string {
  const before = text.slice(0, text.indexOf(words));
  return before.slice(before.lastIndexOf(' ') + 1) || t('The class');
}
