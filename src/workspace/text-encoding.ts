import { isUtf8 } from 'node:buffer';
import { likeliestEncoding } from './legacy-encodings';

const REPLACEMENT = '\ufffd';

/** The text of a source file, a configuration file or a log, however it was saved. A byte-order mark is dropped. */
export function decodeFileText(bytes: Uint8Array): string {
  const utf16 = utf16Variant(bytes);
  if (utf16) return new TextDecoder(utf16).decode(bytes);
  const utf8 = new TextDecoder().decode(bytes);
  if (isUtf8(bytes) || hasFewFaults(utf8)) return utf8;
  return new TextDecoder(likeliestEncoding(bytes)).decode(bytes);
}

/** Spring Boot reads a `.properties` file as Latin-1, also if it was saved as UTF-8. */
export function decodePropertiesText(bytes: Uint8Array): string {
  if (utf16Variant(bytes)) return decodeFileText(bytes);
  return Buffer.from(bytes)
    .toString('latin1')
    .replace(/^\xef\xbb\xbf/, '');
}

/** A log holds a stray byte now and then. Other encodings seldom happen to form a UTF-8 character. */
function hasFewFaults(text: string): boolean {
  let [sound, faulty] = [0, 0];
  for (const [character] of text.matchAll(/\P{ASCII}/gu)) {
    if (character === REPLACEMENT) faulty++;
    else sound++;
  }
  return sound > 4 * faulty;
}

function utf16Variant([first, second]: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'utf-16be';
  return undefined;
}
