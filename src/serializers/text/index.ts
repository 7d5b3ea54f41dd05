// Serializers that store a value as its own text or bytes.
import type { SerializationLibrary } from '../library';
import { readBytes, readText } from './read';
import { writeBytes, writeText } from './write';

export const TEXT: SerializationLibrary = {
  handles: ({ format }) => format === 'string' || format === 'bytes',
  write: (value, writer) => (writer.encoding.format === 'bytes' ? writeBytes(value) : writeText(value, writer)),
  read: (stored, reader) => (reader.encoding.format === 'bytes' ? readBytes(stored) : readText(stored, reader)),
};
