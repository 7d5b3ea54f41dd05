import { Cursor, UNEXPECTED } from './cursor';
import type { Token } from './tokens';
import { literal, UNKNOWN_NODE, type CallNode, type Node } from './tree';

/** The weakest first. `infix` stands for a Kotlin function between its operands, such as `to`. */
const LEVELS = [
  ['||'],
  ['&&', '&', '|'],
  ['==', '!=', '===', '!==', '=~', '==~'],
  ['<', '>', '<=', '>=', 'in', 'is', 'instanceof'],
  ['?:'],
  ['infix'],
  ['<<', '..', '..<'],
  ['+', '-'],
  ['*', '/', '%'],
];
const STRENGTHS = new Map(LEVELS.flatMap((signs, index) => signs.map((sign) => [sign, index + 1] as const)));
const MAY_START_LINE = ['||', '&&', '?:'];
const CONSTANTS = new Map([true, false, null].map((value) => [String(value), value]));
const MAX_PARAMETER_TOKENS = 30;

export abstract class ExpressionParser extends Cursor {
  /** The statements between braces. `readHead` reads what stands before the first. */
  protected abstract block(readHead?: () => void): Node[];
  /** An `if` or a `when`, if that is next. */
  protected abstract choice(): Node | undefined;
  protected abstract placeholder(tokens: Token[]): Node;

  protected expression(): Node {
    return this.nested(() => {
      const test = this.operation(0);
      if (this.isKotlin || !this.accept('?')) return test;
      const then = [this.expression()];
      this.expect(':');
      return { kind: 'if', test, then, otherwise: [this.expression()] };
    });
  }

  protected callOf(target: Node | undefined, name: string, args: Node[] = []): CallNode {
    return { kind: 'call', line: this.peek(-1).line, target, name, args, named: [] };
  }

  /** Reads `a, b: c` into a call. Without a closing bracket, the list ends where no comma follows. */
  protected readArguments<Holder extends Pick<CallNode, 'args' | 'named'>>(call: Holder, closer?: string): Holder {
    while (!closer || !this.is(closer)) {
      const isNamed = this.peek().kind === 'name' && this.is(this.isKotlin ? '=' : ':', 1);
      const first = isNamed ? literal(this.name()) : this.expression();
      if (this.accept(isNamed && this.isKotlin ? '=' : ':')) call.named.push([first, this.expression()]);
      else call.args.push(first);
      if (!this.accept(',')) break;
    }
    if (closer) this.expect(closer);
    return call;
  }

  private operation(weakest: number): Node {
    let left = this.unary();
    for (;;) {
      const { kind, text, startsLine } = this.peek();
      const isNegated = text === '!' && (this.is('in', 1) || this.is('is', 1));
      const isInfix = this.isKotlin && kind === 'name' && text !== 'else' && !STRENGTHS.has(text);
      const strength = STRENGTHS.get(isNegated ? 'in' : isInfix ? 'infix' : text) ?? 0;
      if (strength <= weakest || (startsLine && !MAY_START_LINE.includes(text))) return left;
      this.at += isNegated ? 2 : 1;
      const sign = this.peek(-1).text;
      const right = this.operation(strength);
      left = isInfix ? this.callOf(left, sign, [right]) : { kind: 'operation', sign, left, right };
      if (isNegated) left = { kind: 'not', value: left };
    }
  }

  private unary(): Node {
    const { text } = this.peek();
    if (!['!', '!!', '-', '+', '~', '*'].includes(text)) return this.postfix(this.primary());
    this.at++;
    const value = this.nested(() => this.unary());
    return text === '!' ? { kind: 'not', value } : text === '*' ? value : UNKNOWN_NODE;
  }

  private postfix(start: Node): Node {
    for (let node = start; ;) {
      if (this.accept('.') || this.accept('?.') || this.accept('*.')) {
        const key = this.peek().kind === 'text' ? this.primary() : literal(this.name());
        node =
          key.kind === 'literal' ? this.access(node, String(key.value)) : { kind: 'index', target: node, index: key };
      } else if (this.accept('::')) {
        node = { kind: 'member', target: node, name: this.name() };
      } else if (this.isOnLine('[')) {
        this.at++;
        node = { kind: 'index', target: node, index: this.expression() };
        this.expect(']');
      } else if (this.isOnLine('as')) {
        this.at++;
        this.accept('?');
        this.type();
      } else if (this.isOnLine('(') || (this.isOnLine('{') && node.kind === 'literal')) {
        // Kotlin calls a configuration by its name in quotes.
        node = node.kind === 'literal' ? this.access(undefined, String(node.value)) : this.access(node, 'call');
      } else if (!this.accept('!!')) {
        return node;
      }
    }
  }

  /** A name that has been read, with its arguments if it has any. */
  private access(target: Node | undefined, name: string): Node {
    const call = this.callOf(target, name);
    if (this.isKotlin) call.typeName = this.typeArguments();
    const hasBrackets = this.isOnLine('(');
    if (hasBrackets && this.accept('(')) this.readArguments(call, ')');
    if (this.is('{')) call.args.push(this.closure());
    else if (!hasBrackets) return target ? { kind: 'member', target, name } : { kind: 'name', name };
    return call;
  }

  private primary(): Node {
    if (this.is('{')) return this.closure();
    const choice = this.choice();
    if (choice) return choice;
    const { kind, text, parts } = this.next();
    if (parts) {
      const pieces = parts.map((part) => (typeof part === 'string' ? literal(part) : this.placeholder(part)));
      return pieces.length === 1 ? pieces[0]! : { kind: 'template', parts: pieces };
    }
    if (kind === 'number') return literal(/^\d+$/.test(text) ? Number(text) : text);
    if (text === 'new') return this.access(undefined, this.type());
    if (CONSTANTS.has(text)) return literal(CONSTANTS.get(text)!);
    if (kind === 'name') return this.access(undefined, text);
    if (text === '[') return this.collection();
    if (text !== '(') throw UNEXPECTED;
    const inner = this.expression();
    this.expect(')');
    // A cast, such as `(String) version`.
    const isCast = !this.isKotlin && inner.kind === 'name' && /^[A-Z]/.test(inner.name) && this.peek().kind === 'name';
    return isCast && !this.isAtStatementEnd() ? this.nested(() => this.unary()) : inner;
  }

  private collection(): Node {
    const isEmptyMap = this.accept(':');
    const { args, named } = this.readArguments<Pick<CallNode, 'args' | 'named'>>({ args: [], named: [] }, ']');
    return isEmptyMap || named.length > 0 ? { kind: 'map', entries: named } : { kind: 'list', items: args };
  }

  private closure(): Node {
    let parameters: string[] = [];
    const body = this.block(() => {
      let ahead = 0;
      const mayBeInHead = ({ kind, text }: Token): boolean => kind === 'name' || /^[,.:<>?()]$/.test(text);
      while (ahead < MAX_PARAMETER_TOKENS && mayBeInHead(this.peek(ahead))) ahead++;
      if (this.is('->', ahead)) parameters = this.parametersUpTo(this.at + ahead);
    });
    return { kind: 'closure', parameters, body };
  }

  /** The names in a list of parameters. It steps over the token at `end` too. */
  protected parametersUpTo(end: number): string[] {
    const groups: string[][] = [[]];
    let open = 0;
    for (const { kind, text } of this.tokens.slice(this.at, end)) {
      open += Number(text === '<') - Number(text === '>');
      if (text === ',' && open === 0) groups.push([]);
      else if (kind === 'name' || text === ':' || text === '=') groups.at(-1)!.push(text);
    }
    this.at = end + 1;
    return groups.flatMap((words) => {
      const typeAt = words.findIndex((word) => word === ':' || word === '=');
      return words.at(typeAt > 0 ? typeAt - 1 : -1) ?? [];
    });
  }
}
