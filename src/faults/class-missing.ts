import { t } from '../language/messages';
import type { Fault } from './fault';

export const CLASS_MISSING = {
  id: 'class-missing',
  severity: 'warning',
  foundIn: ['data', 'exceptions'],
  title: t('The stored class cannot be loaded'),
  summary: t('The value names a class that the reader cannot load.'),
  fix: t('Delete the old values, or move to a new key prefix. If another service writes them, share the class.'),
  messages: {
    cannotLoad: {
      text: t(
        'The stored value names the class {className}, which this application cannot load. The class was moved or renamed, or only the service that wrote the value has it.',
      ),
      fix: t(
        "Delete the old values or move to a new key prefix. If services share these values, share the class too, or store plain JSON and read it into a class that you name. If the class does exist, give the serializer or codec the application's class loader.",
      ),
    },
  },
  page: {
    signs: ['`ClassNotFoundException`; `no such class found`; `Cannot locate class`'],
    text: [
      'The class was renamed, or only the service that wrote the value has it. If services share values, store plain JSON and read it into a class that you name.',
      "In stored data, a class is reported if it belongs to one of the workspace's packages, and no source file or jar has it. A library's class is reported only if [every jar](jars.md) was read. A class is not reported if its file may have been skipped. Build the project first, or generated classes are wrongly reported as missing.",
    ],
    example: `
        // Another service reads these values, and has its own User class.
      - template.setValueSerializer(RedisSerializer.json());
      + template.setValueSerializer(new Jackson2JsonRedisSerializer<>(User.class));`,
  },
} as const satisfies Fault;
