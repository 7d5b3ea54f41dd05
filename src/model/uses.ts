import type { SlotName, Slots } from './definitions';
import type { JavaType } from './java-types';
import type { SourceLocation } from './source';

/** Literal parts of a key, with null for each stretch that is known only at run time. */
export type KeyPattern = (string | null)[];

export type RedisStructure =
  | 'value'
  | 'list'
  | 'set'
  | 'zset'
  | 'geo'
  | 'hyperloglog'
  | 'hash'
  | 'stream'
  /** A command that applies to any key, such as `delete`. */
  | 'key'
  | 'channel'
  | 'script'
  | 'cache'
  /** A callback on the connection, which bypasses every slot. */
  | 'connection';

/** A call or annotation that sends a command to Redis. */
export interface Use {
  location: SourceLocation;
  /** The template call inside a wrapper, where `location` is the call to that wrapper. */
  via?: SourceLocation;
  /** The method or annotation, such as `set` or `@Cacheable`. */
  operation: string;
  structure: RedisStructure;
  /** `other` neither stores a value nor reads one, as with `expire`. */
  access: 'read' | 'write' | 'read-write' | 'other';
  /** The slots that the operation goes through, as they stand at this call. */
  slots: Slots;
  /** The key or channel before any serializer sees it. A cache's key includes the cache's prefix. */
  key: KeyPattern;
  /** The type that is written, or that the code expects to read. */
  valueType?: JavaType;
  /** The type of the value that the call stores. */
  writtenType?: JavaType;
  /** The type that the code casts what it reads to. For a call that reads many values, that of each. */
  expectedType?: JavaType;
  /** The hash field, if it is a constant. */
  hashField?: string;
  /** The name of the hash, if the cache keeps its entries in one, as Redisson's does. `key` is then a field of it. */
  cacheHash?: string;
  /** For a set of ids: the text that turns a member into the key that it stands for. */
  memberPrefix?: string;
  /** The id of the definition or implicit bean; absent where that cannot be worked out. */
  source?: string;
}

/** The slot that holds the values of such a use. */
export function valueSlotName({ structure }: Pick<Use, 'structure'>): SlotName {
  return structure === 'hash' || structure === 'stream' ? 'hashValue' : 'value';
}

export function patternLabel(pattern: KeyPattern): string {
  return pattern.map((part) => part ?? '*').join('');
}

/** Each `*` is text that is not known. */
export function patternOfText(text: string): KeyPattern {
  return text.split(/(\*)\**/).flatMap((part) => (part === '*' ? [null] : part ? [part] : []));
}

export function patternMatches(pattern: KeyPattern, key: string): boolean {
  let position = 0;
  for (const [index, part] of pattern.entries()) {
    if (part === null) continue;
    const isLast = index === pattern.length - 1;
    const floats = pattern[index - 1] === null;
    const start = !floats ? position : isLast ? key.length - part.length : key.indexOf(part, position);
    if (start < position || !key.startsWith(part, start)) return false;
    position = start + part.length;
  }
  return pattern.at(-1) === null || position === key.length;
}
