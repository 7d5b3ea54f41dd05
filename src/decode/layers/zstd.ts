import { decompress, Decompress } from 'fzstd';
import { t } from '../../language/messages';
import { asBuffer } from '../../util/bytes';
import { messageOf } from '../../util/errors';
import { Cursor, startsWith } from '../cursor';
import { ZSTD_MAGIC } from '../signatures';
import { Stop } from '../stop';
import { corrupt, cutOff, needsDictionary, tooLarge, type Layer, type Peeled } from './layer';

const MAX_BLOCK = 128 * 1024;
const RLE_BLOCK = 1;
const COMPRESSED_BLOCK = 2;
const WINDOW_BYTE = 5;
const SMALLEST_WINDOW_LOG = 10;
/** fzstd moves its whole window after each block. This many bytes take a few seconds. */
const MAX_WINDOW_TRAFFIC = 2 ** 34;

/** What a frame's headers say, before anything is allocated for it. */
interface Frame {
  bytes: Buffer;
  whole: boolean;
  hasDictionary: boolean;
  declared: number | undefined;
  /** Undefined where the window is the declared length. */
  windowLog: number | undefined;
  blocks: number;
  atLeast: number;
  atMost: number;
}

function survey(input: Cursor): Frame {
  const start = input.position;
  const frame = { whole: false, blocks: 0, atLeast: 0, atMost: 0 } as Frame;
  try {
    input.take(ZSTD_MAGIC.length);
    const flags = input.u8();
    const singleSegment = (flags & 0x20) !== 0;
    if (!singleSegment) frame.windowLog = SMALLEST_WINDOW_LOG + (input.u8() >> 3);
    frame.hasDictionary = (flags & 3) !== 0;
    input.take([0, 1, 2, 4][flags & 3]!);
    frame.declared = declaredLength(input, flags >> 6, singleSegment);
    for (let last = false; !last; frame.blocks++) {
      const header = input.littleEndian(3);
      const [kind, size] = [(header >> 1) & 3, header >> 3];
      last = (header & 1) === 1;
      input.take(kind === RLE_BLOCK ? 1 : size);
      frame.atLeast += kind === COMPRESSED_BLOCK ? 0 : size;
      frame.atMost += kind === COMPRESSED_BLOCK ? MAX_BLOCK : size;
    }
    if (flags & 0x04) input.take(4);
    frame.whole = true;
  } catch (error) {
    if (!(error instanceof Stop)) throw error;
    input.position = input.end;
  }
  frame.bytes = input.bytes.subarray(start, input.position);
  return frame;
}

function declaredLength(input: Cursor, sizeFlag: number, singleSegment: boolean): number | undefined {
  if (sizeFlag === 0) return singleSegment ? input.u8() : undefined;
  if (sizeFlag === 1) return input.littleEndian(2) + 256;
  return input.littleEndian(4) + (sizeFlag === 3 ? input.littleEndian(4) * 2 ** 32 : 0);
}

/** Appends a frame's contents to `parts`. False where they would not fit. */
function expand(frame: Frame, room: number, parts: Uint8Array[]): boolean {
  const { declared, windowLog, atLeast, atMost } = frame;
  if (frame.whole && declared !== undefined && declared > atMost) throw new Error(t('its declared length is wrong'));
  if (Math.max(atLeast, declared ?? 0) > room) return false;
  if (frame.whole && declared !== undefined) {
    if (declared > 0) parts.push(decompress(frame.bytes, new Uint8Array(declared)));
    return true;
  }
  if (atMost === 0) return true;
  // No copy reaches further back than the output is long, whatever window the header asks for.
  const neededLog = Math.max(SMALLEST_WINDOW_LOG, Math.ceil(Math.log2(Math.min(atMost, room))));
  const bytes = Buffer.from(frame.bytes);
  if (windowLog !== undefined && windowLog >= neededLog) bytes[WINDOW_BYTE] = (neededLog - SMALLEST_WINDOW_LOG) << 3;
  const window = windowLog === undefined ? declared! : 2 ** Math.min(windowLog, neededLog);
  if (window * frame.blocks > MAX_WINDOW_TRAFFIC) return false;
  let length = 0;
  try {
    new Decompress((part) => {
      length += part.length;
      if (length > room) throw new RangeError();
      parts.push(part);
    }).push(bytes, frame.whole);
  } catch (error) {
    if (length <= room) throw error;
  }
  return length <= room;
}

function expandFrames(bytes: Buffer, start: number, room: number): Peeled {
  const input = new Cursor(bytes, start);
  const parts: Uint8Array[] = [];
  let left = room;
  try {
    while (startsWith(bytes, ZSTD_MAGIC, input.position)) {
      const frame = survey(input);
      if (frame.whole && frame.hasDictionary) return needsDictionary('zstd');
      const before = parts.length;
      if (!expand(frame, left, parts)) return tooLarge('zstd', bytes);
      if (!frame.whole) return cutOff('zstd', Buffer.concat(parts));
      for (const part of parts.slice(before)) left -= part.length;
    }
  } catch (error) {
    return corrupt('zstd', Buffer.concat(parts), messageOf(error));
  }
  return { name: 'zstd', bytes: parts.length === 1 ? asBuffer(parts[0]!) : Buffer.concat(parts) };
}

export const zstd: Layer = (bytes, room) => {
  if (startsWith(bytes, ZSTD_MAGIC)) return { ...expandFrames(bytes, 0, room), undo: t('Decompress it with zstd.') };
  if (!startsWith(bytes, ZSTD_MAGIC, 4)) return undefined;
  const undo = t('Skip the first 4 bytes, the uncompressed length, and decompress the rest with zstd.');
  return { ...expandFrames(bytes, 4, room), writer: 'ZStdCodec', undo };
};
