import { decode, type DecodeOptions } from '../decode/decode';
import { isScalar, resolved } from '../decode/nodes';
import { isRefusal } from '../decode/results';
import { toJson } from '../decode/to-json';
import { sentences, t } from '../language/messages';
import type { Decoded } from '../model/decoded';
import { formatLabel, isJsonFormat, type Format } from '../model/formats';
import type { ShownEdit } from '../model/edits';
import type { ValueNode } from '../model/value';
import { asBuffer } from '../util/bytes';
import { isInMapKey, repeatsMember } from './collections';
import { otherDifference } from './difference';
import { rewriteJdk } from './jdk/rewrite';
import { rewriteJson } from './json';
import { layersOf, type Wrap } from './layers';
import { parseNewValue, type NewValue } from './new-value';
import { follow, pathText, positionsTo, type Position } from './path';

const SHOWN_LENGTH = 400;

export interface EditedValue {
  bytes: Buffer;
  shown: ShownEdit;
  /** What the user should know before saving, in whole sentences. */
  notes: string[];
}

/** Throws, with the reason, if nothing can be written at the path. `chosen` is a format that the user has chosen. */
export function editablePosition(
  stored: Uint8Array,
  decoded: Decoded,
  path: string | readonly number[],
  chosen?: Format,
): { position: Position; wrap: Wrap } {
  const { format, complete, stop, charset, confidence } = decoded;
  const readOnly = (...reasons: (string | undefined)[]): Error =>
    new Error(sentences(t('This value is read-only.'), ...reasons));
  if (isRefusal(decoded)) throw readOnly(t('It is too large or too deeply nested to edit.'));
  if (format !== 'jdk' && format !== 'string' && !isJsonFormat(format)) {
    throw readOnly(
      t('Its format is {format}, and only text, JSON and JDK values can be written back.', {
        format: formatLabel(format),
      }),
    );
  }
  if (!complete) throw readOnly(t('It could not be decoded to its end.'), stop?.reason);
  if (charset) throw readOnly(t('It is {charset} text, and only UTF-8 can be written back.', { charset }));
  if (confidence === 'guess' && !chosen) throw readOnly(t('Its format is only a guess. Choose its format first.'));
  const wrap = layersOf(asBuffer(stored), decoded);
  if (typeof wrap === 'string') throw readOnly(wrap);

  const position = follow(decoded.value, path);
  if (isInMapKey(position)) throw new Error(t('It is part of the key of a map, and only values can be edited.'));
  if (positionsTo(position).some(({ parent }) => parent && resolved(parent.node).kind === 'bytes')) {
    throw new Error(t('It is inside a byte array, which cannot be edited.'));
  }
  return { position, wrap };
}

/**
 * The stored bytes with `json` at the path, in the same format and layers. It throws, with the reason, unless the
 * result decodes to a value that differs at that path alone.
 */
export function editValue(
  stored: Uint8Array,
  path: string | readonly number[],
  json: string,
  options: DecodeOptions = {},
): EditedValue {
  const value = parseNewValue(json);
  const decoded = decode(stored, options);
  const { format, layers } = decoded;
  const { position, wrap } = editablePosition(stored, decoded, path, options.format);
  const notes: string[] = [];
  const note = (sentence: string): void => void notes.push(sentence);
  const edited = (inner: Buffer, bytes: Buffer, after: string): EditedValue => {
    const before = shownJson(position.node);
    const isSame = inner.equals(decoded.bytes);
    return { bytes: isSame ? asBuffer(stored) : bytes, shown: { path: pathText(position), before, after }, notes };
  };
  if (format === 'string') {
    const text = textOf(value);
    const inner = Buffer.from(text);
    return edited(inner, wrap(inner, note), shownJson({ ...position.node, kind: 'string', text }));
  }

  const rewrite = format === 'jdk' ? rewriteJdk : rewriteJson;
  const written = rewrite({ bytes: asBuffer(decoded.bytes), position, value, classes: options.classes, note });
  const bytes = wrap(written.bytes, note);
  const after = decode(bytes, { ...options, format });
  const misread = new Error(
    t('It was not changed: the new value would be read as something other than what you wrote.'),
  );
  if (!after.complete || after.layers.join() !== layers.join()) throw misread;
  const other = otherDifference(position, after.value);
  if (other) throw new Error(t('It cannot be changed alone: {path} would change too.', { path: pathText(other) }));
  const indexes = positionsTo(position).map(({ index }) => index);
  const changed = follow(after.value, indexes.slice(1));
  const node = resolved(changed.node);
  if (written.text !== undefined && !(isScalar(node) && node.text === written.text)) throw misread;
  if (repeatsMember(changed)) throw new Error(t('It is in a set, which has such a member already.'));
  return edited(written.bytes, bytes, shownJson(node));
}

/** Anything but a string is stored as it is written. */
function textOf({ json, node }: NewValue): string {
  if (node.kind === 'null') throw new Error(t('Plain text cannot be null. Write "" for empty text, or "null".'));
  const text = node.kind === 'string' ? node.text : json;
  if (Buffer.from(text).toString() !== text) throw new Error(t('UTF-8 cannot hold half of a surrogate pair.'));
  return text;
}

function shownJson(node: ValueNode): string {
  const { text, truncated } = toJson(node, { maxLength: SHOWN_LENGTH });
  return truncated ? `${text}…` : text;
}
