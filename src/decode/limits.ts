import { getHeapStatistics } from 'node:v8';

/** For the input, and for all that its layers expand to. */
export const MAX_BYTES = 256 * 1024 * 1024;

export const MAX_LAYERS = 16;

/** A JVM with the default stack overflows long before it has written this many levels. */
export const MAX_DEPTH = 100_000;

const MIB = 1024 * 1024;
/** V8's limit includes this much for short-lived objects, which a value's tree cannot use. */
const YOUNG_HEAP_BYTES = 48 * MIB;
const HEAP_BYTES = Math.max(getHeapStatistics().heap_size_limit - YOUNG_HEAP_BYTES, 64 * MIB);
/** A byte can become a character of two bytes, and text is held twice while it is unescaped or joined. */
const HEAP_BYTES_PER_BYTE = 8;

/** The text that one value may become. It is below MAX_BYTES only with a heap of less than 2 GiB. */
export const MAX_TEXT = Math.floor(HEAP_BYTES / HEAP_BYTES_PER_BYTE / MIB) * MIB;

const HEAP_BYTES_PER_VALUE = 320;

/** What stays of the input once it is read: its text, as slices and as strings of two bytes to a character. */
const KEPT_BYTES_PER_BYTE = 3;

/** One byte can stand for a value, so the byte limit alone would not keep a tree within the heap. */
export function maxValuesIn(byteLength: number): number {
  const room = HEAP_BYTES - KEPT_BYTES_PER_BYTE * Math.min(byteLength, MAX_TEXT);
  return Math.min(20_000_000, Math.floor(room / HEAP_BYTES_PER_VALUE));
}

export const MAX_VALUES = maxValuesIn(0);
