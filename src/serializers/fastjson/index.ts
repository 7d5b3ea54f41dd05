import type { SerializationLibrary } from '../library';
import { unknown } from '../outcome';

export const FASTJSON: SerializationLibrary = {
  handles: ({ json }) => json?.library === 'fastjson',
  write: () => unknown('This serializer is not modelled.'),
  read: () => unknown('This serializer is not modelled.'),
};
