const NAMED_ESCAPES: Readonly<Record<number, string>> = {
  0x07: '\\a',
  0x08: '\\b',
  0x09: '\\t',
  0x0a: '\\n',
  0x0d: '\\r',
  0x22: '\\"',
  0x5c: '\\\\',
};

const SPELLINGS = Array.from({ length: 256 }, (_, byte) => {
  const printable = byte >= 0x20 && byte < 0x7f;
  return NAMED_ESCAPES[byte] ?? (printable ? String.fromCharCode(byte) : `\\x${byte.toString(16).padStart(2, '0')}`);
});

/** A string that grows by one character at a time takes many times its length, so slices are joined. */
const SLICE_BYTES = 8192;

/** Bytes as redis-cli prints and reads them, without the surrounding double quotes. */
export function escapeBytes(bytes: Uint8Array): string {
  let text = '';
  for (let from = 0; from < bytes.length; from += SLICE_BYTES) {
    text += Array.from(bytes.subarray(from, from + SLICE_BYTES), (byte) => SPELLINGS[byte]).join('');
  }
  return text;
}
