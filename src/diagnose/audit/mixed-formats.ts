import { isId } from '../../browse/key-family';
import { childAt, childCount } from '../../decode/tree';
import { faultById } from '../../faults';
import { MIXED } from '../../faults/data-messages';
import { fill, t } from '../../language/messages';
import type { AuditFinding } from '../../model/audit';
import type { Decoded } from '../../model/decoded';
import { isProblem } from '../../model/findings';
import { formatLabel, isJsonFormat, type Format, type JsonDialect } from '../../model/formats';
import { NULL_VALUE } from '../../model/java-types';
import type { ValueNode } from '../../model/value';
import { countOf } from '../../wording/quantities';

/** Text, a number or a list of them: what a String serializer and every JSON serializer write alike. */
const TEXT = 'plain text';
const PLAIN_JSON = 'JSON without class hints';
/** A flat Protostuff object is Protobuf byte for byte. */
const PROTOBUF = 'Protobuf or Protostuff';
const IN_FIELD = ' in the field ';
const EXAMPLES = 5;

/** The keys of one pattern that hold one kind of value. */
export interface WriterKind extends Pick<AuditFinding, 'count' | 'examples'> {
  /** The workspace's code reads every one of them. */
  areAllReadable: boolean;
}

const DIALECTS: Readonly<Record<JsonDialect, string>> = {
  'jackson-property': 'JSON with @class',
  'jackson-wrapper-array': 'JSON in wrapper arrays',
  'jackson-wrapper-object': 'JSON in wrapper objects',
  fastjson: 'fastjson',
};

/** Kinds are compared and sorted, so they are translated only for the message. */
const KIND_LABELS: Readonly<Record<string, string>> = {
  [TEXT]: t('plain text'),
  [PLAIN_JSON]: t('JSON without class hints'),
  [PROTOBUF]: t('Protobuf or Protostuff'),
  [DIALECTS['jackson-property']]: t('JSON with @class'),
  [DIALECTS['jackson-wrapper-array']]: t('JSON in wrapper arrays'),
  [DIALECTS['jackson-wrapper-object']]: t('JSON in wrapper objects'),
};

/**
 * Only these prove that text beside them has another writer. In Hessian, CBOR and the like a string or a number can be
 * plain text, and the clients of other languages store numbers as digits.
 */
const NEVER_TEXT = new Set((['jdk', 'kryo', 'marshalling', 'fst', 'smile'] satisfies Format[]).map(formatLabel));

/**
 * Which kind of serializer must have written a value; undefined where that says nothing about its neighbours. With the
 * name of its hash or stream `field`, it is compared only with that field of the other keys, unless the name is an id.
 */
export function writerKindOf(decoded: Decoded, redisType: string, field?: string): string | undefined {
  const kind = kindOf(decoded);
  // HINCRBY puts bare digits among serialized fields.
  if (kind === TEXT && (redisType === 'hash' || redisType === 'stream')) return undefined;
  return kind && field !== undefined && !isId(field) ? kind + IN_FIELD + field : kind;
}

function kindOf({
  format,
  confidence,
  dialect,
  alsoDialect,
  type,
  bytes,
  value,
  findings,
}: Decoded): string | undefined {
  if (confidence === 'guess' || format === 'bytes' || format === 'hyperloglog') return undefined;
  // Spring caches a null as a JDK stream whatever the serializer, and damage has findings of its own.
  if (bytes.length === 0 || type === NULL_VALUE || findings.some(isProblem)) return undefined;
  if (format === 'protobuf' || format === 'protostuff') return PROTOBUF;
  // A piece of HTML is text that may happen to be well formed. Serializers start with <?xml.
  if (format === 'string' || (format === 'xml' && bytes[1] !== 0x3f)) return TEXT;
  if (!isJsonFormat(format)) return formatLabel(format);
  const isStructured = isObject(value) || (childCount(value) > 0 && isObject(childAt(value, 0).node));
  if (!isStructured || alsoDialect) return TEXT;
  // With no class hints, fastjson differs from the others only for a few values.
  return dialect && format === 'json-typed' ? DIALECTS[dialect] : PLAIN_JSON;
}

/** Formats may differ without harm, if the code that reads the keys can read them all. */
export function mixedFormatsFinding(pattern: string, all: ReadonlyMap<string, WriterKind>): AuditFinding | undefined {
  const kinds = conflictingKinds([...all.keys()])
    .map((kind) => ({ kind, ...all.get(kind)! }))
    .sort((a, b) => a.count - b.count || a.kind.localeCompare(b.kind));
  if (kinds.every(({ areAllReadable }) => areAllReadable)) return undefined;
  const parts = kinds.toReversed().map(({ kind, count }) => shareOf(kind, count));
  // The rarer formats are the likelier mistake, so their keys come first.
  const examples = kinds.flatMap((kind) => kind.examples.slice(0, 2)).slice(0, EXAMPLES);
  const { id: rule, severity, fix } = faultById('mixed-formats');
  return {
    ...{ id: `${rule} ${pattern}`, rule, severity, message: fill(MIXED, { formats: parts.join(', ') }), fix, pattern },
    ...{ key: examples[0]!.name, count: kinds.reduce((sum, { count }) => sum + count, 0), examples },
  };
}

function shareOf(kind: string, count: number): string {
  const [name = kind, ...field] = kind.split(IN_FIELD);
  const values = { format: KIND_LABELS[name] ?? name, keys: countOf(count, 'key') };
  return field.length > 0
    ? t('{format} in the field {field} in {keys}', { ...values, field: field.join(IN_FIELD) })
    : t('{format} in {keys}', values);
}

/** Those of the kinds in one group that no single serializer reads together; none where all agree. */
export function conflictingKinds(kinds: readonly string[]): string[] {
  const byField = new Map<string, string[]>();
  for (const kind of kinds) {
    const start = kind.indexOf(IN_FIELD);
    const field = start < 0 ? '' : kind.slice(start);
    byField.set(field, [...(byField.get(field) ?? []), kind]);
  }
  return [...byField.values()].flatMap((together) => {
    const conflicting = together.some((kind) => NEVER_TEXT.has(kind))
      ? together
      : together.filter((kind) => kind !== TEXT);
    return conflicting.length > 1 ? conflicting : [];
  });
}

function isObject({ kind }: ValueNode): boolean {
  return kind === 'object' || kind === 'map';
}
