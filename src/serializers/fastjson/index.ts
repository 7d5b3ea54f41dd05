import type { SerializationLibrary } from '../library';
import { explainLoss } from './explain-loss';
import { read } from './read';
import { write } from './write';

export const FASTJSON: SerializationLibrary = {
  handles: ({ json }) => json?.library === 'fastjson',
  write,
  read,
  explainLoss,
};
