import { MALFORMED } from '../../faults/malformed';
import { t } from '../../language/messages';
import type { ContainerNode, ObjectNode, ScalarNode, ValueNode } from '../../model/value';
import { Cursor, startsWith } from '../cursor';
import { nest, nestCounted, readCounted, readWhole, Stepped, type Nested, type Steps } from '../descend';
import { afterHeader } from '../evidence';
import type { FormatReader, Reading } from '../format-reader';
import { readLittleEndianInteger } from '../java/numbers';
import { listNode, mapNode, objectNode, repeated, scalar, stringOrBytes } from '../nodes';
import { code } from '../tags';
import { showAsRubyDoes } from './values';

const VERSION = [4, 8];
const [WITH_VARIABLES, SYMBOL, SYMBOL_LINK] = [code('I'), code(':'), code(';')];

class MarshalReader {
  private readonly symbols: ScalarNode[] = [];
  private readonly objects: ValueNode[] = [];

  constructor(readonly cursor: Cursor) {}

  readonly readValue = (into: ValueNode[]): Nested | undefined => {
    const { cursor } = this;
    const start = cursor.position;
    cursor.countValue();
    if (this.opensSymbol()) return void into.push(this.readSymbol());
    const hasVariables = cursor.skipIf(WITH_VARIABLES);
    // The modules that extend it, and its class if that is a subclass of String, Array or Hash.
    while (cursor.skipIf(code('e')) || cursor.skipIf(code('C'))) this.readSymbol();
    const tag = String.fromCharCode(cursor.u8());
    const nested = this.open(into, tag, start);
    if (!hasVariables && tag !== 'u') return nested;
    const variables = objectNode(undefined, [], start);
    return new Stepped(variables, this.finish(into.at(-1)!, nested, variables, hasVariables, tag === 'u'));
  };

  /** The variables of a string or an array, such as its encoding, are read and not shown. */
  private *finish(
    node: ValueNode,
    contents: Nested | undefined,
    variables: ObjectNode,
    hasVariables: boolean,
    isDumped: boolean,
  ): Steps {
    yield contents;
    if (hasVariables) yield* this.readVariables(variables);
    node.end = this.cursor.position;
    if (!isDumped) return;
    // Only what `_dump` wrote is numbered after its variables.
    this.objects.push(node);
    showAsRubyDoes(node, variables);
  }

  private open(into: ValueNode[], tag: string, start: number): Nested | undefined {
    switch (tag) {
      case '[':
        return nestCounted(into, this.numbered(listNode(undefined, start)), this.readInteger(), this.readValue);
      case '{':
      case '}': {
        const node = this.numbered(mapNode(undefined, start));
        return nest(into, node, this.readHash(node, this.readInteger(), tag === '}'));
      }
      case 'o':
      case 'S':
      case 'U':
      case 'd': {
        const node = this.numbered(objectNode(this.readSymbol().text, ['@data'], start));
        return nest(into, node, this.readObject(node, tag === 'o' || tag === 'S'));
      }
      case 'u':
        return void into.push(objectNode(this.readSymbol().text, ['@data'], start, [this.readBytes(start)]));
      default:
        return void into.push(this.readLeaf(tag, start));
    }
  }

  private *readHash({ values }: ContainerNode, size: number, hasDefault: boolean): Steps {
    yield* readCounted(values, 2 * size, this.readValue);
    if (hasDefault) yield this.readValue([]);
  }

  private *readObject(node: ObjectNode, hasVariables: boolean): Steps {
    if (hasVariables) yield* this.readVariables(node);
    else yield this.readValue(node.values);
    showAsRubyDoes(node);
  }

  private *readVariables(node: ObjectNode): Steps {
    const names: string[] = [];
    node.names = names;
    for (let count = this.readInteger(); count > 0; count--) {
      names.push(this.readSymbol().text.replace(/^@/, ''));
      yield this.readValue(node.values);
    }
  }

  private readLeaf(tag: string, start: number): ValueNode {
    const { cursor } = this;
    const leaf = (kind: ScalarNode['kind'], text: string, type?: string): ValueNode =>
      scalar(kind, type, text, start, cursor.position);
    switch (tag) {
      case '0':
        return leaf('null', 'null');
      case 'T':
      case 'F':
        return leaf('boolean', `${tag === 'T'}`);
      case 'i':
        return leaf('number', `${this.readInteger()}`);
      case 'l': {
        const sign = cursor.u8() === code('-') ? -1n : 1n;
        return this.numbered(leaf('number', `${sign * readLittleEndianInteger(cursor, 2 * this.readInteger())}`));
      }
      case 'f':
        // Ruby 1.8 puts further bits of the fraction after a zero byte.
        return this.numbered(leaf('number', this.readText().split('\0')[0]!));
      case '"':
        return this.numbered(this.readBytes(start));
      case '/': {
        const source = this.readText();
        cursor.take(1);
        return this.numbered(leaf('text', source, 'Regexp'));
      }
      case 'c':
      case 'm':
      case 'M':
        return this.numbered(leaf('text', this.readText(), tag === 'c' ? 'Class' : 'Module'));
      case '@':
        return repeated(this.recall(this.objects), start, cursor.position);
      default:
        throw cursor.unexpected('a value');
    }
  }

  private opensSymbol(): boolean {
    const { bytes, position } = this.cursor;
    const tag = bytes[position + Number(bytes[position] === WITH_VARIABLES)];
    return tag === SYMBOL || tag === SYMBOL_LINK;
  }

  private readSymbol(): ScalarNode {
    const { cursor } = this;
    const start = cursor.position;
    const hasEncoding = cursor.skipIf(WITH_VARIABLES);
    const symbol = this.readBareSymbol(start);
    if (!hasEncoding) return symbol;
    // One variable: E with true or false, or the name of an encoding.
    this.readInteger();
    this.readBareSymbol(cursor.position);
    this.readLeaf(String.fromCharCode(cursor.u8()), start);
    return symbol;
  }

  private readBareSymbol(start: number): ScalarNode {
    const { cursor, symbols } = this;
    const tag = cursor.u8();
    if (tag === SYMBOL_LINK) return { ...this.recall(symbols), start, end: cursor.position };
    if (tag !== SYMBOL) throw cursor.unexpected('a name');
    const text = this.readText();
    if (text.length > LONGEST_SYMBOL) throw cursor.malformed(MALFORMED.messages.noName, start);
    symbols.push(scalar('string', 'Symbol', text, start, cursor.position));
    return symbols.at(-1)!;
  }

  private recall<Node>(table: Node[]): Node {
    const start = this.cursor.position;
    const known = table[this.readInteger()];
    if (!known) throw this.cursor.malformed(MALFORMED.messages.danglingReference, start);
    return known;
  }

  private numbered<Node extends ValueNode>(node: Node): Node {
    this.objects.push(node);
    return node;
  }

  private readBytes(start: number): ValueNode {
    return stringOrBytes(this.cursor.slice(this.readInteger()), start, this.cursor.position);
  }

  private readText(): string {
    return this.cursor.utf8(this.readInteger());
  }

  /** A small number is stored plus 5. The bytes 1 to 4 count those that follow, and -1 to -4 too, for a negative one. */
  private readInteger(): number {
    const first = this.cursor.i8();
    const width = Math.abs(first);
    if (width === 0 || width > 4) return first - 5 * Math.sign(first);
    return this.cursor.littleEndian(width as 1 | 2 | 3 | 4) - (first < 0 ? 256 ** width : 0);
  }
}

/** A link repeats a symbol in two bytes, so a long one could make a huge value. */
const LONGEST_SYMBOL = 1024;

function read(bytes: Buffer): Reading {
  const reader = new MarshalReader(new Cursor(bytes, Math.min(VERSION.length, bytes.length)));
  const evidence = t("It has the header of Ruby's Marshal format.");
  return { format: 'ruby-marshal', evidence, ...readWhole(reader.cursor, reader.readValue) };
}

/** A hash, array, string or object that soon holds a symbol. */
// eslint-disable-next-line no-control-regex
const WITH_SYMBOL = /^..(?:[{[IoUS].{0,48}?)?:(?:\x06E[TF]|[\x08-\x7f][A-Za-z_@]\w\w)/s;

export const rubyMarshal: FormatReader = {
  formats: ['ruby-marshal'],
  writers: [],
  otherClients: t('Ruby reads it with Marshal.load. To share it with Java, store JSON.'),
  read,
  detect: (bytes) => (startsWith(bytes, VERSION) ? afterHeader(read(bytes), bytes, WITH_SYMBOL) : undefined),
};
