import type { SerializationLibrary } from '../library';
import { unknown } from '../outcome';

export const JACKSON: SerializationLibrary = {
  handles: ({ json }) => json?.library.startsWith('jackson') ?? false,
  write: () => unknown('This serializer is not modelled.'),
  read: () => unknown('This serializer is not modelled.'),
};
