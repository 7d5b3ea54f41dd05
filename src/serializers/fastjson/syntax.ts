// fastjson's text is JSON with additions: `1L`, `Set[…]`, `new Date(…)`, `x'01'`, and keys that are not strings.
import { NULL, scalar, type JavaValueOf } from '../../model/java-value';
import { BYTES, integerClass, STRING } from '../jdk-types';

/** A literal is the value that a reader of Object makes of it. */
export type Literal = JavaValueOf<'scalar'>;

export interface ListNode {
  kind: 'list';
  mark: '' | 'Set' | 'TreeSet';
  items: Node[];
}

export interface MembersNode {
  kind: 'members';
  keys: Node[];
  values: Node[];
}

export type Node = Literal | JavaValueOf<'null'> | ListNode | MembersNode;

/** `foreign`: no version takes it. `unclear`: fastjson is more lenient than this parser, and may take it. */
export type SyntaxFault = 'foreign' | 'unclear' | 'too deep';

const MAX_DEPTH = 200;
const NUMBER = /(-?\d{1,400})(\.\d*)?([eE][+-]?\d{1,4})?([LDFSB])?/y;
const QUOTED = /"([^"\\]*)"/y;
const OTHER_LITERAL = /true|false|null[LDF]?|new Date\((-?\d{1,19})L?\)|x'([\dA-Fa-f]*)'/y;
const BARE_NAME = /[A-Za-z_$][\w$]*(?=\s*:)/y;
const MAY_BE_LENIENT = /^(?:[[{"'/+.]|Set\[|TreeSet\[|NaN$|undefined$)/;
const SUFFIXES: Readonly<Record<string, string>> = {
  L: 'java.lang.Long',
  D: 'java.lang.Double',
  F: 'java.lang.Float',
  S: 'java.lang.Short',
  B: 'java.lang.Byte',
};

export function textOf(node: Node | undefined): string | undefined {
  return node?.kind === 'scalar' && node.type === STRING ? node.text : undefined;
}

export function parse(text: string, isV1: boolean): Node | SyntaxFault {
  const parser = new Parser(text, isV1);
  if (parser.isAtEnd()) return NULL as Node;
  const start = parser.position;
  const node = parser.value(0);
  if (parser.isTooDeep) return 'too deep';
  if (node) {
    return parser.isAtEnd() ? node : /^[,/]\W*$|^\/[/*]/.test(text.slice(parser.position)) ? 'unclear' : 'foreign';
  }
  return MAY_BE_LENIENT.test(text.slice(start, start + 10)) ? 'unclear' : 'foreign';
}

/** Each method gives undefined at a fault. */
class Parser {
  position = 0;
  isTooDeep = false;

  constructor(
    private readonly text: string,
    private readonly isV1: boolean,
  ) {}

  isAtEnd(): boolean {
    return this.peek() === '';
  }

  value(depth: number): Node | undefined {
    this.isTooDeep ||= depth > MAX_DEPTH;
    if (this.isTooDeep) return undefined;
    const first = this.peek();
    if (first === '"') return this.string();
    if (first === '{') return this.members(depth);
    if (first === '[') return this.list('', depth);
    if (first === 'S' || first === 'T') return this.list(first === 'S' ? 'Set' : 'TreeSet', depth);
    return this.number() ?? this.otherLiteral();
  }

  private list(mark: ListNode['mark'], depth: number): Node | undefined {
    if (!this.text.startsWith(`${mark}[`, this.position)) return undefined;
    this.position += mark.length + 1;
    const node: ListNode = { kind: 'list', mark, items: [] };
    if (this.skip(']')) return node;
    do {
      const item = this.value(depth + 1);
      if (!item) return undefined;
      node.items.push(item);
    } while (this.skip(','));
    return this.skip(']') ? node : undefined;
  }

  private members(depth: number): Node | undefined {
    this.position++;
    const node: MembersNode = { kind: 'members', keys: [], values: [] };
    if (this.skip('}')) return node;
    do {
      const key = this.key(depth);
      const value = key && this.skip(':') && this.value(depth + 1);
      if (!value) return undefined;
      node.keys.push(key);
      node.values.push(value);
    } while (this.skip(','));
    return this.skip('}') ? node : undefined;
  }

  private key(depth: number): Node | undefined {
    if (this.peek() === '"') return this.string();
    const start = this.position;
    const name = this.match(BARE_NAME)?.[0];
    if (name && !/^(?:true|false|null)$/.test(name)) return undefined;
    this.position = start;
    return this.value(depth + 1);
  }

  private string(): Node | undefined {
    const plain = this.match(QUOTED);
    if (plain) return literal(STRING, plain[1]!);
    const { text, position } = this;
    let end = position + 1;
    while (end < text.length && text[end] !== '"') end += text[end] === '\\' ? 2 : 1;
    this.position = end + 1;
    try {
      return literal(STRING, JSON.parse(text.slice(position, end + 1)) as string);
    } catch {
      return undefined;
    }
  }

  private number(): Node | undefined {
    const match = this.match(NUMBER);
    if (!match) return undefined;
    const [whole, digits, fraction, exponent, suffix] = match;
    if (fraction === '.' && !this.isV1) {
      this.position--;
      return literal(integerClass(digits!), digits!);
    }
    if (suffix) return literal(SUFFIXES[suffix]!, whole.slice(0, -1));
    if (exponent && !this.isV1) return literal('java.lang.Double', whole);
    if (fraction || exponent) return literal('java.math.BigDecimal', fraction === '.' ? digits! : whole);
    return literal(integerClass(whole), whole);
  }

  private otherLiteral(): Node | undefined {
    const match = this.match(OTHER_LITERAL);
    if (!match) return undefined;
    const [word, millis, hex] = match;
    if (millis) return literal('java.util.Date', millis);
    if (hex !== undefined) return literal(BYTES, hex.toLowerCase());
    return word.startsWith('null') ? (NULL as Node) : literal('java.lang.Boolean', word);
  }

  private match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.position;
    const match = pattern.exec(this.text);
    if (match) this.position = pattern.lastIndex;
    return match;
  }

  /** fastjson takes zero bytes for white space. */
  private peek(): string {
    while (isSpace(this.text.charCodeAt(this.position))) this.position++;
    return this.text.charAt(this.position);
  }

  private skip(mark: string): boolean {
    const isNext = this.peek() === mark;
    if (isNext) this.position++;
    return isNext;
  }
}

function isSpace(code: number): boolean {
  return code <= 0x20 && (code === 0x20 || code === 0 || (code >= 0x08 && code <= 0x0d));
}

function literal(type: string, text: string): Literal {
  return scalar(type, text) as Literal;
}
