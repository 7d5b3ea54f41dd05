import type { SerializationLibrary } from '../library';
import { unknown } from '../outcome';

export const TEXT: SerializationLibrary = {
  handles: ({ format }) => format === 'string' || format === 'bytes',
  write: () => unknown('This serializer is not modelled.'),
  read: () => unknown('This serializer is not modelled.'),
};
