import { t } from '../language/messages';
import type { Fault } from './fault';

export const CLOSED_MODULE = {
  id: 'closed-module',
  severity: 'warning',
  foundIn: ['exceptions'],
  title: t('Java blocks reflection on a JDK class'),
  summary: t('A codec reads the private fields of a JDK class. Java 16 and later do not allow that.'),
  fix: t('Store a plain data class instead, change the codec, or start the JVM with --add-opens for that package.'),
  messages: {
    reflection: {
      text: t(
        'The codec uses reflection to read the private fields of a class in {packageName}. Java 16 and later do not allow that.',
      ),
      fix: t(
        'Store a plain data class instead, change to a codec that needs no such access, or start the JVM with --add-opens {module}/{packageName}=ALL-UNNAMED.',
      ),
    },
  },
  page: {
    signs: ['`InaccessibleObjectException`'],
    text: ["The exception's message names the package to open."],
    language: 'sh',
    example: `
      - java -jar app.jar
      + java --add-opens java.base/java.util=ALL-UNNAMED -jar app.jar`,
  },
} as const satisfies Fault;
