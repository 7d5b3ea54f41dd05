/** A view, not a copy. */
export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.isBuffer(bytes) ? bytes : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function hexOf(bytes: Uint8Array): string {
  return asBuffer(bytes).toString('hex');
}

/** A string for each run of bytes, for use as the key of a Map or Set. */
export function latin1Of(bytes: Uint8Array): string {
  return asBuffer(bytes).toString('latin1');
}
