import { t } from '../language/messages';
import type { Fault } from './fault';

export const UID_MISMATCH = {
  id: 'uid-mismatch',
  severity: 'warning',
  foundIn: ['data', 'exceptions'],
  title: t('The serialVersionUID has changed'),
  summary: t('The class and the stored value have different serialVersionUIDs.'),
  fix: t(
    'If the change is compatible, declare the stored serialVersionUID in the class. Otherwise delete the old values, or move to a new key prefix.',
  ),
  messages: {
    changed: {
      text: t(
        '{className} has changed since the value was written: the stored serialVersionUID is {stored}, and the class now has {current}.',
      ),
      fix: t(
        'If the change is compatible, declare "private static final long serialVersionUID = {stored}L;" in the class. Otherwise delete the old values or move to a new key prefix.',
      ),
    },
    securityRelease: {
      text: t(
        'The stored {className} was written by one release of Spring Security ({stored}), and is read by another ({current}).',
      ),
      fix: t(
        'Delete the stored sessions, or give the new release a session namespace of its own. Old and new nodes cannot share sessions.',
      ),
    },
    lastSecurityNumber: t('Releases after 6.2 have the same number as 6.2.'),
  },
  page: {
    signs: ['`local class incompatible`'],
    text: [
      'The JDK serializer throws `InvalidClassException`. If the fields still fit, the quick fix declares the stored UID.',
      'If a class declares no UID, Java computes one. Even a change to its methods changes that UID. The check computes it from [your class files](jars.md#a-class-with-no-serialversionuid), so build the project first.',
      "A library's class is compared with the one in its jar. For Spring Security's classes, the number is the release: 530 is 5.3, and 620 is 6.2 or later. Delete those sessions, or give the new release a new session namespace.",
    ],
    example: `
        class User implements Serializable {
      -   private static final long serialVersionUID = 2L; // the stored values have 1
      +   private static final long serialVersionUID = 1L;
          String name;
        }`,
  },
} as const satisfies Fault;
