import { isUtf8 } from 'node:buffer';
import { sentences, t } from '../../language/messages';
import type { ValueNode } from '../../model/value';
import { byteSet } from '../charsets';
import { startsWith } from '../cursor';
import type { FormatReader, Reading } from '../format-reader';
import { isContainer } from '../nodes';
import { applyClassHints, HINTS_TO_STRIP } from './class-hints';
import { isSpace, parseJson, type ParsedJson } from './parser';
import { resolvePathReferences } from './path-references';

const UTF8_BOM = [0xef, 0xbb, 0xbf];
const STANDARD_FIRST_BYTES = byteSet(/[{["]/);
const FASTJSON_FIRST_BYTES = byteSet(/[STnx]/);
const FASTJSON_OPENING = /^(?:(?:Tree)?Set\[|new Date\(|x')/;
/** Enough of an opening to call JSON that ends early cut off, rather than text. */
const UNMISTAKABLE_OPENING = /^(?:(?:Tree)?Set)?(?:\[\s*)*(?:\{\s*"|\[\s*"|\[(?:\s*-?[\d.]+\s*,){3})/;
/** A short bitmap can be a bracket, a quote and a few letters. It takes a whole name, or more than that. */
const PROVING_OPENING = /"\s*:|^.{8}/s;
const OPENING_BYTES = 96;
const MAX_UTF8_TAIL = 3;
const REFERENCE_NAME = Buffer.from('"$ref"');

const HINT_EVIDENCE = {
  'jackson-property': t('It is JSON with Jackson\'s "@class" properties.'),
  'jackson-wrapper-array': t('It is JSON with values wrapped as ["class", value], as Jackson writes them.'),
  'jackson-wrapper-object': t('It is JSON with values wrapped as {"class": value}, as Jackson writes them.'),
  fastjson: t("It is JSON with fastjson's type marks."),
} as const;

const NOT_STANDARD = t(
  "It has fastjson's own syntax, such as 1L, Set[…] or keys with no quotes, which other parsers reject.",
);
const REFERENCES = t('A {"$ref": path} stands for the value at that path.');
const QUOTED = t('The quotes are stored too, so parse it before you use the text.');

function contentStart(bytes: Buffer): number {
  let start = startsWith(bytes, UTF8_BOM) ? UTF8_BOM.length : 0;
  while (start < bytes.length && isSpace(bytes[start]!)) start++;
  return start;
}

function openingOf(bytes: Buffer, start: number): string {
  return bytes.toString('latin1', start, start + OPENING_BYTES);
}

/** A bare number or word is as much text as it is JSON. */
function opensLikeJson(bytes: Buffer, start: number): boolean {
  const first = bytes[start] ?? 0;
  if (STANDARD_FIRST_BYTES[first]) return true;
  return FASTJSON_FIRST_BYTES[first] === 1 && FASTJSON_OPENING.test(openingOf(bytes, start));
}

function referencePath(node: ValueNode): string | undefined {
  if (node.kind !== 'object' || node.values.length !== 1 || node.names[0] !== '$ref') return undefined;
  return node.values[0]!.kind === 'string' ? node.values[0]!.text : undefined;
}

function interpret(bytes: Buffer, { value: parsed, stop, extensions }: ParsedJson): Reading {
  const { value, dialect: hinted, alsoDialect, classes } = applyClassHints(parsed);
  const hasReferences = bytes.includes(REFERENCE_NAME) && resolvePathReferences(value, referencePath);
  const dialect = hinted ?? (extensions.has('typed-literal') ? 'fastjson' : undefined);
  const hints = [hinted && HINTS_TO_STRIP[hinted], extensions.size > 0 && NOT_STANDARD, hasReferences && REFERENCES];
  const toStrip = sentences(...hints) || (value.kind === 'string' ? QUOTED : undefined);
  if (dialect) {
    const evidence = HINT_EVIDENCE[dialect];
    const raw = (): ValueNode => parseJson(bytes, contentStart(bytes)).value;
    return { format: 'json-typed', dialect, alsoDialect, evidence, value, stop, classes, raw, hints: toStrip };
  }
  if (extensions.size === 0 && !hasReferences) {
    return { format: 'json', evidence: t('It is JSON with no class hints.'), value, stop, hints: toStrip };
  }
  const evidence = t("It is JSON with fastjson's unquoted keys or references, and no class hints.");
  return { format: 'json', dialect: 'fastjson', evidence, value, stop, hints: toStrip };
}

/** A cut can fall inside a character. */
function isUtf8UpToCut(bytes: Buffer): boolean {
  for (let tail = 0; tail <= MAX_UTF8_TAIL; tail++) if (isUtf8(bytes.subarray(0, bytes.length - tail))) return true;
  return false;
}

export const json: FormatReader = {
  formats: ['json', 'json-typed'],
  writers: ['Jackson2JsonRedisSerializer', 'JacksonJsonRedisSerializer'],
  otherClients: t('The value is JSON.'),
  read: (bytes) => interpret(bytes, parseJson(bytes, contentStart(bytes))),
  detect(bytes) {
    const start = contentStart(bytes);
    if (!opensLikeJson(bytes, start)) return undefined;
    const parsed = parseJson(bytes, start);
    const { value, stop, extensions } = parsed;
    if (stop?.rule === 'malformed') return undefined;
    if (stop?.rule === 'truncated') {
      const opening = openingOf(bytes, start);
      const isCutJson = UNMISTAKABLE_OPENING.test(opening) && PROVING_OPENING.test(opening) && isUtf8UpToCut(bytes);
      return isCutJson ? interpret(bytes, parsed) : undefined;
    }
    // {user:1} is a cluster hash tag far more often than it is fastjson.
    const unconvincing = extensions.has('bare-name') && isContainer(value) && !bytes.includes('"');
    return unconvincing || !isUtf8(bytes) ? undefined : interpret(bytes, parsed);
  },
};
