import { childAt, childCount, describe } from '../../decode/tree';
import type { Decoded } from '../../model/decoded';
import { formatLabel, type JsonDialect } from '../../model/formats';
import { CACHED_NULL } from '../diagnose-cell';

/** Text, a number or a list of them: what a String serializer and every JSON serializer write alike. */
const TEXT = 'plain text';
const PLAIN_JSON = 'JSON without class hints';

const DIALECTS: Readonly<Record<JsonDialect, string>> = {
  'jackson-property': 'JSON with @class',
  'jackson-wrapper-array': 'JSON in wrapper arrays',
  'jackson-wrapper-object': 'JSON in wrapper objects',
  fastjson: 'fastjson',
};

/** Which kind of serializer must have written a value; undefined where that says nothing about its neighbours. */
export function writerKindOf(decoded: Decoded, redisType: string): string | undefined {
  const { format, dialect, alsoDialect, type, bytes, value, findings } = decoded;
  // Spring caches a null as a JDK stream whatever the serializer, and damage has findings of its own.
  if (
    bytes.length === 0 ||
    type === CACHED_NULL ||
    format === 'bytes' ||
    findings.some(({ severity }) => severity !== 'info')
  )
    return undefined;
  const holdsObject = (node = value): boolean => ['object', 'map'].includes(describe(node).kind);
  const isStructured = holdsObject() || (childCount(value) > 0 && holdsObject(childAt(value, 0).node));
  if (format === 'json-typed' && dialect && !alsoDialect && isStructured) return DIALECTS[dialect];
  if (format === 'json' && isStructured) return PLAIN_JSON;
  if (!['string', 'json', 'json-typed'].includes(format)) return formatLabel(format);
  // HINCRBY puts bare digits among serialized fields.
  return redisType === 'hash' || redisType === 'stream' ? undefined : TEXT;
}

/** Those of the kinds in one group that no single serializer reads together; none where all agree. */
export function conflictingKinds(kinds: readonly string[]): string[] {
  const structured = kinds.filter((kind) => kind !== TEXT);
  const allJson = structured.every((kind) => kind === PLAIN_JSON || Object.values(DIALECTS).includes(kind));
  const conflicting = allJson ? structured : [...kinds];
  return conflicting.length > 1 ? conflicting : [];
}
