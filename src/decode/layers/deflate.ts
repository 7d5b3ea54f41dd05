import { constants, gunzipSync, inflateRawSync, inflateSync } from 'node:zlib';
import { t } from '../../language/messages';
import { messageOf } from '../../util/errors';
import { startsWith } from '../cursor';
import { continuesAsGzip, GZIP_HEADER_LENGTH, GZIP_MAGIC } from '../signatures';
import { corrupt, cutOff, isUnmistakable, tooLarge, undoneBy, type Layer, type Peeled } from './layer';

type Inflate = typeof inflateSync;

function inflated(name: string, inflate: Inflate, bytes: Buffer, room: number): Peeled {
  try {
    return { name, bytes: inflate(bytes, { maxOutputLength: Math.max(room, 1) }) };
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'ERR_BUFFER_TOO_LARGE') return tooLarge(name, bytes);
    if (code === 'Z_BUF_ERROR') return cutOff(name, inflatedSoFar(inflate, bytes, room));
    // Where only the checksum is wrong, the data without its wrapper still inflates.
    const body = name === 'gzip' && bytes[3] === 0 ? bytes.subarray(GZIP_HEADER_LENGTH) : Buffer.alloc(0);
    return corrupt(name, inflatedSoFar(inflateRawSync, body, room), messageOf(error));
  }
}

function inflatedSoFar(inflate: Inflate, bytes: Buffer, room: number): Buffer {
  try {
    return inflate(bytes, { maxOutputLength: Math.max(room, 1), finishFlush: constants.Z_SYNC_FLUSH });
  } catch {
    return Buffer.alloc(0);
  }
}

export const gzip: Layer = (bytes, room) =>
  startsWith(bytes, GZIP_MAGIC) && continuesAsGzip(bytes, GZIP_MAGIC.length)
    ? undoneBy(t('Decompress it with gzip.'), inflated('gzip', gunzipSync, bytes, room))
    : undefined;

export const zlib: Layer = (bytes, room) => {
  const hasHeader = bytes.length > 2 && (bytes[0]! & 0x8f) === 0x08 && bytes.readUInt16BE(0) % 31 === 0;
  if (!hasHeader) return undefined;
  const peeled = { ...inflated('zlib', inflateSync, bytes, room), undo: t('Decompress it with zlib.') };
  // Text such as "x^2" has a valid header. What proves zlib is the checksum at the end.
  return !peeled.stop || peeled.stop.rule === 'limit-exceeded' ? peeled : { ...peeled, confirmedBy: isUnmistakable };
};
