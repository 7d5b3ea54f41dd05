/** The text as UTF-8, less the bytes of a `byteSet`. `replace` would keep a few strings for each match until it is done. */
export function without(unwanted: Uint8Array, text: string): Buffer {
  const bytes = Buffer.from(text);
  let length = 0;
  for (let at = 0; at < bytes.length; at++) if (!unwanted[bytes[at]!]) bytes[length++] = bytes[at]!;
  return bytes.subarray(0, length);
}
