import { t } from '../../language/messages';
import { Cursor } from '../cursor';
import { readWhole } from '../descend';
import { ifConvincing, weighed } from '../evidence';
import type { FormatReader, Reading } from '../format-reader';
import { looksLikeClassName } from '../java/names';
import { storedClasses } from '../jdk/descriptor';
import { Stop } from '../stop';
import { VERSION } from './protocol';
import { RiverReader } from './reader';

function read(bytes: Buffer): Reading {
  const reader = new RiverReader(new Cursor(bytes, Math.min(1, bytes.length)));
  const { value, stop } = readWhole(reader.cursor, (into) => reader.readObject(into));
  const evidence = t("It starts with 04, the version of JBoss Marshalling's River protocol, and reads as that.");
  const classes = storedClasses(reader.classes.all);
  return { format: 'marshalling', evidence, value, stop, classes, streams: reader.streams };
}

export const marshalling: FormatReader = {
  formats: ['marshalling'],
  writers: ['MarshallingCodec'],
  otherClients: t('The value is JBoss Marshalling, which only Java reads. To share it, store JSON.'),
  read,
  detect(bytes) {
    if (bytes[0] !== VERSION) return undefined;
    const reading = read(bytes);
    const { value, stop, classes = [] } = reading;
    if (classes.some(({ name }) => looksLikeClassName(name))) {
      // Applications add externalizers and class tables, which write bytes of their own.
      return stop?.rule === 'malformed'
        ? { ...reading, stop: new Stop('not-decoded', stop.offset, stop.message) }
        : reading;
    }
    if (stop) return ifConvincing(reading, bytes);
    // These take a single byte, which proves nothing.
    return value.kind === 'null' || value.type === 'java.lang.Class' ? undefined : weighed(reading, bytes);
  },
};
