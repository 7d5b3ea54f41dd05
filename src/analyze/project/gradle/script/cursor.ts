import { t } from '../../../../language/messages';
import type { Token } from './tokens';

/** One object, since making the stack of an error would take most of the time for a file that is not a script. */
export const UNEXPECTED = new Error(t('The statement was not understood.'));

const MAX_NESTING = 100;
const MAX_TYPE_TOKENS = 40;

/** A parser's place among the tokens. */
export class Cursor {
  protected at = 0;

  constructor(
    protected readonly tokens: Token[],
    protected readonly isKotlin: boolean,
    protected depth = 0,
  ) {}

  protected peek(ahead = 0): Token {
    return this.tokens[this.at + ahead] ?? this.tokens.at(-1)!;
  }

  protected next(): Token {
    if (this.peek().kind === 'end') throw UNEXPECTED;
    return this.tokens[this.at++]!;
  }

  protected is(text: string, ahead = 0): boolean {
    return this.peek(ahead).text === text;
  }

  protected isOnLine(text: string): boolean {
    return this.is(text) && !this.peek().startsLine;
  }

  protected accept(text: string): boolean {
    if (!this.is(text)) return false;
    this.at++;
    return true;
  }

  protected expect(text: string): void {
    if (!this.accept(text)) throw UNEXPECTED;
  }

  protected name(): string {
    if (this.peek().kind !== 'name') throw UNEXPECTED;
    return this.next().text;
  }

  protected isAtStatementEnd(): boolean {
    return this.peek().startsLine || this.is(';') || this.is('}') || this.is('else');
  }

  /** Steps over one token, or over brackets with all that they hold. */
  protected skip(): void {
    this.at = Math.min((this.peek().closedAt ?? this.at) + 1, this.tokens.length - 1);
  }

  protected skipStatement(): void {
    do this.skip();
    while (!this.isAtStatementEnd());
  }

  /** Steps over a type such as `java.util.List<String>?`, and gives its simple name. */
  protected type(): string {
    let name = this.name();
    while (this.is('.') && this.peek(1).kind === 'name') name = this.tokens[(this.at += 2) - 1]!.text;
    this.typeArguments();
    if (this.is('[') && this.is(']', 1)) this.skip();
    if (this.isKotlin) this.accept('?');
    return name;
  }

  /** Steps over `<a.B, C>` if that is next, and gives `B`. */
  protected typeArguments(): string | undefined {
    if (!this.is('<')) return undefined;
    let first = '';
    for (let [ahead, open] = [0, 0]; ahead < MAX_TYPE_TOKENS; ahead++) {
      const { kind, text } = this.peek(ahead);
      if (kind !== 'name' && !/^[<>,.?*:]$/.test(text)) return undefined;
      if (kind === 'name' && !first && !this.is('.', ahead + 1)) first = text;
      open += Number(text === '<') - Number(text === '>');
      if (open === 0) {
        this.at += ahead + 1;
        return first;
      }
    }
    return undefined;
  }

  protected nested<Result>(parse: () => Result): Result {
    if (this.depth >= MAX_NESTING) throw UNEXPECTED;
    this.depth++;
    try {
      return parse();
    } finally {
      this.depth--;
    }
  }
}
