import type { BytesNode } from '../model/value';
import { startsWith } from './cursor';
import { STREAM_HEADER } from './jdk/protocol';

export const GZIP_MAGIC = [0x1f, 0x8b, 0x08] as const;
export const ZSTD_MAGIC = [0x28, 0xb5, 0x2f, 0xfd] as const;
export const LZ4_FRAME_MAGIC = [0x04, 0x22, 0x4d, 0x18] as const;
const JSON_OBJECT_START = [0x7b, 0x22] as const;

const SIGNATURES = [STREAM_HEADER, GZIP_MAGIC, ZSTD_MAGIC, LZ4_FRAME_MAGIC, JSON_OBJECT_START];
const SHORTEST_STREAM = 5;

export const GZIP_HEADER_LENGTH = 10;

/** The magic number alone is three bytes, which a bitmap can have. A whole header must follow, with valid flags. */
export function continuesAsGzip(bytes: Uint8Array, flagsOffset: number): boolean {
  return bytes.length >= flagsOffset + GZIP_HEADER_LENGTH - GZIP_MAGIC.length && bytes[flagsOffset]! < 0x20;
}

/** Whether a byte array inside a value is worth decoding in its own right. */
export function startsLikeStream({ source, from, to }: Pick<BytesNode, 'source' | 'from' | 'to'>): boolean {
  return to - from >= SHORTEST_STREAM && SIGNATURES.some((signature) => startsWith(source, signature, from));
}
