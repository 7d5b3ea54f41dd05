import { t } from '../../language/messages';
import type { ContainerNode, ObjectNode, ValueNode } from '../../model/value';
import { byteSet } from '../charsets';
import { Cursor, type Expected } from '../cursor';
import { nest, readWhole, type Nested, type Steps } from '../descend';
import { epochMillisText } from '../java/time';
import { asMapEntries, bytesNode, listNode, objectNode, scalar } from '../nodes';
import type { Stop } from '../stop';
import { code } from '../tags';
import { readJsonString } from './strings';

const QUOTE = code('"');
const COMMA = code(',');
const COLON = code(':');
const OPEN_BRACE = code('{');
const CLOSE_BRACE = code('}');
const OPEN_BRACKET = code('[');
const CLOSE_BRACKET = code(']');

const NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?$/;
const SUFFIXED_NUMBER = /^(-?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?|null)([LDFSB.])$/;
const SUFFIX_TYPES: Readonly<Record<string, string>> = {
  L: 'java.lang.Long',
  D: 'java.lang.Double',
  F: 'java.lang.Float',
  S: 'java.lang.Short',
  B: 'java.lang.Byte',
  '.': 'java.math.BigDecimal',
};
const SET_TYPES = new Map([
  ['Set', 'java.util.HashSet'],
  ['TreeSet', 'java.util.TreeSet'],
]);
const NOT_FINITE = new Set(['NaN', 'Infinity', '-Infinity']);
const KEYWORDS = ['true', 'false', 'nullL', 'new Date(', ...NOT_FINITE, ...SET_TYPES.keys()];
const UNFINISHED_LITERAL = /^(?:-?\d+(?:\.\d*)?(?:[eE][+-]?\d*)?[LDFSB]?|new Date\(-?\d*L?|x(?:'[\dA-Fa-f]*)?)$/;
const WORD_BYTES = byteSet(/[\w$@.+-]/);

/** What the text holds that standard JSON does not. */
export type Extension = 'typed-literal' | 'value-as-key' | 'bare-name';

export interface ParsedJson {
  value: ValueNode;
  stop?: Stop;
  extensions: ReadonlySet<Extension>;
}

/** Parses JSON and fastjson's additions to it. `JSON.parse` would round numbers, reorder keys and keep no offsets. */
export function parseJson(bytes: Buffer, start = 0): ParsedJson {
  const parser = new JsonParser(new Cursor(bytes, start));
  let end = bytes.length;
  while (end > start && isSpace(bytes[end - 1]!)) end--;
  const { value, stop } = readWhole(parser.cursor, parser.readValue);
  const onlySpaceFollows = stop?.rule === 'malformed' && stop.offset >= end;
  return { value, stop: onlySpaceFollows ? undefined : stop, extensions: parser.extensions };
}

export function isSpace(byte: number): boolean {
  return byte === 0x20 || byte === 0x0a || byte === 0x0d || byte === 0x09;
}

/** Whether more text could make a value of it. Prose such as `[1, 2, 3, etc` is not JSON that was cut off. */
function startsLiteral(text: string): boolean {
  return UNFINISHED_LITERAL.test(text) || KEYWORDS.some((keyword) => keyword.startsWith(text));
}

class JsonParser {
  readonly extensions = new Set<Extension>();

  constructor(readonly cursor: Cursor) {}

  readonly readValue = (into: ValueNode[]): Nested | undefined => {
    const { cursor } = this;
    const first = this.peek();
    const start = cursor.position;
    cursor.countValue();
    if (first === OPEN_BRACKET) return this.readArray(into, undefined, start);
    if (first === OPEN_BRACE) {
      const names: string[] = [];
      const node = objectNode(undefined, names, cursor.take(1));
      return nest(into, node, this.readMembers(node, names));
    }
    if (first === QUOTE) {
      into.push(scalar('string', undefined, readJsonString(cursor), start, cursor.position));
      return undefined;
    }
    const word = this.readWord();
    const setType = cursor.peek() === OPEN_BRACKET ? SET_TYPES.get(word) : undefined;
    if (setType) {
      this.extensions.add('typed-literal');
      return this.readArray(into, setType, start);
    }
    into.push(this.literal(word, start));
    return undefined;
  };

  private readArray(into: ValueNode[], type: string | undefined, start: number): Nested {
    const node = listNode(type, start);
    this.cursor.take(1);
    return nest(into, node, this.readElements(node.values));
  }

  private *readElements(into: ValueNode[]): Steps {
    if (this.skipIf(CLOSE_BRACKET)) return;
    do {
      const nested = this.readValue(into);
      if (nested) yield nested;
    } while (this.skipIf(COMMA));
    this.expect(CLOSE_BRACKET, 'a comma or ]');
  }

  private *readMembers(node: ObjectNode, names: string[]): Steps {
    if (this.skipIf(CLOSE_BRACE)) return;
    do {
      const name = this.readName();
      if (name === undefined) return yield* this.readEntries(node);
      names.push(name);
      this.expect(COLON, 'a colon');
      const nested = this.readValue(node.values);
      if (nested) yield nested;
    } while (this.skipIf(COMMA));
    this.expect(CLOSE_BRACE, 'a comma or }');
  }

  /** Undefined where the key is a number, an object or another value. */
  private readName(): string | undefined {
    const { cursor } = this;
    const first = this.peek();
    if (first === QUOTE) return readJsonString(cursor);
    if (first === OPEN_BRACE || first === OPEN_BRACKET) return undefined;
    const start = cursor.position;
    const word = this.readWord();
    if (/^(?!(?:null|true|false|new|Set|TreeSet)$)[A-Za-z_$@]/.test(word)) {
      this.extensions.add('bare-name');
      return word;
    }
    cursor.position = start;
    return undefined;
  }

  /** fastjson writes a map's keys as the values they are, so what began as an object goes on as a map. */
  private *readEntries(object: ObjectNode): Steps {
    this.extensions.add('value-as-key');
    const entries = asMapEntries(object);
    Object.assign<ContainerNode, Partial<ContainerNode>>(object, { kind: 'map', values: entries });
    do {
      yield this.readValue(entries);
      this.expect(COLON, 'a colon');
      yield this.readValue(entries);
    } while (this.skipIf(COMMA));
    this.expect(CLOSE_BRACE, 'a comma or }');
  }

  private literal(word: string, start: number): ValueNode {
    const { cursor } = this;
    const end = cursor.position;
    if (word === 'null') return scalar('null', undefined, word, start, end);
    if (word === 'true' || word === 'false') return scalar('boolean', undefined, word, start, end);
    if (NUMBER.test(word) || NOT_FINITE.has(word)) {
      // Inside a container, a number at the very end may have lost digits.
      if (cursor.remaining > 0 || start === 0) return scalar('number', undefined, word, start, end);
    }
    const typed = this.typedLiteral(word, start);
    if (typed) {
      this.extensions.add('typed-literal');
      return typed;
    }
    const cutOff = cursor.remaining === 0 && startsLiteral(cursor.latin1(start, cursor.end));
    cursor.position = start;
    if (cutOff) throw cursor.truncated();
    throw cursor.malformed(() => t('Found "{word}" where a JSON value should be.', { word: word.slice(0, 40) }));
  }

  private typedLiteral(word: string, start: number): ValueNode | undefined {
    const { cursor } = this;
    const [, digits, suffix = ''] = SUFFIXED_NUMBER.exec(word) ?? [];
    if (digits && (cursor.remaining > 0 || start === 0)) {
      return scalar(digits === 'null' ? 'null' : 'number', SUFFIX_TYPES[suffix], digits, start, cursor.position);
    }
    if (word === 'new') {
      const millis = /^ Date\((-?\d{1,19})L?\)$/.exec(this.readThrough(')'))?.[1];
      return millis
        ? scalar('text', 'java.util.Date', epochMillisText(BigInt(millis)), start, cursor.position)
        : undefined;
    }
    if (word !== 'x' || !cursor.skipIf(code("'"))) return undefined;
    const quoted = this.readThrough("'");
    const hex = quoted.slice(0, -1);
    const bytes = Buffer.from(hex, 'hex');
    return quoted.endsWith("'") && bytes.length * 2 === hex.length
      ? bytesNode('byte[]', bytes, 0, bytes.length, start, cursor.position)
      : undefined;
  }

  private readThrough(last: string): string {
    const { cursor } = this;
    const end = cursor.bytes.indexOf(code(last), cursor.position) + 1 || cursor.end;
    return cursor.latin1(cursor.take(end - cursor.position), end);
  }

  private readWord(): string {
    const { cursor } = this;
    const start = cursor.position;
    if (!WORD_BYTES[cursor.u8()]) throw cursor.unexpected('a JSON value');
    while (cursor.remaining > 0 && WORD_BYTES[cursor.peek()]) cursor.position++;
    return cursor.latin1(start, cursor.position);
  }

  private peek(): number {
    while (isSpace(this.cursor.peek())) this.cursor.position++;
    return this.cursor.peek();
  }

  private skipIf(byte: number): boolean {
    return this.peek() === byte && this.cursor.skipIf(byte);
  }

  private expect(byte: number, description: Expected): void {
    this.peek();
    if (this.cursor.u8() !== byte) throw this.cursor.unexpected(description);
  }
}
