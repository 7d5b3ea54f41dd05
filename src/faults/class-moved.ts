import { t } from '../language/messages';
import type { Fault } from './fault';

export const CLASS_MOVED = {
  id: 'class-moved',
  severity: 'warning',
  foundIn: ['data', 'exceptions'],
  title: t('The stored class has moved'),
  summary: t('The value names a class that is now in another package.'),
  fix: t('Delete the old values, move to a new key prefix, or move the class back.'),
  messages: {
    moved: {
      text: t(
        'The stored value names the class {stored}, but in the workspace that class is {current}. It was moved after the value was written, or another service has its own copy.',
      ),
      fix: t(
        'Delete the old values or move to a new key prefix. If services share these values, share the class too, or store plain JSON and read it into a class that you name.',
      ),
    },
  },
  page: {
    signs: ['`ClassNotFoundException`, for a class that is now in another package'],
    text: [
      'The workspace has a class with the same simple name in another package. In stored data, this is reported if the old package belongs to the workspace, or if most of the stored fields match that class.',
    ],
    example: `
        // The stored values name com.example.legacy.User, which is now com.example.User.
      - @Cacheable("users") public User find(long id) { … }
      + @Cacheable("users-v2") public User find(long id) { … }`,
  },
} as const satisfies Fault;
