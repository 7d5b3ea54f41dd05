import { t } from '../language/messages';
import type { Fault } from './fault';

export const ENUM_DRIFT = {
  id: 'enum-drift',
  severity: 'warning',
  foundIn: ['data', 'exceptions'],
  title: t('A stored enum constant is unknown'),
  summary: t('The value holds a constant that the enum does not have.'),
  fix: t('Keep the constant until the values that hold it have expired, or delete those values.'),
  messages: {
    missingConstant: {
      text: t(
        'The stored value holds the constant {constant}, which {className} does not have. It was removed or renamed, or a newer node added it.',
      ),
      fix: t(
        'Keep the constant until the values that hold it have expired. Or delete the old values, or move to a new key prefix.',
      ),
    },
  },
  page: {
    signs: ['`enum constant … does not exist`; `not one of the values accepted for Enum class`'],
    text: [
      'The JDK serializer and Jackson both throw an exception. Kryo stores the position of a constant instead of its name, so add new constants only at the end.',
    ],
    example: `
      - enum Level { LOW, HIGH } // the stored values hold URGENT
      + enum Level { LOW, HIGH, @Deprecated URGENT }`,
  },
} as const satisfies Fault;
