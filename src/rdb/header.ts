import type { Dialect } from './layouts';

export const HEADER_BYTES = 9;
/** Valkey numbers its own versions from here. */
const FIRST_VALKEY_VERSION = 80;
/** Of Redis 8.8 and Valkey 9.1. */
const NEWEST_VERSIONS: Readonly<Record<Dialect, number>> = { redis: 14, valkey: 80 };
const FIRST_WITH_CHECKSUM = 5;

export interface RdbHeader {
  dialect: Dialect;
  version: number;
  hasChecksum: boolean;
  /** Than any version that we know. */
  isNewer: boolean;
}

/** Undefined if the bytes do not begin as an RDB file does. */
export function headerOf(beginning: Buffer): RdbHeader | undefined {
  const [, redis, valkey] = /^(?:REDIS(\d{4})|VALKEY(\d{3}))/.exec(beginning.toString('latin1', 0, HEADER_BYTES)) ?? [];
  if (!redis && !valkey) return undefined;
  const [dialect, version] = [redis ? 'redis' : 'valkey', Number(redis ?? valkey)] as const;
  return { dialect, version, hasChecksum: version >= FIRST_WITH_CHECKSUM, isNewer: version > NEWEST_VERSIONS[dialect] };
}

/** For a DUMP payload, which has a version and no header. */
export function dialectOf(version: number): Dialect {
  return version >= FIRST_VALKEY_VERSION ? 'valkey' : 'redis';
}
