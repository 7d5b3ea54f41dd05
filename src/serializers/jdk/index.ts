import type { SerializationLibrary } from '../library';
import { unknown } from '../outcome';

export const JDK: SerializationLibrary = {
  handles: ({ format }) => format === 'jdk',
  write: () => unknown('This serializer is not modelled.'),
  read: () => unknown('This serializer is not modelled.'),
};
