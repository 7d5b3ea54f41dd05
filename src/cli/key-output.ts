import type { KeyContents } from '../browse/key-contents';
import { decodeKey } from '../decode/key-name';
import { toJson } from '../decode/to-json';
import { hexOf } from '../model/bytes';
import type { Decoded } from '../model/decoded';
import { escapeBytes } from '../model/escaped-bytes';
import type { Finding } from '../model/findings';
import { chainLabel, formatLabel } from '../model/formats';
import { placeText, type PrintedPlace } from '../model/printed-place';
import { byteSize, countOf, duration } from '../model/quantities';
import type { Entry } from '../model/stored-keys';
import { EXIT, findingText, printable, printableLines, raiseExitStatus, styled, withJsonMember } from './output';

/** One spelling of a key, read and decoded. */
export interface ShownKey {
  bytes: Uint8Array;
  database: number;
  contents: KeyContents;
  /** The string's value, or that of each entry. */
  values: Decoded[];
  /** What a workspace makes of it. */
  code?: {
    /** The templates and caches that spell the name this way. */
    speltBy: string[];
    findings: (Finding & Partial<PrintedPlace>)[];
  };
}

function valueJson(fields: object, decoded: Decoded, isWhole = true): string {
  const { format, dialect, layers, type = null, findings } = decoded;
  const { text, truncated } = toJson(decoded.value);
  if (truncated) raiseExitStatus(EXIT.findings);
  const complete = decoded.complete && isWhole && !truncated;
  return withJsonMember(
    { ...fields, format, dialect, layers, type, complete, findings },
    'value',
    truncated ? 'null' : text,
  );
}

export function keyJson({ bytes: key, database, contents, values, code }: ShownKey): string {
  const { redisType, ttlMs, length, truncated, value, entries } = contents;
  const { name, format: keyFormat } = decodeKey(key);
  const ttl = ttlMs === null ? -1 : Math.ceil(ttlMs / 1000);
  const groups = contents.groups?.map((group) => ({ ...group, name: decodeKey(group.name).name }));
  const head = {
    key: name,
    keyFormat,
    hex: hexOf(key),
    database,
    redisType,
    ttl,
    length,
    truncated,
    groups,
    code,
  };
  if (value) return printable(valueJson(head, values[0]!, !truncated));
  if (!entries) return printable(JSON.stringify(head));

  let complete = !truncated;
  const members = entries.map(({ field, index, score, id }, position) => {
    const decodedField = field && decodeKey(field);
    const decoded = values[position]!;
    complete &&= decoded.complete;
    return valueJson({ index, score, id, field: decodedField?.name, fieldFormat: decodedField?.format }, decoded);
  });
  return printable(withJsonMember({ ...head, complete }, 'entries', `[${members.join(',')}]`));
}

export function keyText({ bytes: key, contents, values, code }: ShownKey): string {
  const { redisType, ttlMs, length, truncated, value, entries, groups } = contents;
  const { name, format } = decodeKey(key);
  const size = length !== null && (value ? byteSize(length) : countOf(length, 'entry', 'entries'));
  const facts = [redisType, size, ttlMs === null ? 'no expiry' : `TTL ${duration(ttlMs)}`].filter(Boolean);
  const lines = [`${styled('bold', printable(name))}  ${printable(facts.join(', '))}`];
  if (format !== 'string') lines.push(styled('yellow', `${formatLabel(format)} key, stored as "${escapeBytes(key)}"`));
  for (const group of groups ?? []) {
    const state = `${countOf(group.consumers, 'consumer')}, ${group.pending} pending, at ${group.lastDeliveredId}`;
    lines.push(`group ${printable(decodeKey(group.name).name)}: ${state}`);
  }
  if (code && code.speltBy.length > 0) lines.push(`Spelt this way by ${printable(code.speltBy.join(', '))}`);
  values.forEach((decoded, position) => lines.push(valueText(entries ? entryLabel(entries[position]!) : '', decoded)));
  for (const finding of code?.findings ?? []) {
    const { file, line } = finding;
    const place = file && line ? `${printable(placeText({ file, line }))} ` : '';
    lines.push(place + findingText(finding));
  }
  if (truncated) lines.push(styled('yellow', 'This is only the beginning. --all reads the rest.'));
  return lines.join('\n');
}

function entryLabel({ id, index, score, field }: Entry): string {
  const name = field && decodeKey(field);
  const spelling = name && name.format !== 'string' && `(${formatLabel(name.format)} field)`;
  const parts = [id, index !== undefined && `[${index}]`, score && `score ${score}`, name?.name, spelling];
  return `${printable(parts.filter(Boolean).join(' ') || 'member')}  `;
}

function valueText(place: string, { layers, format, type, findings, value }: Decoded): string {
  const chain = [chainLabel({ layers, format }), type].filter(Boolean).join(', ');
  const json = printableLines(toJson(value, { indent: 2 }).text);
  return [`${place}${styled('dim', `(${printable(chain)})`)} ${json}`, ...findings.map(findingText)].join('\n');
}
