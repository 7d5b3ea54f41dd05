import { isUtf8 } from 'node:buffer';
import { findingOf } from '../../faults/fault';
import { MANGLED_BYTES } from '../../faults/mangled-bytes';
import { t } from '../../language/messages';
import { startsWith } from '../cursor';
import { STREAM_HEADER } from '../jdk/protocol';
import { GZIP_MAGIC, ZSTD_MAGIC } from '../signatures';
import { isUnmistakable, type Layer } from './layer';

/** What Windows-1252 makes of the bytes 80 to 9F. It has no character for five of them. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

function widen(bytes: readonly number[]): number[] {
  return [...Buffer.from(String.fromCharCode(...bytes))];
}

const OPENINGS = [
  widen(STREAM_HEADER),
  widen(widen(STREAM_HEADER)),
  widen(GZIP_MAGIC),
  [0x1f, ...Buffer.from('‹'), 0x08],
  widen(ZSTD_MAGIC),
];

/** The byte of each character; undefined if one has none. */
function narrow(text: string): Buffer | undefined {
  const bytes = Buffer.allocUnsafe(text.length);
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    const place = code > 0xff ? WINDOWS_1252.indexOf(text[at]!) : undefined;
    if (place === -1) return undefined;
    bytes[at] = place === undefined ? code : 0x80 + place;
  }
  return bytes;
}

/** Bytes that were read as Latin-1 and written as UTF-8. Each byte became one character, so this can be undone. */
export const widened: Layer = (bytes) => {
  if (!OPENINGS.some((opening) => startsWith(bytes, opening)) || !isUtf8(bytes)) return undefined;
  const narrowed = narrow(bytes.toString());
  if (!narrowed) return undefined;
  return {
    bytes: narrowed,
    undo: t('Read it as UTF-8, and take each character as one byte.'),
    finding: { ...findingOf(MANGLED_BYTES, 'widened'), severity: 'warning', offset: 0 },
    confirmedBy: isUnmistakable,
  };
};
