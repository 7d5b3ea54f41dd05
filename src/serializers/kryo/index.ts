import type { SerializationLibrary } from '../library';
import { unknown } from '../outcome';

export const KRYO: SerializationLibrary = {
  handles: ({ format }) => format === 'kryo',
  write: () => unknown('This serializer is not modelled.'),
  read: () => unknown('This serializer is not modelled.'),
};
