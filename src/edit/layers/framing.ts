export function littleEndian(value: number, width = 4): Buffer {
  const bytes = Buffer.alloc(width);
  bytes.writeUIntLE(value, 0, Math.min(width, 6));
  return bytes;
}

export function bigEndian(value: number): Buffer {
  return littleEndian(value).reverse();
}

/** The framed chunks of `bytes`, one after another. Empty bytes have none. */
export function inChunks(bytes: Buffer, size: number, frame: (chunk: Buffer, isLast: boolean) => Buffer[]): Buffer {
  const parts: Buffer[] = [];
  for (let at = 0; at < bytes.length; at += size) {
    parts.push(...frame(bytes.subarray(at, at + size), at + size >= bytes.length));
  }
  return Buffer.concat(parts);
}
