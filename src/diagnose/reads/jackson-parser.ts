import type { ReadOutcome } from '../../model/diagnosis';
import { JsonTokens, type Token } from './json-tokens';
import { unknown } from './outcomes';

const MAX_DEPTH = 200;

/** Ends the simulated read, as the real one's exception would. */
export class ReadEnded extends Error {
  constructor(readonly outcome: ReadOutcome) {
    // An audit may make one for each of a million values, and a stack trace would be most of its cost.
    const { stackTraceLimit } = Error;
    Error.stackTraceLimit = 0;
    super(outcome.message);
    Error.stackTraceLimit = stackTraceLimit;
  }
}

/** JSON's structure over its tokens. `onSyntaxError` says what the reader throws for bad syntax. */
export class JacksonParser extends JsonTokens {
  private depth = 0;

  constructor(
    text: string,
    private readonly onSyntaxError: (endedEarly: boolean) => ReadOutcome,
  ) {
    super(text);
  }

  /** The first token of the next value, which stays unread. */
  upcoming(): Token {
    const token = this.peek();
    if (token.kind !== '{' && token.kind !== '[' && !('text' in token)) this.reject(token);
    return token;
  }

  expect(kind: Token['kind']): Token {
    const token = this.next();
    if (token.kind !== kind) this.reject(token);
    return token;
  }

  /** `readValue` must read each property's value. */
  object(readValue: (name: string) => void): void {
    this.container('{', '}', () => {
      const name = this.expect('string');
      this.expect(':');
      readValue('text' in name ? name.text : '');
    });
  }

  array(readElement: () => void): void {
    this.container('[', ']', readElement);
  }

  skipValue(): void {
    const { kind } = this.upcoming();
    if (kind === '{') this.object(() => this.skipValue());
    else if (kind === '[') this.array(() => this.skipValue());
    else this.next();
  }

  /** Runs `look` and goes back to where it began. */
  lookAhead<Result>(look: () => Result): Result {
    const { position } = this;
    const result = look();
    this.position = position;
    return result;
  }

  reject({ kind }: Token): never {
    throw new ReadEnded(this.onSyntaxError(kind === 'end'));
  }

  private container(open: '{' | '[', close: '}' | ']', readMember: () => void): void {
    if (++this.depth > MAX_DEPTH) throw new ReadEnded(unknown(`the JSON nests deeper than ${MAX_DEPTH} levels.`));
    this.expect(open);
    for (let first = true; this.peek().kind !== close; first = false) {
      if (!first) this.expect(',');
      readMember();
    }
    this.next();
    this.depth--;
  }
}
