import { isUtf8 } from 'node:buffer';

const REPLACEMENT = '\ufffd';

/** The text of a source or configuration file, however it was saved. A byte-order mark is dropped. */
export function decodeFileText(bytes: Uint8Array): string {
  const utf16 = utf16Variant(bytes);
  if (utf16) return new TextDecoder(utf16).decode(bytes);
  const utf8 = new TextDecoder().decode(bytes);
  if (isUtf8(bytes) || hasFewFaults(utf8)) return utf8;
  const gbk = looksChinese(bytes) ? new TextDecoder('gbk').decode(bytes) : undefined;
  return gbk && !gbk.includes(REPLACEMENT) ? gbk : new TextDecoder('latin1').decode(bytes);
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

/** Much Latin-1 is valid GBK too. In Chinese, nearly every high byte is followed by another; in German, by a letter. */
function looksChinese(bytes: Uint8Array): boolean {
  let [pairs, highPairs] = [0, 0];
  for (let index = 0; index < bytes.length; index++) {
    if (bytes[index]! < 0x80) continue;
    pairs++;
    if ((bytes[++index] ?? 0) >= 0x80) highPairs++;
  }
  return highPairs > pairs * 0.6;
}
