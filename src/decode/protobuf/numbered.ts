import { MALFORMED } from '../../faults/malformed';
import { t } from '../../language/messages';
import type { ObjectNode, ValueNode } from '../../model/value';
import { isOrdinaryText } from '../charsets';
import { Cursor } from '../cursor';
import { nest, readWhole, type Nested, type Steps } from '../descend';
import { evidenceBits } from '../evidence';
import type { Reading } from '../format-reader';
import { classesNamed, looksLikeClassName } from '../java/names';
import { doubleText, floatText, isEverydaySize } from '../java/numbers';
import { bytesNode, objectNode, oneOrList, scalar } from '../nodes';
import { Stop } from '../stop';
import { CLASS_FIELD, DELIMITED, END_GROUP, FIXED32, FIXED64, readVarint64, START_GROUP, VARINT } from './wire';

/** Schemas number their fields from 1 upwards, with few gaps. */
const MAX_LIKELY_FIELD = 2047;
const BITS_PER_ORDERED_FIELD = 5;
const BITS_PER_GROUP = 8;

/** Protobuf and Protostuff share a wire format, which has numbers in place of names and only rough types. */
class MessageReader {
  readonly types = new Set<string>();
  groups = 0;
  /** The fields whose number is just above, or equal to, the one before. */
  orderedFields = 0;

  constructor(readonly cursor: Cursor) {}

  readonly readRoot = (into: ValueNode[]): Nested => this.readMessage(into, this.cursor.position, this.cursor.end);

  /** A message ends at an offset, and a group at the end tag with its number. */
  private readMessage(into: ValueNode[], start: number, end: number, group?: number): Nested {
    const names: string[] = [];
    const node = objectNode(undefined, names, start);
    return nest(into, node, this.readFields(node, names, end, group));
  }

  private *readFields(node: ObjectNode, names: string[], end: number, group: number | undefined): Steps {
    const { cursor } = this;
    let previous = 0;
    try {
      while (group !== undefined || cursor.position < end) {
        const start = cursor.position;
        const tag = cursor.varint();
        const number = Math.floor(tag / 8);
        if (tag % 8 === END_GROUP && number === group) return;
        if (number === 0) throw cursor.malformed(MALFORMED.messages.fieldZero, start);
        if (number >= previous && number <= previous + 2) this.orderedFields++;
        previous = number;
        names.push(`${number}`);
        yield this.readField(node.values, tag, start, end);
      }
    } finally {
      this.tidy(node);
    }
  }

  private readField(into: ValueNode[], tag: number, start: number, end: number): Nested | undefined {
    const { cursor } = this;
    cursor.countValue();
    const wireType = tag % 8;
    if (wireType === START_GROUP) {
      this.groups++;
      return this.readMessage(into, start, end, Math.floor(tag / 8));
    }
    if (wireType !== DELIMITED) {
      const [type, text] = readNumber(cursor, wireType);
      into.push(scalar('number', type, text, start, cursor.position));
      return undefined;
    }
    const from = cursor.take(cursor.varint());
    const to = cursor.position;
    const content = cursor.bytes.subarray(from, to);
    // A message whose first field is text starts with a line feed.
    const mayBeText = isOrdinaryText(content);
    if ((!mayBeText || content[0] === 0x0a) && isMessage(new Cursor(cursor.bytes, from, to))) {
      cursor.position = from;
      return this.readMessage(into, start, to);
    }
    into.push(
      mayBeText
        ? scalar('string', undefined, content.toString(), start, to)
        : bytesNode(undefined, cursor.bytes, from, to, start),
    );
    return undefined;
  }

  /** Gathers a repeated field into a list, and takes Protostuff's class name as the type. */
  private tidy(node: ObjectNode): void {
    const fields = new Map<string, ValueNode[]>();
    node.values.forEach((value, index) => {
      const name = node.names[index]!;
      if (name === `${CLASS_FIELD}` && value.kind === 'string' && looksLikeClassName(value.text)) {
        node.type = value.text;
        this.types.add(value.text);
      } else if (fields.has(name)) {
        fields.get(name)!.push(value);
      } else {
        fields.set(name, [value]);
      }
    });
    node.names = [...fields.keys()];
    node.values = Array.from(fields.values(), oneOrList);
  }
}

/** A fixed-width field is shown as a floating-point number where that gives one of an everyday size. */
function readNumber(cursor: Cursor, wireType: number): [type: string, text: string] {
  if (wireType === VARINT) return ['varint', `${readVarint64(cursor)}`];
  if (wireType !== FIXED64 && wireType !== FIXED32) throw cursor.unexpected('the tag of a field');
  const { bytes } = cursor;
  const wide = wireType === FIXED64;
  const at = cursor.take(wide ? 8 : 4);
  const real = wide ? bytes.readDoubleLE(at) : bytes.readFloatLE(at);
  if (isEverydaySize(real)) {
    return wide ? ['double', doubleText(real)] : ['float', floatText(real)];
  }
  return wide ? ['fixed64', `${bytes.readBigInt64LE(at)}`] : ['fixed32', `${bytes.readInt32LE(at)}`];
}

/** Whether the bytes are fields with likely numbers, in order. It does not look inside them. */
function isMessage(cursor: Cursor): boolean {
  try {
    for (let previous = 1; cursor.remaining > 0;) {
      const tag = cursor.varint();
      const number = Math.floor(tag / 8);
      if (number < previous || number > MAX_LIKELY_FIELD) return false;
      previous = number;
      if (tag % 8 === DELIMITED) cursor.take(cursor.varint());
      else readNumber(cursor, tag % 8);
    }
    return true;
  } catch (error) {
    if (error instanceof Stop) return false;
    throw error;
  }
}

type Numbered = Reading & { bits: number };

/** The fields by their numbers, with no schema. */
export function readNumbered(cursor: Cursor): Numbered {
  const reader = new MessageReader(cursor);
  const { value, stop } = readWhole(reader.cursor, reader.readRoot);
  const bits = evidenceBits(value) + reader.orderedFields * BITS_PER_ORDERED_FIELD + reader.groups * BITS_PER_GROUP;
  const common = { value, stop, bits, classes: classesNamed(reader.types) };
  if (reader.groups > 0) {
    return {
      ...common,
      format: 'protostuff',
      evidence: t('It reads as numbered fields, with objects as groups, as Protostuff writes them.'),
    };
  }
  const evidence = t(
    'It reads as numbered Protobuf fields. Protostuff writes the same for an object that holds no others.',
  );
  return { ...common, format: 'protobuf', evidence };
}

/** A short message has little room for evidence, and 16 bytes are often a binary UUID. */
function enoughBitsFor(length: number): number {
  if (length < 12) return 15;
  return length === 16 ? 40 : 24;
}

/** A month's bitmap has up to this many bytes. */
const LONGEST_BY_CHANCE = 4;

export function isLikelyMessage({ value, bits }: Numbered, { length }: Buffer): boolean {
  if (value.kind !== 'object' || value.names.some((name) => Number(name) > MAX_LIKELY_FIELD)) return false;
  // Numbers are little evidence by themselves, but chance seldom gives fields 1, 2, 3 and nothing else.
  const isInSequence = value.names.length > 1 && value.names.every((name, at) => name === `${at + 1}`);
  const areNumbers = value.values.every(({ type }) => type === 'varint');
  return bits >= enoughBitsFor(length) || (isInSequence && areNumbers && length > LONGEST_BY_CHANCE);
}
