export type Token =
  | { kind: '{' | '}' | '[' | ']' | ':' | ',' | 'end' | 'invalid' }
  | { kind: 'string' | 'number' | 'literal'; text: string };

const TOKEN =
  // eslint-disable-next-line no-control-regex
  /[ \t\r\n]*(?:([{}[\]:,])|"([^"\\\x00-\x1f]*(?:\\(?:["\\/bfnrt]|u[\da-fA-F]{4})[^"\\\x00-\x1f]*)*)"|(-?(?:0(?!\d)|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?)|(true|false|null)(?![\w$])|($))/y;

/**
 * Strict JSON, a token at a time. Our decoder is lenient and folds class hints away, but what Jackson does depends on
 * which fault it meets first.
 */
export class JsonTokens {
  private readonly pattern = new RegExp(TOKEN);
  /** Set it back to read a part again. */
  position = 0;

  constructor(readonly text: string) {}

  next(): Token {
    this.pattern.lastIndex = this.position;
    const match = this.pattern.exec(this.text);
    if (!match) return { kind: 'invalid' };
    this.position = this.pattern.lastIndex;
    const [, mark, string, number, literal] = match;
    if (mark) return { kind: mark as '{' };
    if (string !== undefined) {
      return { kind: 'string', text: string.includes('\\') ? (JSON.parse(`"${string}"`) as string) : string };
    }
    if (number) return { kind: 'number', text: number };
    return literal ? { kind: 'literal', text: literal } : { kind: 'end' };
  }

  peek(): Token {
    const { position } = this;
    const token = this.next();
    this.position = position;
    return token;
  }
}
