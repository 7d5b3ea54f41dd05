import { entryIdentity } from '../../browse/key-contents';
import type { StoredKey } from '../../browse/read-keys';
import { decodeKey } from '../../decode/key-name';
import { isRefusal } from '../../decode/results';
import { toJson } from '../../decode/to-json';
import { ValuePaths } from '../../decode/value-paths';
import type { Decoded } from '../../model/decoded';
import { MAX_MATCHES_IN_VALUE, type Match, type SearchGap, type SearchQuery } from '../../model/search';
import { COLLECTION_TYPES, type Entry } from '../../model/stored-keys';
import { EXPANDED_LIMITS, expandedBytesOf, type Judge } from '../verdict/judge';
import { Criteria } from './criteria';
import { ValueSearch, type Holder } from './value-search';

/** The field in which Spring Data names the class of the object that a hash stands for. */
const CLASS_FIELD = Buffer.from('_class');
/** A reply holds about this many matches, so that a common word cannot fill the memory. */
const MATCHES_IN_REPLY = 2000;

/** Plain data, as is the reply, so that a worker can do the search. */
export interface SearchRequest {
  query: SearchQuery;
  /** Of each match's JSON. */
  maxJsonLength: number;
  /** Lifts the limits on decompressing. */
  maxExpandedBytes?: number;
  /** The entries of the first key that an earlier request has covered. */
  skippedEntries: number;
}

export interface SearchReply {
  /** Only for the keys with something to tell, by their position in the request. */
  results: { position: number; matches: Match[]; gaps: SearchGap[] }[];
  /** Where to go on, if the reply was full before the end. */
  next?: { position: number; entry: number };
}

export interface KeySearcher {
  searchKeys(keys: readonly StoredKey[], request: SearchRequest): Promise<SearchReply>;
}

/** Looks through keys that have been read. It decodes as the judge does: in the chosen format, with the code's classes. */
export class Searcher implements KeySearcher {
  constructor(private readonly judge: Judge) {}

  async searchKeys(keys: readonly StoredKey[], request: SearchRequest): Promise<SearchReply> {
    const { maxJsonLength, maxExpandedBytes } = request;
    const criteria = new Criteria(request.query);
    const results: SearchReply['results'] = [];
    let room = MATCHES_IN_REPLY;
    for (let position = 0; position < keys.length; position++) {
      const { key, redisType, entries, gap } = keys[position]!;
      const { name } = decodeKey(key);
      const matches: Match[] = [];
      const gaps: SearchGap[] = gap ? [gap] : [];
      const type = criteria.isSelective && redisType === 'hash' ? classOfHash(entries) : undefined;
      let expanded = 0;
      // The beginning of a value can end inside a number, and so match what the whole does not.
      let at = gap === 'value-too-large' ? entries.length : position === 0 ? request.skippedEntries : 0;
      for (; at < entries.length && matches.length < room; at++) {
        const entry = entries[at]!;
        if (expanded > EXPANDED_LIMITS.key && maxExpandedBytes === undefined) {
          addGap(gaps, 'too-large-to-decode');
          continue;
        }
        const decoding = this.judge.decodeValue(name, redisType, entry.value, maxExpandedBytes);
        const decoded = decoding instanceof Promise ? await decoding : decoding;
        expanded += expandedBytesOf(decoded);
        const holder: Holder = { field: entry.field && decodeKey(entry.field).name, type, score: entry.score };
        const search = new ValueSearch(criteria, decoded, holder);
        const { routes } = search;
        if (!criteria.text && criteria.selectsClass(type) && isClassField(entry)) routes.push([]);
        addGap(gaps, gapIn(decoded, search, criteria));
        if (routes.length === 0) continue;
        if (routes.length > MAX_MATCHES_IN_VALUE) addGap(gaps, 'many-matches');
        const place = COLLECTION_TYPES.includes(redisType) ? placeOf(entry, holder) : {};
        const paths = new ValuePaths(decoded.value);
        for (const route of routes.slice(0, MAX_MATCHES_IN_VALUE)) {
          const { node, path } = paths.follow(route)!;
          const { text, truncated } = toJson(node, { maxLength: maxJsonLength });
          matches.push({ ...place, path, route, json: text, isCut: truncated });
        }
      }
      if (matches.length > 0 || gaps.length > 0) results.push({ position, matches, gaps });
      if (at < entries.length) return { results, next: { position, entry: at } };
      room -= matches.length;
    }
    return { results };
  }
}

function isClassField({ field }: Entry): boolean {
  return field !== undefined && CLASS_FIELD.equals(field);
}

function classOfHash(entries: readonly Entry[]): string | undefined {
  const entry = entries.find(isClassField);
  return entry && decodeKey(entry.value).name;
}

function placeOf(entry: Entry, { field, score }: Holder): Partial<Match> {
  return { field, score, id: entry.id, entry: { identity: entryIdentity(entry), index: entry.index } };
}

function addGap(gaps: SearchGap[], gap: SearchGap | undefined): void {
  if (gap && !gaps.includes(gap)) gaps.push(gap);
}

/** Why a match in this value may have been missed. */
function gapIn(decoded: Decoded, { metOwnData }: ValueSearch, { text, isSelective }: Criteria): SearchGap | undefined {
  const { complete, format, findings, confidence, type } = decoded;
  if (!complete) {
    if (isRefusal(decoded)) return 'too-large-to-decode';
    if (findings.some(({ rule }) => rule === 'class-needed')) return 'class-needed';
    return findings.some(({ rule }) => rule === 'not-decoded') ? 'not-decoded' : 'damaged';
  }
  if (format === 'bytes') return 'not-decoded';
  if (isSelective && type === undefined && (format === 'protobuf' || format === 'protostuff')) return 'numbered-fields';
  if (metOwnData && text?.isNumber) return 'own-data';
  return confidence === 'guess' ? 'guessed' : undefined;
}
