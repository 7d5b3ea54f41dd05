import { t } from '../language/messages';
import type { Fault } from './fault';

export const FIELD_DRIFT = {
  id: 'field-drift',
  severity: 'warning',
  foundIn: ['data', 'exceptions'],
  title: t('Stored fields do not match the class'),
  summary: t('The stored fields do not match the current class.'),
  fix: t('Delete the old values, or move to a new key prefix.'),
  messages: {
    changedType: {
      text: t('The stored value of {className}.{field} does not fit the type that the field has now.'),
      fix: t(
        'Give the field its old type back, or a new name. Otherwise delete the old values or move to a new key prefix.',
      ),
    },
    unknownProperty: {
      text: t(
        'The stored JSON has the property "{property}", which {className} cannot accept. A field may have been removed, renamed or added by a newer node. Or a getter has no field or setter of that name. A boolean field whose name starts with "is" has such a getter.',
      ),
      fix: t(
        'If the property holds data, give it a field or a setter of that name, or a @JsonAlias. If it holds no data, ignore it with @JsonIgnoreProperties. Ignoring a property stops the exception, and silently drops its value.',
      ),
    },
    missingValue: {
      text: t(
        'The class now requires a property that is null or missing in the stored JSON. The property was added, or made primitive or non-null, after the value was stored.',
      ),
      fix: t(
        'Let the property be null, or give it a default value. Otherwise delete the old values, or move to a new key prefix.',
      ),
    },
    notASubtype: {
      text: t(
        'The stored JSON holds {stored}, but the reader expects {expected}. A type has changed since the value was written, or two kinds of value share one key.',
      ),
      fix: t('Delete the old values or move to a new key prefix, and give each kind of value keys of its own.'),
    },
    shiftedFields: {
      text: t(
        '{format} read from the wrong position in the value. It stores no field names, so adding or removing a field shifts all later fields. A value that another codec wrote can fail in the same way.',
      ),
      fix: t(
        "If a stored class changes, delete the old values or move to a new key prefix. JSON and Kryo's CompatibleFieldSerializer tolerate such changes. But switching to either of them also changes the stored format.",
      ),
    },
  },
  page: {
    signs: ['`Unrecognized field`; `incompatible types for field`; `Buffer underflow`'],
    text: [
      '| Change | JDK, with a `serialVersionUID` | JDK, without one | Jackson 2 | Jackson 3, or unknown properties ignored |',
      '| --- | --- | --- | --- | --- |',
      '| A field removed | Drops it silently | Throws | Throws | Drops it silently |',
      '| A field added | Leaves it null or zero | Throws | Fine | Fine |',
      '| A type changed | Throws if the value does not fit | Throws | Throws if it cannot convert the value | The same |',
      "For JSON, the result depends on the reader's settings. So stored JSON is reported only if the code has a read that matches the key. Kryo and FST store no field names, so adding one field shifts all later fields.",
      'A getter without a field gives the same "Unrecognized field" message. See [unreadable-property](#unreadable-property).',
    ],
    example: `
        // The stored JSON still has "nickname".
      + @JsonIgnoreProperties("nickname")
        class User { public String name; }`,
  },
} as const satisfies Fault;
