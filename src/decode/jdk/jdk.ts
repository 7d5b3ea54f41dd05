import type { StoredClass } from '../../model/decoded';
import type { ValueNode } from '../../model/value';
import { startsWith } from '../cursor';
import { descend } from '../descend';
import type { FormatReader, Reading } from '../format-reader';
import { bytesNode, listNode, missingNode } from '../nodes';
import { Stop } from '../stop';
import type { Descriptor } from './descriptor';
import { STREAM_HEADER } from './protocol';
import { withDescriptors } from './raw-view';
import { NO_FIELDS, StreamReader, type FieldPositions } from './stream-reader';

const EVIDENCE = 'It starts with AC ED 00 05, the header of a Java serialization stream.';

const USUAL_POSITIONS: FieldPositions = new Map();
const UNUSUAL_POSITIONS = [NO_FIELDS, 1, 2, 3];
const MAX_ATTEMPTS = 256;
/** All further attempts together read no more than this, and the stream twice over. */
const REREAD_BYTES = 4 * 1024 * 1024;

interface Pass {
  reader: StreamReader;
  positions: FieldPositions;
  value: ValueNode;
  stop: Stop | undefined;
}

function readPass(bytes: Buffer, positions: FieldPositions, useViews = true): Pass {
  const reader = new StreamReader(bytes, positions, useViews);
  const { cursor } = reader;
  const contents: ValueNode[] = [];
  let stop: Stop | undefined;
  reader.skipResets();
  do {
    stop = descend(cursor, contents, reader.readContent);
    reader.skipResets();
  } while (!stop && cursor.remaining > 0);
  // Stray bytes after a whole value do not make it a list of two.
  if (contents.length === 2 && contents[1]!.kind === 'missing') contents.pop();
  if (contents.length === 1) return { reader, positions, value: contents[0]!, stop };
  return { reader, positions, value: { ...listNode(undefined, 0, contents), end: bytes.length }, stop };
}

function mayBeMisread({ stop }: Pass): boolean {
  return stop?.rule === 'malformed' || stop?.rule === 'truncated';
}

/**
 * A `writeObject` may skip its fields or write them late, which shows only when reading goes wrong further on. So the
 * other placements are tried for the classes that were read last, and one that gets further is kept.
 */
function readBestPass(bytes: Buffer): Pass {
  let best = readPass(bytes, USUAL_POSITIONS);
  let attempts = Math.min(MAX_ATTEMPTS, 2 + Math.floor(REREAD_BYTES / bytes.length));
  let latest = best;
  search: while (mayBeMisread(latest)) {
    const suspects = [...latest.reader.customClasses].sort(([, a], [, b]) => b - a);
    for (const [name] of suspects) {
      for (const position of latest.positions.has(name) ? [] : UNUSUAL_POSITIONS) {
        if (attempts-- === 0) break search;
        const pass = readPass(bytes, new Map(latest.positions).set(name, position));
        if (!mayBeMisread(pass)) return pass;
        if (pass.stop!.offset <= latest.stop!.offset) continue;
        latest = pass;
        // A stream that is simply cut off is best shown as the specification reads it.
        if (best.stop!.rule === 'malformed') best = pass;
        continue search;
      }
    }
    break;
  }
  return best;
}

function storedClasses(descriptors: readonly Descriptor[]): StoredClass[] {
  const classes = new Map<string, StoredClass>();
  for (const { name, serialVersionUid, fields, superclass, constants, interfaces } of descriptors) {
    for (const implemented of interfaces ?? []) classes.set(implemented, { name: implemented });
    if (interfaces || name.endsWith('[]')) continue;
    // After a reset, a class is described again.
    const earlier = classes.get(name)?.constants;
    classes.set(name, {
      name,
      serialVersionUid,
      fields: fields.map((field) => ({ name: field.name, type: field.type })),
      superclass: superclass?.name,
      constants: constants ? [...new Set([...(earlier ?? []), ...constants])] : earlier,
    });
  }
  return [...classes.values()];
}

function readStream(bytes: Buffer): Reading {
  const { reader, positions, value, stop } = readBestPass(bytes);
  const raw = (): ValueNode => {
    const pass = readPass(bytes, positions, false);
    return withDescriptors(pass.value, pass.reader.descriptors.all);
  };
  const classes = storedClasses(reader.descriptors.all);
  return { format: 'jdk', evidence: EVIDENCE, value, stop, classes, raw, streams: reader.streams };
}

function readHeaderless(bytes: Buffer): Reading {
  if (bytes.length < STREAM_HEADER.length && startsWith(Buffer.from(STREAM_HEADER), [...bytes])) {
    const stop = new Stop('truncated', bytes.length, 'The value is cut off inside the stream header.');
    return {
      format: 'jdk',
      evidence: 'It starts with AC ED.',
      value: missingNode(stop.message, 0, bytes.length),
      stop,
    };
  }
  const header = bytes.toString('hex', 0, STREAM_HEADER.length).toUpperCase();
  const stop = new Stop('malformed', 0, `A JDK stream starts with ACED0005, and this starts with ${header}.`);
  return { format: 'jdk', evidence: '', value: bytesNode(undefined, bytes, 0, bytes.length), stop };
}

export const jdk: FormatReader = {
  formats: ['jdk'],
  read: (bytes) => (startsWith(bytes, STREAM_HEADER) ? readStream(bytes) : readHeaderless(bytes)),
  detect(bytes) {
    if (startsWith(bytes, STREAM_HEADER)) return readStream(bytes);
    const cutHeader = bytes.length < STREAM_HEADER.length && bytes[0] === 0xac && bytes[1] === 0xed && !bytes[2];
    return cutHeader ? readHeaderless(bytes) : undefined;
  },
};
