export type Token =
  | { kind: '{' | '}' | '[' | ']' | ':' | ',' | 'end' | 'invalid' }
  | { kind: 'string' | 'number' | 'literal'; text: string };

const TOKEN =
  // eslint-disable-next-line no-control-regex
  /[ \t\r\n]*(?:([{}[\]:,])|"([^"\\\x00-\x1f]*(?:\\(?:["\\/bfnrt]|u[\da-fA-F]{4})[^"\\\x00-\x1f]*)*)"|(-?(?:0(?!\d)|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?)|(true|false|null)(?![\w$])|($))/y;

const KEPT_CHARACTERS = 16 * 1024;
const MARKS = new Map<string, Token>((['{', '}', '[', ']', ':', ','] as const).map((kind) => [kind, { kind }]));

/**
 * Strict JSON, a token at a time. Our decoder is lenient and folds class hints away, but what Jackson does depends on
 * which fault it meets first.
 */
export class JsonTokens {
  /** By where they begin. Jackson goes through a value several times, and most values are short. */
  private readonly kept: ({ token: Token; end: number } | undefined)[];
  /** Set it back to read a part again. */
  position = 0;

  constructor(readonly text: string) {
    this.kept = new Array<undefined>(Math.min(text.length, KEPT_CHARACTERS));
  }

  next(): Token {
    const { position, text, kept } = this;
    const mark = MARKS.get(text.charAt(position));
    if (mark) {
      this.position++;
      return mark;
    }
    let read = kept[position];
    if (!read) {
      TOKEN.lastIndex = position;
      const match = TOKEN.exec(text);
      if (!match) return { kind: 'invalid' };
      read = { token: tokenOf(match), end: TOKEN.lastIndex };
      if (position < kept.length) kept[position] = read;
    }
    this.position = read.end;
    return read.token;
  }

  peek(): Token {
    const { position } = this;
    const token = this.next();
    this.position = position;
    return token;
  }
}

function tokenOf(match: RegExpExecArray): Token {
  const [mark, string, number, literal] = [match[1], match[2], match[3], match[4]];
  if (mark) return MARKS.get(mark)!;
  if (string !== undefined) {
    return { kind: 'string', text: string.includes('\\') ? (JSON.parse(`"${string}"`) as string) : string };
  }
  if (number) return { kind: 'number', text: number };
  return literal ? { kind: 'literal', text: literal } : { kind: 'end' };
}
