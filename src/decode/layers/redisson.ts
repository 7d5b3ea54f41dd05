// What Redisson's Lua scripts pack around a value. Their numbers are little-endian.
import { t } from '../../language/messages';
import type { Layer } from './layer';

const LENGTH_BYTES = 8;
/** A double, and the length. */
const HEADER_LENGTH = 16;
/** 3,000 years. The random id of a delayed entry is nearly always larger. */
const MAX_IDLE_MILLIS = 1e14;
const ID_LENGTHS = [8, 16, 20];
const [WITHOUT_LABEL, WITH_LABEL] = [2, 3];

/** The bytes after a length of 8 bytes, if there are that many and at least `least`. */
function counted(bytes: Buffer, at: number, least = 1): Buffer | undefined {
  const from = at + LENGTH_BYTES;
  if (from > bytes.length || bytes.readUInt32LE(at + 4) !== 0) return undefined;
  const length = bytes.readUInt32LE(at);
  return length >= least && from + length <= bytes.length ? bytes.subarray(from, from + length) : undefined;
}

function countedToEnd(bytes: Buffer, at: number): Buffer | undefined {
  const isWhole = at + LENGTH_BYTES < bytes.length && bytes.readUInt32LE(at) === bytes.length - at - LENGTH_BYTES;
  return isWhole ? counted(bytes, at) : undefined;
}

function delayed(value: Buffer, skipped: number): ReturnType<Layer> {
  const undo = t('Skip the first {count} bytes, the id and the length that RDelayedQueue adds.', { count: skipped });
  return { name: 'delayed-queue', writer: 'RDelayedQueue', undo, bytes: value };
}

/** RMapCache puts the idle time first, as a double. Older versions of RDelayedQueue put an id there. */
export const mapCache: Layer = (bytes) => {
  const value = countedToEnd(bytes, HEADER_LENGTH - LENGTH_BYTES);
  const first = value && bytes.readDoubleLE(0);
  if (!value || !Number.isInteger(first)) return undefined;
  if (first! < 0 || first! > MAX_IDLE_MILLIS) return delayed(value, HEADER_LENGTH);
  const undo = t('Skip the first {count} bytes, the idle time and the length that RMapCache adds.', {
    count: HEADER_LENGTH,
  });
  return { name: 'map-cache', writer: 'RMapCache', undo, bytes: value };
};

/** A random id after its length, and the value. */
export const delayedQueue: Layer = (bytes) => {
  const value = ID_LENGTHS.includes(bytes[0]!) ? countedToEnd(bytes, 1 + bytes[0]!) : undefined;
  return value && delayed(value, bytes.length - value.length);
};

/** A kind, a random id after its length, the value and a label. */
export const timeSeries: Layer = (bytes) => {
  if ((bytes[0] !== WITHOUT_LABEL && bytes[0] !== WITH_LABEL) || !ID_LENGTHS.includes(bytes[1]!)) return undefined;
  const from = 2 + bytes[1]! + LENGTH_BYTES;
  const value = counted(bytes, from - LENGTH_BYTES);
  const label = value && counted(bytes, from + value.length, 0);
  if (!label || from + value.length + LENGTH_BYTES + label.length !== bytes.length) return undefined;
  const undo = t(
    'Skip the first {count} bytes, which RTimeSeries adds. The last 8 of them hold the length of the value, and a label follows the value.',
    { count: from },
  );
  return { name: 'time-series', writer: 'RTimeSeries', undo, bytes: value };
};
