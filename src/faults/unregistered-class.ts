import { t } from '../language/messages';
import type { Fault } from './fault';

export const UNREGISTERED_CLASS = {
  id: 'unregistered-class',
  severity: 'warning',
  foundIn: ['code', 'data', 'exceptions'],
  title: t('A class is not registered with Kryo'),
  summary: t('Kryo requires registration, and the class is not registered.'),
  fix: t('Register the class, with the same id in every application that reads or writes it.'),
  messages: {
    refused: {
      text: t(
        'Kryo requires registration, and {className} is not registered. Kryo 5 requires it by default, and Kryo 4 does not. So this also happens if code that was written for Kryo 4 runs with Kryo 5.',
      ),
      fix: t(
        'Register the class, or call setRegistrationRequired(false). If a library such as JetCache creates the Kryo instance, choose its encoder for this Kryo version, or its Java encoder.',
      ),
    },
  },
  page: {
    signs: ['`Class is not registered`'],
    text: [
      'Kryo 5 requires registration by default, and Kryo 4 does not. The write throws "Class is not registered". The classes of fields need registration too. A registered class is stored as its id, so a reader with other ids reads the wrong class or throws.',
    ],
    example: `
        class User { public String name; }

      - Codec codec = new Kryo5Codec(null, Set.of("java.util.ArrayList"), false);
      + Codec codec = new Kryo5Codec(null, Set.of("java.util.ArrayList", "com.example.User"), false);
        redisson.getBucket("user:1", codec).set(new User());`,
  },
} as const satisfies Fault;
