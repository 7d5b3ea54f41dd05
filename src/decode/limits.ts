import { getHeapStatistics } from 'node:v8';

/** For the input, and for all that its layers expand to. */
export const MAX_BYTES = 256 * 1024 * 1024;

export const MAX_LAYERS = 16;

/** A JVM with the default stack overflows long before it has written this many levels. */
export const MAX_DEPTH = 100_000;

const HEAP_BYTES_PER_VALUE = 320;

/** One byte can stand for a value, so the byte limit alone would not keep a tree within the heap. */
export const MAX_VALUES = Math.min(20_000_000, Math.floor(getHeapStatistics().heap_size_limit / HEAP_BYTES_PER_VALUE));
