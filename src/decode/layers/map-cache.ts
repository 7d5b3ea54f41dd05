import type { Layer } from './layer';

const HEADER_LENGTH = 16;

/** RMapCache puts two little-endian numbers before each value: its idle time as a double, and its length. */
export const mapCache: Layer = (bytes) => {
  const length = bytes.length - HEADER_LENGTH;
  if (length <= 0 || bytes.readUInt32LE(8) !== length || bytes.readUInt32LE(12) !== 0) return undefined;
  const idleMillis = bytes.readDoubleLE(0);
  if (!Number.isInteger(idleMillis) || idleMillis < 0) return undefined;
  return { name: 'map-cache', writer: 'RMapCache', bytes: bytes.subarray(HEADER_LENGTH) };
};
