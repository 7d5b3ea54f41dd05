// The words of a Gradle script, in Groovy or Kotlin.

export interface Token {
  kind: 'name' | 'number' | 'text' | 'sign' | 'end';
  text: string;
  line: number;
  startsLine: boolean;
  /** Of a text: its plain pieces, and the code between them. */
  parts?: (string | Token[])[];
  /** Of an opening bracket: the index of the one that closes it. */
  closedAt?: number;
}

const MAX_NESTED_TEXTS = 10;
const GAP = /[ \t\f\ufeff]+|\\\n|\/\/.*|#!.*|\/\*[^]*?(?:\*\/|$)|\n/y;
const NAME = /[\p{L}_$][\p{L}\p{N}_$]*|`[^`\n]{1,200}`/uy;
const NUMBER = /\d\w*(?:\.\d\w*){0,9}/y;
const SIGN = /\?\.|\?:|\*\.|->|::|==~|=~|[=!]==?|[<>+-]=|&&|\|\||<<|\.\.<?|!!|[^]/y;
const QUOTE = /"""|'''|["']/y;
const SLASHY_TEXT = /\/(?:\\.|[^/\n\\]){1,500}\//y;
const KOTLIN_PLACEHOLDER = /\$[A-Za-z_]\w*/y;
const GROOVY_PLACEHOLDER = /\$[A-Za-z_]\w*(?:\.[A-Za-z_]\w*){0,20}/y;
const CLOSERS: Partial<Record<string, string>> = { '(': ')', '[': ']', '{': '}' };

/** The last token is always an `end`. */
export function tokensOf(text: string, isKotlin: boolean): Token[] {
  return new Scanner(text.replace(/\r\n?/g, '\n'), isKotlin).code(0);
}

class Scanner {
  private offset = 0;
  private line = 1;

  constructor(
    private readonly source: string,
    private readonly isKotlin: boolean,
  ) {}

  /** Inside a text, it stops after the brace that ends the placeholder. */
  code(depth: number): Token[] {
    const tokens: Token[] = [];
    const open: Token[] = [];
    for (;;) {
      const lineBefore = this.line;
      let isContinued = false;
      for (let gap = this.take(GAP); gap; gap = this.take(GAP)) isContinued ||= gap === '\\\n';
      const { line } = this;
      const word = this.offset < this.source.length ? this.word(tokens.at(-1), depth) : undefined;
      const sign = word?.kind === 'sign' ? word.text : '';
      if (!word || (depth > 0 && sign === '}' && open.length === 0)) {
        for (const bracket of open) bracket.closedAt = tokens.length;
        tokens.push({ kind: 'end', text: '', line: this.line, startsLine: true });
        return tokens;
      }
      const startsLine = line > lineBefore && !isContinued;
      const token: Token = { kind: word.kind, text: word.text, parts: word.parts, line, startsLine };
      if (CLOSERS[sign]) open.push(token);
      else if (sign === CLOSERS[open.at(-1)?.text ?? '']) open.pop()!.closedAt = tokens.length;
      tokens.push(token);
    }
  }

  private word(before: Token | undefined, depth: number): Pick<Token, 'kind' | 'text' | 'parts'> {
    const name = this.take(NAME);
    if (name) return { kind: 'name', text: name.replaceAll('`', '') };
    const number = this.take(NUMBER);
    if (number) return { kind: 'number', text: number };
    const quote = this.take(QUOTE);
    if (quote) return { kind: 'text', text: '', parts: this.parts(quote, depth) };
    const followsValue = before && (before.kind !== 'sign' || ')]}'.includes(before.text));
    const slashy = !this.isKotlin && !followsValue && this.take(SLASHY_TEXT);
    return slashy ? { kind: 'text', text: '', parts: [slashy.slice(1, -1)] } : { kind: 'sign', text: this.take(SIGN) };
  }

  private parts(quote: string, depth: number): (string | Token[])[] {
    const { source } = this;
    const parts: (string | Token[])[] = [];
    let plain = '';
    while (this.offset < source.length && !source.startsWith(quote, this.offset)) {
      const character = source[this.offset]!;
      if (character === '\n' && quote.length === 1) return [...parts, plain];
      const code = character === '$' && quote[0] === '"' && depth < MAX_NESTED_TEXTS && this.placeholder(depth);
      if (code) {
        parts.push(plain, code);
        plain = '';
        continue;
      }
      if (character === '\\' && !(this.isKotlin && quote.length === 3)) this.offset++;
      if (source[this.offset] === '\n') this.line++;
      plain += source[this.offset++] ?? '';
    }
    this.offset += quote.length;
    return [...parts, plain];
  }

  private placeholder(depth: number): Token[] | undefined {
    if (this.source[this.offset + 1] === '{') {
      this.offset += 2;
      return this.code(depth + 1);
    }
    const path = this.take(this.isKotlin ? KOTLIN_PLACEHOLDER : GROOVY_PLACEHOLDER);
    return path ? tokensOf(path.slice(1), this.isKotlin) : undefined;
  }

  private take(pattern: RegExp): string {
    pattern.lastIndex = this.offset;
    const text = pattern.exec(this.source)?.[0] ?? '';
    this.offset += text.length;
    for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) this.line++;
    return text;
  }
}
