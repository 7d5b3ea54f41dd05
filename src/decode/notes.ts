// What a decoded value does not show by itself, although it may be the cause of a fault.
import { NOTES } from '../faults/data-messages';
import { fill } from '../language/messages';
import type { Decoded, ValueNote } from '../model/decoded';
import type { Format } from '../model/formats';
import { simpleName } from '../model/java-types';
import type { ValueNode } from '../model/value';
import { withCommas } from '../wording/quantities';
import { isOrdinaryText } from './charsets';
import { javaText } from './java/java-text';
import { storedTextOf } from './json/stored-text';
import { isContainer, textOf } from './nodes';

const MAX_NOTES = 20;
const MAX_VISITED = 5000;
const MAX_DEPTH = 32;
const HINT_BYTES = 80;
/** Up to this many zeros are a binary number. */
const LONGEST_NUMBER = 8;
const OPENING_BRACKET = 0x5b;
const LONGEST_PRINTED_BYTES = 4096;
const FORMATS_WITH_NOTES: readonly Format[] = ['kryo', 'fory', 'protostuff', 'json-typed'];

export function isAllZero({ format, bytes }: Decoded): boolean {
  return format === 'bytes' && bytes.length > LONGEST_NUMBER && bytes.every((byte) => byte === 0);
}

/** Each class and constant is noted at the first place that has it. */
export function notesOn(decoded: Decoded): ValueNote[] {
  const notes = new Map<string, ValueNote>();
  for (const note of [...(decoded.notes ?? []), ...otherSpellings(decoded)]) notes.set(note.kind, note);
  if (decoded.layers.includes('map-cache')) notes.set('', { kind: 'header', message: NOTES.mapCache });
  if (isAllZero(decoded)) {
    notes.set('', { kind: 'all-zero', message: fill(NOTES.allZero, { count: withCommas(decoded.bytes.length) }) });
  }
  let visited = 0;
  const visit = (node: ValueNode, path: string, depth: number): void => {
    const note = noteAt(node, path, decoded);
    const id = `${node.type} ${note?.position}`;
    if (note && !notes.has(id)) notes.set(id, note);
    if (!isContainer(node) || depth === MAX_DEPTH) return;
    for (let index = 0; index < node.values.length && ++visited < MAX_VISITED && notes.size < MAX_NOTES; index++) {
      visit(node.values[index]!, path + stepTo(node, index), depth + 1);
    }
  };
  if (FORMATS_WITH_NOTES.includes(decoded.format)) visit(decoded.value, '$', 0);
  return [...notes.values()];
}

const BASE64 = /^(?:[A-Za-z\d+/]{4})*(?:[A-Za-z\d+/]{2}[A-Za-z\d+/=]=)?$/;
/** Any word of four letters is Base64 of something, so without padding that must look like a name or a number. */
const WORDS = /^[\w .:@,-]+$/;
const LONGEST_SPELLING = 200;
/** Their stored form is nothing like what a log shows of them. */
const PRINTED_BY_JAVA = /^(?:com\.google\.common|kotlin)\./;

/** How else a short value is known to the reader. */
function otherSpellings({ format, value }: Decoded): ValueNote[] {
  if ((value.kind === 'list' || value.kind === 'map') && PRINTED_BY_JAVA.test(value.type ?? '')) {
    const text =
      value.end - value.start <= LONGEST_PRINTED_BYTES && !value.type!.includes('Multiset') && javaText(value);
    return text && text.length <= LONGEST_SPELLING
      ? [{ kind: 'java-text', message: fill(NOTES.javaText, { text }) }]
      : [];
  }
  if (format !== 'json' || value.kind !== 'string' || value.text.length > LONGEST_SPELLING) return [];
  const bytes = Buffer.from(BASE64.test(value.text) ? value.text : '', 'base64');
  const text = bytes.toString();
  const isText = WORDS.test(text) || (value.text.endsWith('=') && bytes.length > 0 && isOrdinaryText(bytes));
  return isText ? [{ kind: 'base64', message: fill(NOTES.base64, { text }), stored: value.text }] : [];
}

function noteAt(node: ValueNode, path: string, { format, bytes }: Decoded): ValueNote | undefined {
  const { type } = node;
  if (type === undefined) return undefined;
  const names = { class: simpleName({ name: type }), path };
  if (node.kind === 'text' && node.ordinal !== undefined) {
    const { text: name, ordinal: position } = node;
    const message = fill(NOTES.constant, { ...names, name, position });
    return { kind: 'inferred', message, path, type, name, position };
  }
  if (node.kind === 'object' && node.isPositional && node.names.length > 0) {
    const fields = node.names.map((name, position) => `${position} ${name}`).join(', ');
    return { kind: 'inferred', message: fill(NOTES.fields, { ...names, fields }), path, type, fields: [...node.names] };
  }
  // An object's own "@class" is printed with it.
  const isHidden = node.kind !== 'object' || bytes[node.start] === OPENING_BRACKET;
  if (format !== 'json-typed' || !isHidden) return undefined;
  const stored = storedTextOf(node, bytes, HINT_BYTES + type.length);
  return /^[[{]/.test(stored)
    ? { kind: 'hint', message: fill(NOTES.hint, { path, stored }), path, type, stored }
    : undefined;
}

function stepTo(node: ValueNode & { values: ValueNode[] }, index: number): string {
  if (node.kind === 'object') return `.${node.names[index]}`;
  if (node.kind !== 'map') return `[${index}]`;
  const key = textOf(node.values[index - 1]);
  return index % 2 === 0 ? '[key]' : key === undefined ? '[*]' : `.${key}`;
}
