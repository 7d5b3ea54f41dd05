import { t } from '../language/messages';
import type { Fault } from './fault';

export const ABORTED_WRITE = {
  id: 'aborted-write',
  severity: 'error',
  foundIn: ['data'],
  title: t('The writer failed while serializing'),
  summary: t('The writer threw an exception. The JDK stream holds that exception instead of the rest of the value.'),
  fix: t('Delete the value. In the code that writes it, do not store the bytes after an exception.'),
  messages: {
    unnamed: t('The writer stopped here with an exception.'),
    exception: t('The writer stopped here with {exception}.'),
  },
  page: {
    text: [
      'If `writeObject` fails, `ObjectOutputStream` writes the exception into the stream. Code that catches the exception and stores the bytes anyway stores a value that no reader can read.',
    ],
    example: `
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
          out.writeObject(user);
        } catch (IOException e) {
      -   log.warn("Cannot serialize", e);
      +   throw new SerializationException("Cannot serialize", e);
        }
        return bytes.toByteArray();`,
  },
} as const satisfies Fault;
