import { say } from '../../faults/fault';
import { MALFORMED } from '../../faults/malformed';
import { NOT_DECODED } from '../../faults/not-decoded';
import { t } from '../../language/messages';
import type { ValueNode } from '../../model/value';
import { Cursor } from '../cursor';
import { nest, readWhole, type Nested, type Steps } from '../descend';
import { afterHeader } from '../evidence';
import type { FormatReader, Reading } from '../format-reader';
import { mapNode, missingNode, nullNode, objectNode, repeated, resolved, scalar, stringOrBytes } from '../nodes';
import { code } from '../tags';
import { nestMembers } from './members';

const [COLON, SEMICOLON, BAR] = [code(':'), code(';'), code('|')];
const INTEGER = /^-?\d{1,19}$/;
const REAL = /^(?:-?(?:\d+(?:\.\d+)?(?:E[+-]?\d+)?|INF)|NAN)$/;

class PhpReader {
  /** Every value but an `R` has a number, from 1. Keys have none. */
  private readonly numbered: ValueNode[] = [];
  /** A class's own data may hold values too, so the numbers after it are not known. */
  private lastSureNumber = Infinity;

  constructor(readonly cursor: Cursor) {}

  /** `name|value`, again and again. */
  readonly readSession = (into: ValueNode[]): Nested => {
    const node = mapNode(undefined, 0);
    return nest(into, node, this.readVariables(node.values));
  };

  private *readVariables(into: ValueNode[]): Steps {
    const { cursor } = this;
    while (cursor.remaining > 0) {
      const start = cursor.position;
      into.push(scalar('string', undefined, cursor.until(BAR).toString(), start, cursor.position));
      yield this.readValue(into);
    }
  }

  readonly readValue = (into: ValueNode[]): Nested | undefined => {
    const { cursor } = this;
    const start = cursor.position;
    const tag = this.readTag();
    if (tag !== 'a' && tag !== 'O') {
      into.push(this.readLeaf(tag, start));
      if (tag !== 'R') this.numbered.push(into.at(-1)!);
      return undefined;
    }
    const node = mapNode(tag === 'O' ? this.readQuoted(':').toString() : undefined, start);
    const count = Number(this.readNumber(COLON));
    this.expect('{');
    this.numbered.push(node);
    return nestMembers(into, node, count, this.readKey, this.readValue, () => this.expect('}'));
  };

  private readonly readKey = (): ValueNode => {
    const start = this.cursor.position;
    const tag = this.readTag();
    if (tag !== 'i' && tag !== 's') throw this.cursor.malformed(MALFORMED.messages.noName, start);
    return this.readLeaf(tag, start);
  };

  private readTag(): string {
    this.cursor.countValue();
    const tag = String.fromCharCode(this.cursor.u8());
    this.expect(tag === 'N' ? ';' : ':');
    return tag;
  }

  private readLeaf(tag: string, start: number): ValueNode {
    const { cursor } = this;
    switch (tag) {
      case 'N':
        return nullNode(start, cursor.position);
      case 'b':
        return scalar('boolean', undefined, `${this.readNumber(SEMICOLON) !== '0'}`, start, cursor.position);
      case 'i':
      case 'd':
        return scalar('number', undefined, this.readNumber(SEMICOLON, tag === 'd'), start, cursor.position);
      case 's':
        return stringOrBytes(this.readQuoted(';'), start, cursor.position);
      case 'E': {
        const [type, name = ''] = this.readQuoted(';').toString().split(':');
        return scalar('text', type, name, start, cursor.position);
      }
      case 'C':
        return this.readOwnData(start);
      case 'r':
      case 'R':
        return this.readReference(start);
      default:
        throw cursor.malformed(MALFORMED.messages.noValue, start);
    }
  }

  /** What a class that implements Serializable wrote. */
  private readOwnData(start: number): ValueNode {
    const { cursor } = this;
    const type = this.readQuoted(':').toString();
    const data = this.readCounted('{', '}');
    this.lastSureNumber = Math.min(this.lastSureNumber, this.numbered.length + 1);
    const end = cursor.position;
    return { ...objectNode(type, ['@data'], start, [stringOrBytes(data, start, end)]), end };
  }

  private readReference(start: number): ValueNode {
    const { cursor } = this;
    const number = Number(this.readNumber(SEMICOLON));
    if (number > this.lastSureNumber) {
      return missingNode(say(NOT_DECODED, 'phpReference'), start, cursor.position);
    }
    const target = this.numbered[number - 1];
    if (!target) throw cursor.malformed(MALFORMED.messages.danglingReference, start);
    return repeated(resolved(target), start, cursor.position);
  }

  private readNumber(terminator: number, isReal = false): string {
    const start = this.cursor.position;
    const text = this.cursor.until(terminator).toString('latin1');
    if (!(isReal ? REAL : INTEGER).test(text)) throw this.cursor.malformed(MALFORMED.messages.noValue, start);
    return text;
  }

  private readQuoted(after: string): Buffer {
    return this.readCounted('"', `"${after}`);
  }

  private readCounted(before: string, after: string): Buffer {
    const length = Number(this.readNumber(COLON));
    this.expect(before);
    const bytes = this.cursor.slice(length);
    this.expect(after);
    return bytes;
  }

  private expect(marks: string): void {
    for (const mark of marks) if (this.cursor.u8() !== code(mark)) throw this.cursor.unexpected('a separator');
  }
}

const OPENING_BYTES = 256;
const VALUE = /^(?:[aOCEs]:\d+:|[idb]:[^;]+;$)/;
/** An array or an object, and its first key. */
const CONTAINER = /^(?:a|O:\d+:"[\w\\]+"):(?:0:\{\}$|\d+:\{(?:s:\d+:"|i:-?\d+;))/;
const SESSION = /^[\w.-]+\|(?:[aOCEsidb]:|N;)/;

function read(bytes: Buffer): Reading {
  const reader = new PhpReader(new Cursor(bytes));
  const isSession = SESSION.test(bytes.toString('latin1', 0, OPENING_BYTES));
  const evidence = isSession ? t('It reads as a PHP session.') : t("It reads as what PHP's serialize() writes.");
  return { format: 'php', evidence, ...readWhole(reader.cursor, isSession ? reader.readSession : reader.readValue) };
}

export const php: FormatReader = {
  formats: ['php'],
  writers: [],
  otherClients: t(
    'PHP reads it with unserialize(), or as a session. Java and other languages need a library for that.',
  ),
  read,
  detect(bytes) {
    if (bytes[1] !== COLON && bytes.at(-1) !== SEMICOLON && bytes.at(-1) !== code('}')) return undefined;
    const opening = bytes.toString('latin1', 0, OPENING_BYTES);
    return VALUE.test(opening) || SESSION.test(opening) ? afterHeader(read(bytes), bytes, CONTAINER) : undefined;
  },
};
