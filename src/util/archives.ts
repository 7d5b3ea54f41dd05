import { hexOf } from './bytes';

/** How a compressed file begins, in hex. */
const ARCHIVES = { gzip: '1f8b', zip: '504b0304', zstd: '28b52ffd', xz: 'fd377a585a00', bzip2: '425a6839314159' };

/** The name of the program that compressed a file, if one did. */
export function archiveOf(bytes: Uint8Array): string | undefined {
  const beginning = hexOf(bytes.subarray(0, 8));
  return Object.entries(ARCHIVES).find(([, magic]) => beginning.startsWith(magic))?.[0];
}
