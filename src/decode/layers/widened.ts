import { isUtf8 } from 'node:buffer';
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

/** Bytes that were read as Latin-1 and written as UTF-8. Each byte became one character, so this can be undone. */
export const widened: Layer = (bytes) => {
  if (!OPENINGS.some((opening) => startsWith(bytes, opening)) || !isUtf8(bytes)) return undefined;
  const text = bytes.toString().replace(/[\u0100-\uffff]/g, (character) => {
    const place = WINDOWS_1252.indexOf(character);
    return place < 0 ? character : String.fromCharCode(0x80 + place);
  });
  if (/[\u0100-\uffff]/.test(text)) return undefined;
  const message =
    'These bytes were turned into a String as Latin-1 and stored as UTF-8, so Java cannot read them. ' +
    'Nothing was lost, and they are shown as they were.';
  return {
    bytes: Buffer.from(text, 'latin1'),
    finding: { rule: 'mangled-bytes', severity: 'warning', message, offset: 0 },
    confirmedBy: isUnmistakable,
  };
};
