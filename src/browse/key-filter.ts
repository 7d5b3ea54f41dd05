import { STREAM_HEADER } from '../decode/jdk/protocol';
import { decodeKey, jdkStreamStart } from '../decode/key-name';
import type { DecodedKey } from '../model/decoded';
import { escapeBytes } from '../util/escaped-bytes';
import type { Format } from '../model/formats';
import { escapedNameGlob, hasByteEscape } from './escaped-names';
import { compileGlob } from './glob';

export interface KeyFilter {
  /** Globs for decoded names, or for names as redis-cli escapes them, of which one must match. */
  patterns?: readonly string[];
  /** Lets a glob also begin after any colon, so that `user:*` finds `shop:user:1`. */
  anyPrefix?: boolean;
  format?: Format;
  /** Applied by the store's scan. */
  redisType?: string;
  /** Only the keys behind a number that the user clicked. */
  counted?: CountedSelection;
}

export interface CountedSelection {
  /** Says what was counted. */
  label: string;
  /** The keys themselves, in place of a scan; or, if they are too many to keep, a test of their names. */
  keys: readonly Uint8Array[] | ((name: string) => boolean);
}

/** For optional globs, such as those of `--match`. */
export function globFilter(globs: string | readonly string[] | undefined): KeyFilter {
  return { patterns: typeof globs === 'string' ? [globs] : globs };
}

export type KeyMatcher = (key: DecodedKey, bytes: Uint8Array) => boolean;

/** Names are matched here and not by the server's MATCH, which sees only bytes and so misses other spellings. */
export function compileKeyFilter({ patterns, anyPrefix, format, counted }: KeyFilter): KeyMatcher {
  const globs = (patterns ?? []).flatMap((glob) => (anyPrefix ? [glob, `*:${glob}`] : glob)).map(compileGlob);
  const isMatch = (name: string): boolean => globs.some((matches) => matches(name));
  const escapedGlobs = (patterns ?? []).filter(hasByteEscape).map(escapedNameGlob).map(compileGlob);
  return (key, bytes) => {
    if (format && key.format !== format) return false;
    if (typeof counted?.keys === 'function' && !counted.keys(key.name)) return false;
    if (!patterns || isMatch(key.name)) return true;
    if (escapedGlobs.some((matches) => matches(escapeBytes(bytes)))) return true;
    // Where a serializer has put text before a JDK stream, the application's own name is the stream's.
    const streamStart = key.format === 'jdk' && bytes[0] !== STREAM_HEADER[0] ? jdkStreamStart(bytes) : -1;
    return streamStart > 0 && isMatch(decodeKey(bytes.subarray(streamStart)).name);
  };
}
