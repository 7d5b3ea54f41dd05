import { unescapedName } from '../browse/escaped-names';
import { LAYOUTS } from '../browse/layout-rules';
import { endOfFolder } from '../browse/segments';
import { decodeKey } from '../decode/key-name';
import { keySpellings, type KeySpelling } from '../decode/key-spellings';
import { hexOf } from '../util/bytes';
import type { DecodedKey } from '../model/decoded';
import type { Format } from '../model/formats';
import type { SourceLocation } from '../model/source';
import { isKnownToExist, type KeyStore, type KeySummary } from '../model/stored-keys';
import { spellingOf } from '../serializers/names';
import { isHashCache, type KeyUses } from './key-uses';
import { respelledName } from './verdict/name-findings';

/** One way in which the name that the code uses can stand in Redis. */
export interface Spelling {
  bytes: Uint8Array;
  /** With its prefix or cache name, if it has one. */
  name: string;
  format: Format;
  /** The templates and caches that spell the name this way. */
  users: { name: string; claimed: boolean; location?: SourceLocation }[];
}

export interface FoundSpelling extends Spelling {
  /** Undefined where no such key exists. */
  summary?: KeySummary;
}

const SESSION_LAYOUTS = ['session', 'session-timer', 'session-expirations', 'session-index'] as const;

/**
 * Plain, JDK and JSON-quoted; and with a workspace, behind each known prefix and cache name. A name that is written
 * with escapes also stands for those very bytes, which then come first.
 */
export function spellingsOf(typed: string, uses?: KeyUses): Spelling[] {
  const bytes = unescapedName(typed);
  const literal = spellingsOfName(typed, uses);
  if (!bytes) return literal;
  const key = decodeKey(bytes);
  const known = spellingsOfName(key.name, uses).find((spelling) => hexOf(spelling.bytes) === hexOf(bytes));
  return [known ?? { bytes, ...key, users: [] }, ...literal];
}

function spellingsOfName(name: string, uses: KeyUses | undefined): Spelling[] {
  const spellings = new Map<string, Spelling>();
  const add = (fullName: string, { bytes, format }: KeySpelling): Spelling => {
    const hex = hexOf(bytes);
    if (!spellings.has(hex)) spellings.set(hex, { bytes, format, name: fullName, users: [] });
    return spellings.get(hex)!;
  };
  for (const spelling of [...keySpellings(name), ...afterTextPrefixes(name)]) add(name, spelling);

  // Spring Session names its keys by itself, so no template has a say in them.
  const isSessionKey = name.includes('session:') && SESSION_LAYOUTS.some((id) => LAYOUTS[id].name?.test(name));
  for (const source of uses?.sources ?? []) {
    const location = 'location' in source ? source.location : undefined;
    if (source.kind === 'session' && isSessionKey) {
      add(name, keySpellings(name)[0]!).users.push({ name: source.name, claimed: true, location });
    }
    const format = spellingOf(source.slots.key, { text: name });
    if (!uses || !format || source.kind === 'session') continue;
    const hasCachePrefix = source.kind === 'cache' && !isHashCache(source);
    const prefixes = hasCachePrefix ? cachePrefixes(uses, source.id) : [source.slots.key?.prefix ?? ''];
    for (const fullName of new Set(prefixes.map((prefix) => (name.startsWith(prefix) ? name : prefix + name)))) {
      // Any name at all fits behind a cache's prefix, so that is no claim to it.
      const isGuess = hasCachePrefix && fullName !== name;
      const claimed = !isGuess && uses.matching(fullName).some(({ use }) => use.source === source.id);
      if (isSessionKey && !claimed) continue;
      const user = { name: source.name, claimed, location };
      for (const spelling of keySpellings(fullName)) {
        if (spelling.format === format) add(fullName, spelling).users.push(user);
      }
    }
  }
  return [...spellings.values()];
}

/** Those whose key patterns match, or else all that would spell the name this way. */
export function likeliestUsers({ users }: Spelling): Spelling['users'] {
  return users.some(({ claimed }) => claimed) ? users.filter(({ claimed }) => claimed) : users;
}

export async function lookUp<Spelt extends KeySpelling>(
  store: KeyStore,
  spellings: readonly Spelt[],
): Promise<(Spelt & { summary?: KeySummary })[]> {
  const summaries = await store.summarize(spellings.map(({ bytes }) => bytes));
  return spellings.map((spelling, at) => ({
    ...spelling,
    summary: isKnownToExist(summaries[at]) ? summaries[at] : undefined,
  }));
}

/** The other spellings of a key's name that exist. */
export async function twinsOf(store: KeyStore, { name, format }: DecodedKey): Promise<Format[]> {
  const found = await lookUp(
    store,
    keySpellings(name).filter((spelling) => spelling.format !== format),
  );
  return found.filter(({ summary }) => summary).map((twin) => twin.format);
}

/** Whether the key exists too as another version of Spring spells it. */
export async function hasRespelledTwin(store: KeyStore, key: DecodedKey): Promise<boolean> {
  const bytes = respelledName(key);
  return bytes !== undefined && isKnownToExist((await store.summarize([bytes]))[0]);
}

/** The constant text with which the keys of each of a cache manager's caches begin, as `users::`. */
function cachePrefixes({ keyed }: KeyUses, source: string): string[] {
  const beginnings = keyed.flatMap(({ use, pattern: [first] }) => (use.source === source && first ? [first] : []));
  return [...new Set(beginnings.flatMap((text) => [text, text.replace(/::.*/s, '::')]))];
}

/** A folder as plain text and the rest as a JDK stream, as Spring 1.x caches and prefixing serializers write. */
function* afterTextPrefixes(name: string): Generator<KeySpelling> {
  for (let end = endOfFolder(name, 0); end >= 0; end = endOfFolder(name, end)) {
    for (const { bytes, format } of keySpellings(name.slice(end))) {
      if (format === 'jdk') yield { bytes: Buffer.concat([Buffer.from(name.slice(0, end)), bytes]), format };
    }
  }
}
