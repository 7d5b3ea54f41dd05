// Strict JSON as a tree. A fault of syntax is a node too, since what a reader throws depends on which fault it meets first.
import type { JavaValue } from '../../model/java-value';

export type JsonScalar = { kind: 'string' | 'integer' | 'decimal' | 'boolean' | 'null'; text: string };
export type JsonObject = { kind: 'object'; names: string[]; values: JsonNode[] };
export type JsonArray = { kind: 'array'; values: JsonNode[] };
/** Nothing follows it, so it is the last value of each container around it. */
export type JsonBreak = { kind: 'broken'; how: 'invalid' | 'ends-early' | 'ends-after-comma' | 'too-deep' };

export type JsonNode =
  | JsonScalar
  | JsonObject
  | JsonArray
  | JsonBreak
  /** Only a writer makes this: a value whose text is not known. `holds` is what a matching reader gets from it. */
  | { kind: 'unsure'; holds?: JavaValue; isNeverNull?: boolean };

export const JSON_NULL: JsonScalar = { kind: 'null', text: 'null' };
export const UNSURE: JsonNode = { kind: 'unsure' };
export const MAX_DEPTH = 200;

const LITERALS: readonly JsonScalar[] = [
  JSON_NULL,
  { kind: 'boolean', text: 'true' },
  { kind: 'boolean', text: 'false' },
];
const NUMBER = /-?(?:0(?!\d)|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const [QUOTE, BACKSLASH, SPACE] = [0x22, 0x5c, 0x20];

export function jsonString(text: string): JsonScalar {
  return { kind: 'string', text };
}

export function jsonNumber(text: string): JsonScalar {
  return { kind: /[.eE]/.test(text) ? 'decimal' : 'integer', text };
}

export function jsonArray(values: JsonNode[]): JsonArray {
  return { kind: 'array', values };
}

/** The first value of a text, and the text after it. */
export function parseJson(text: string): { root: JsonNode; rest: string } {
  const parser = new Parser(text);
  const root = parser.value(0);
  return { root, rest: text.slice(parser.position) };
}

/** The fault of syntax in a value, if it has one. */
export function breakIn(node: JsonNode): JsonBreak | undefined {
  let last: JsonNode | undefined = node;
  while (last?.kind === 'object' || last?.kind === 'array') last = last.values[last.values.length - 1];
  return last?.kind === 'broken' ? last : undefined;
}

export function printJson(node: JsonNode): string {
  if (node.kind === 'array') return `[${node.values.map(printJson).join(',')}]`;
  if (node.kind === 'object') {
    return `{${node.values.map((value, index) => `${JSON.stringify(node.names[index])}:${printJson(value)}`).join(',')}}`;
  }
  if (node.kind === 'string') return JSON.stringify(node.text);
  return 'text' in node ? node.text : 'null';
}

class Parser {
  position = 0;
  private isBroken = false;

  constructor(private readonly text: string) {}

  value(depth: number): JsonNode {
    const first = this.peek();
    if (first === '"') {
      const text = this.string();
      return text === undefined ? this.broken() : { kind: 'string', text };
    }
    if (first !== '{' && first !== '[') return this.bare();
    if (depth >= MAX_DEPTH) return this.broken('too-deep');
    this.position++;
    const node: JsonObject | JsonArray = first === '{' ? { kind: 'object', names: [], values: [] } : jsonArray([]);
    const close = first === '{' ? '}' : ']';
    if (this.take(close)) return node;
    do node.values.push(this.member(node, depth));
    while (!this.isBroken && this.take(','));
    if (!this.isBroken && !this.take(close)) {
      if (node.kind === 'object') node.names.push('');
      node.values.push(this.broken());
    }
    return node;
  }

  private member(parent: JsonObject | JsonArray, depth: number): JsonNode {
    const first = this.peek();
    if (parent.kind === 'object') {
      const name = first === '"' ? this.string() : undefined;
      parent.names.push(name ?? '');
      if (name !== undefined && this.take(':')) return this.value(depth + 1);
    } else if (first) return this.value(depth + 1);
    return this.broken(!first && parent.values.length > 0 ? 'ends-after-comma' : undefined);
  }

  private bare(): JsonNode {
    const { text, position } = this;
    NUMBER.lastIndex = position;
    if (NUMBER.test(text)) {
      this.position = NUMBER.lastIndex;
      return jsonNumber(text.slice(position, this.position));
    }
    for (const literal of LITERALS) {
      const end = position + literal.text.length;
      if (!text.startsWith(literal.text, position) || /[\w$]/.test(text.charAt(end))) continue;
      this.position = end;
      return literal;
    }
    return this.broken();
  }

  /** If the string is faulty, the position stays at the fault. */
  private string(): string | undefined {
    const { text, position: start } = this;
    let hasEscapes = false;
    let end = start + 1;
    for (let code = text.charCodeAt(end); code >= SPACE && code !== QUOTE; code = text.charCodeAt(++end)) {
      if (code !== BACKSLASH) continue;
      hasEscapes = true;
      end++;
    }
    this.position = end;
    if (text.charCodeAt(end) !== QUOTE) return undefined;
    const value = hasEscapes ? unescaped(text.slice(start, end + 1)) : text.slice(start + 1, end);
    if (value !== undefined) this.position++;
    return value;
  }

  /** The next character that is not white space. Empty at the end. */
  private peek(): string {
    const { text } = this;
    let next = text.charAt(this.position);
    while (next === ' ' || next === '\n' || next === '\r' || next === '\t') next = text.charAt(++this.position);
    return next;
  }

  private take(mark: string): boolean {
    if (this.peek() !== mark) return false;
    this.position++;
    return true;
  }

  private broken(how?: JsonBreak['how']): JsonBreak {
    this.isBroken = true;
    return { kind: 'broken', how: how ?? (this.position >= this.text.length ? 'ends-early' : 'invalid') };
  }
}

function unescaped(quoted: string): string | undefined {
  try {
    return JSON.parse(quoted) as string;
  } catch {
    return undefined;
  }
}
