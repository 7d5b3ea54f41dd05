/** The text of a source or configuration file, however it was saved. A byte-order mark is dropped. */
export function decodeFileText(bytes: Uint8Array): string {
  const utf16 = utf16Variant(bytes);
  if (utf16) return new TextDecoder(utf16).decode(bytes);
  for (const encoding of looksChinese(bytes) ? ['utf-8', 'gbk'] : ['utf-8']) {
    try {
      return new TextDecoder(encoding, { fatal: true }).decode(bytes);
    } catch {
      // Not this encoding: try the next.
    }
  }
  return new TextDecoder('latin1').decode(bytes);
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
