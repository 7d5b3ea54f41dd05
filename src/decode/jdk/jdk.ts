import { say } from '../../faults/fault';
import { MALFORMED } from '../../faults/malformed';
import { TRUNCATED } from '../../faults/truncated';
import { t } from '../../language/messages';
import type { StoredClass } from '../../model/decoded';
import type { ByteFinding } from '../../model/findings';
import type { ValueNode } from '../../model/value';
import { Cursor, startsWith } from '../cursor';
import { descend } from '../descend';
import type { FormatReader, Reading } from '../format-reader';
import { nulPaddingFinding } from '../layers/nul-padding';
import { bytesNode, listNode, missingNode } from '../nodes';
import { Stop } from '../stop';
import { storedClasses } from './descriptor';
import { NO_FIELDS, USUAL_POSITIONS, type FieldPositions } from './layout';
import { STREAM_HEADER } from './protocol';
import { withDescriptors } from './raw-view';
import { StreamReader } from './stream-reader';

const EVIDENCE = t('It starts with AC ED 00 05, the header of a Java serialization stream.');

const USUAL_BYTES_PER_HANDLE = 16;
/** A long stream may be one array of bytes. */
const MAX_EXPECTED_HANDLES = 1_000_000;

const UNUSUAL_POSITIONS = [NO_FIELDS, 1, 2, 3];
const MAX_ATTEMPTS = 256;
/** All further attempts together read no more than this, and the stream twice over. */
const REREAD_BYTES = 4 * 1024 * 1024;

interface Pass {
  reader: StreamReader;
  positions: FieldPositions;
  value: ValueNode;
  stop: Stop | undefined;
  findings: ByteFinding[];
}

function readPass(bytes: Buffer, positions: FieldPositions, useViews = true): Pass {
  const handles = Math.min(Math.ceil(bytes.length / USUAL_BYTES_PER_HANDLE), MAX_EXPECTED_HANDLES);
  const reader = new StreamReader(new Cursor(bytes, STREAM_HEADER.length), positions, useViews, handles);
  const { cursor } = reader;
  const contents: ValueNode[] = [];
  const findings: ByteFinding[] = [];
  let stop: Stop | undefined;
  reader.skipResets();
  do {
    stop = descend(cursor, contents, (into) => reader.readContent(into));
    if (cursor.peek() === 0) findings[0] = skipPadding(cursor);
    reader.skipResets();
  } while (!stop && cursor.remaining > 0);
  // Stray bytes after a whole value do not make it a list of two.
  if (contents.length === 2 && contents[1]!.kind === 'missing') contents.pop();
  if (contents.length === 1) return { reader, positions, value: contents[0]!, stop, findings };
  return { reader, positions, value: { ...listNode(undefined, 0, contents), end: bytes.length }, stop, findings };
}

/** SETRANGE on a key that exists leaves zeros between the old value and the new. */
function skipPadding(cursor: Cursor): ByteFinding {
  const start = cursor.position;
  while (cursor.peek() === 0) cursor.position++;
  return nulPaddingFinding(cursor.position - start, start, cursor.remaining > 0 ? 'before' : 'after');
}

function mayBeMisread({ stop }: Pass): boolean {
  return stop?.rule === 'malformed' || stop?.rule === 'truncated';
}

/** The application's classes that have both fields and a `writeObject`, the last read first. */
function suspects({ reader }: Pass): string[] {
  return [...(reader.lastOwnData ?? [])].sort(([, a], [, b]) => b - a).map(([name]) => name);
}

function reach({ stop, reader }: Pass): number {
  return stop?.rule === 'malformed' ? stop.offset : reader.cursor.end;
}

/**
 * A `writeObject` may skip its fields or write them late, which shows only when reading goes wrong further on. So the
 * other placements are tried for the classes that were read last, and one that gets further is kept.
 */
function readBestPass(bytes: Buffer): Pass {
  let best = readPass(bytes, USUAL_POSITIONS);
  const allowance = { attempts: Math.min(MAX_ATTEMPTS, 2 + Math.floor(REREAD_BYTES / bytes.length)) };
  while (mayBeMisread(best)) {
    const better = betterPass(bytes, best, allowance);
    if (!better) break;
    best = better;
  }
  return best;
}

function betterPass(bytes: Buffer, best: Pass, allowance: { attempts: number }): Pass | undefined {
  for (const name of suspects(best)) {
    if (best.positions.has(name)) continue;
    for (const position of UNUSUAL_POSITIONS) {
      if (allowance.attempts-- === 0) return undefined;
      const pass = readPass(bytes, new Map(best.positions).set(name, position));
      if (!mayBeMisread(pass) || reach(pass) > reach(best)) return pass;
    }
  }
  return undefined;
}

function readStream(bytes: Buffer): Reading {
  const { reader, positions, value, stop, findings } = readBestPass(bytes);
  const raw = (): ValueNode => {
    const pass = readPass(bytes, positions, false);
    return withDescriptors(pass.value, pass.reader.descriptors.all);
  };
  // These functions must not keep the reader alive, with its table of every object.
  const descriptors = reader.descriptors.all;
  const classes = (): StoredClass[] => storedClasses(descriptors);
  return {
    format: 'jdk',
    evidence: EVIDENCE,
    value,
    stop,
    findings,
    classesOnDemand: classes,
    raw,
    streams: reader.streams,
  };
}

function readHeaderless(bytes: Buffer): Reading {
  if (bytes.length < STREAM_HEADER.length && startsWith(Buffer.from(STREAM_HEADER), [...bytes])) {
    const stop = Stop.at(bytes.length, say(TRUNCATED, 'inHeader'));
    return {
      format: 'jdk',
      evidence: t('It starts with AC ED.'),
      value: missingNode(stop, 0, bytes.length),
      stop,
    };
  }
  const header = bytes.toString('hex', 0, STREAM_HEADER.length).toUpperCase();
  const stop = Stop.at(0, say(MALFORMED, 'wrongHeader', { header }));
  return { format: 'jdk', evidence: '', value: bytesNode(undefined, bytes, 0, bytes.length), stop };
}

export const jdk: FormatReader = {
  formats: ['jdk'],
  writers: ['JdkSerializationRedisSerializer', 'SerializationCodec'],
  otherClients: t(
    'The value is a Java serialization stream that starts with \\xac\\xed, not text or JSON. To share it, store JSON.',
  ),
  read: (bytes) => (startsWith(bytes, STREAM_HEADER) ? readStream(bytes) : readHeaderless(bytes)),
  detect(bytes) {
    if (startsWith(bytes, STREAM_HEADER)) return readStream(bytes);
    const cutHeader = bytes.length < STREAM_HEADER.length && bytes[0] === 0xac && bytes[1] === 0xed && !bytes[2];
    return cutHeader ? { ...readHeaderless(bytes), confidence: 'guess' } : undefined;
  },
};
