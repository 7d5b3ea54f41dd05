import { keySpellings } from '../decode/key-name';
import type { Format } from '../model/formats';
import type { SourceLocation } from '../model/source';
import { FORBIDDEN_TYPE, type KeyStore, type KeySummary } from '../model/stored-keys';
import { spellingOf, type KeyUses } from './key-uses';

/** One way in which the name that the code uses can stand in Redis. */
export interface Spelling {
  bytes: Uint8Array;
  /** With its prefix or cache name, if it has one. */
  name: string;
  format: Format;
  /** The templates and caches that spell the name this way, those whose key patterns match first. */
  users: { name: string; claimed: boolean; location?: SourceLocation }[];
}

export interface FoundSpelling extends Spelling {
  /** Undefined where no such key exists. */
  summary?: KeySummary;
}

/** Plain, JDK and JSON-quoted; and with a workspace, behind each known prefix and cache name. */
export function spellingsOf(name: string, uses?: KeyUses): Spelling[] {
  const spellings = new Map<string, Spelling>();
  const add = (fullName: string, only?: Format): Spelling[] =>
    keySpellings(fullName)
      .filter(({ format }) => !only || format === only)
      .map(({ bytes, format }) => {
        const hex = Buffer.from(bytes).toString('hex');
        if (!spellings.has(hex)) spellings.set(hex, { bytes, format, name: fullName, users: [] });
        return spellings.get(hex)!;
      });
  add(name);

  for (const source of uses?.sources ?? []) {
    const slot = source.slots.key;
    const format = spellingOf(slot, name);
    if (!uses || !slot || !format || source.kind === 'session') continue;
    // Where the prefix is not a constant, the user may have typed it.
    const prefixes = source.kind === 'cache' ? cachePrefixes(uses, source.id) : [slot.prefix ?? ''];
    for (const prefix of prefixes) {
      const fullName = name.startsWith(prefix) ? name : prefix + name;
      const claimed =
        fullName === name || source.kind !== 'cache'
          ? uses.matching(fullName).some(({ use }) => use.source === source.id)
          : false;
      const user = { name: source.name, claimed, location: 'location' in source ? source.location : undefined };
      for (const { users } of add(fullName, format))
        if (!users.some((other) => other.name === user.name && other.location === user.location)) users.push(user);
    }
  }
  for (const { users } of spellings.values()) users.sort((a, b) => Number(b.claimed) - Number(a.claimed));
  return [...spellings.values()];
}

export async function lookUp(store: KeyStore, spellings: readonly Spelling[]): Promise<FoundSpelling[]> {
  const summaries = await store.summarize(spellings.map(({ bytes }) => bytes));
  // An ACL that names keys by pattern forbids the other spellings, whether they exist or not.
  return spellings.map((spelling, at) => ({
    ...spelling,
    summary: summaries[at]?.redisType === FORBIDDEN_TYPE ? undefined : summaries[at],
  }));
}

/** The constant text with which the keys of each of a cache manager's caches begin, as `users::`. */
function cachePrefixes({ keyed }: KeyUses, source: string): string[] {
  const beginnings = keyed.flatMap(({ use, pattern: [first] }) => (use.source === source && first ? [first] : []));
  return [...new Set(beginnings.flatMap((text) => [text, text.replace(/::.*/s, '::')]))];
}
