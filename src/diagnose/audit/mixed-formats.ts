import { childAt, childCount } from '../../decode/tree';
import type { Decoded } from '../../model/decoded';
import { isProblem } from '../../model/findings';
import { formatLabel, isJsonFormat, type JsonDialect } from '../../model/formats';
import { NULL_VALUE } from '../../model/java-types';
import type { ValueNode } from '../../model/value';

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
  if (bytes.length === 0 || type === NULL_VALUE || format === 'bytes' || findings.some(isProblem)) return undefined;
  if (format !== 'string' && !isJsonFormat(format)) return formatLabel(format);
  const isStructured =
    format !== 'string' && (isObject(value) || (childCount(value) > 0 && isObject(childAt(value, 0).node)));
  if (isStructured && !alsoDialect) return dialect ? DIALECTS[dialect] : PLAIN_JSON;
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

function isObject({ kind }: ValueNode): boolean {
  return kind === 'object' || kind === 'map';
}
