import type { SerializationLibrary } from '../library';
import { readKryo } from './read';
import { setupOf } from './setup';
import { writeKryo } from './write';

export const KRYO: SerializationLibrary = {
  handles: ({ format }) => format === 'kryo',
  write(value, { encoding, classes }) {
    const setup = setupOf(encoding);
    return 'result' in setup ? setup : writeKryo(value, setup, classes);
  },
  read(stored, reader) {
    const setup = setupOf(reader.encoding);
    return 'result' in setup ? setup : readKryo(stored, setup, reader);
  },
};
