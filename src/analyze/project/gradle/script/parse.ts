// Reads the part of Groovy and Kotlin in which builds are written. What it cannot read costs one statement.
import { UNEXPECTED } from './cursor';
import { ExpressionParser } from './expressions';
import { tokensOf, type Token } from './tokens';
import { literal, UNKNOWN_NODE, type Node } from './tree';

const MODIFIER = /^(?:private|public|protected|internal|static|final|const|override|open|abstract|data|inline)$/;
const TYPE = /^(?:[A-Z]|(?:void|boolean|int|long)$)/;

export function parseScript(file: string, text: string): Node[] {
  const isKotlin = /\.kts?$/.test(file);
  return new Parser(tokensOf(text, isKotlin), isKotlin).script();
}

class Parser extends ExpressionParser {
  script(): Node[] {
    return this.statementsUpTo(this.tokens.length - 1);
  }

  protected override block(readHead?: () => void): Node[] {
    const end = this.peek().closedAt;
    this.expect('{');
    readHead?.();
    const body = this.statementsUpTo(end!);
    this.at = Math.min(end! + 1, this.tokens.length - 1);
    return body;
  }

  protected override placeholder(tokens: Token[]): Node {
    const [first, second] = new Parser(tokens, this.isKotlin, this.depth).script();
    return first && !second && first.kind !== 'unreadable' ? first : UNKNOWN_NODE;
  }

  protected override choice(): Node | undefined {
    if (this.isKotlin && this.accept('when')) return this.when();
    if (!this.accept('if')) return undefined;
    const test = this.bracketed();
    const then = this.body();
    if (this.is(';') && this.is('else', 1)) this.at++;
    const hasElse = !this.is('->', 1) && this.accept('else');
    return { kind: 'if', test, then, otherwise: hasElse ? this.body() : [] };
  }

  private statementsUpTo(end: number): Node[] {
    const body: Node[] = [];
    while (this.at < end) {
      if (this.accept(';')) continue;
      const start = this.at;
      try {
        const statement = this.statement();
        if (!this.isAtStatementEnd() && !this.peek(-1).text.endsWith('}')) throw UNEXPECTED;
        body.push(statement);
      } catch (error) {
        if (error !== UNEXPECTED) throw error;
        const failedAt = Math.min(this.at, end);
        this.at = start;
        body.push({ kind: 'unreadable', line: this.peek().line });
        do this.skipStatement();
        while (this.at < failedAt);
      }
    }
    return body;
  }

  private statement(): Node {
    return this.nested(() => {
      this.skipModifiers();
      if (['import', 'package', 'throw', 'assert'].includes(this.peek().text)) {
        this.skipStatement();
        return UNKNOWN_NODE;
      }
      return this.declaration() ?? this.control() ?? this.action();
    });
  }

  private skipModifiers(): void {
    for (;;) {
      if (this.accept('@')) {
        do this.type();
        while (this.accept(':'));
        if (this.isOnLine('(')) this.skip();
      } else if (MODIFIER.test(this.peek().text) && this.peek(1).kind === 'name') this.at++;
      else return;
    }
  }

  private declaration(): Node | undefined {
    const { text } = this.peek();
    if (/^(?:object|class|interface|enum)$/.test(text) && this.peek(1).kind === 'name') {
      const name = this.peek(this.is('class', 1) ? 2 : 1).text;
      do this.skip();
      while (!this.is('{') && !this.isAtStatementEnd());
      return {
        kind: 'declare',
        name,
        value: { kind: 'holder', body: this.is('{') ? this.block() : [] },
        isHoisted: true,
      };
    }
    const start = this.at;
    const hasKeyword = /^(?:def|val|var|fun)$/.test(text) && this.accept(text);
    if (!this.isKotlin && TYPE.test(this.peek().text)) {
      this.type();
      if (this.peek().kind !== 'name' || this.peek().startsLine) this.at = start + Number(hasKeyword);
    }
    if (this.at === start) return undefined;
    this.typeArguments();
    const nameAt = this.at;
    let name = this.type();
    if (this.accept('.')) name = this.name();
    if (this.isOnLine('(')) return this.functionNamed(name, this.at > nameAt + 1);
    if (this.accept(':')) this.type();
    const value = this.accept('by') ? this.delegated(name) : this.accept('=') ? this.action() : literal(null);
    return { kind: 'declare', name, value };
  }

  private functionNamed(name: string, isExtension: boolean): Node {
    const parameters = this.parametersUpTo(this.next().closedAt!);
    if (this.accept(':')) this.type();
    const body = this.accept('=') ? [this.expression()] : this.block();
    return { kind: 'declare', name, value: { kind: 'closure', parameters, body, isExtension }, isHoisted: true };
  }

  /** `val a by extra("1")` becomes `extra.getValue("a", "1")`. */
  private delegated(name: string): Node {
    const owner = this.expression();
    if (owner.kind !== 'call') return this.callOf(owner, 'getValue', [literal(name)]);
    const target: Node = owner.target
      ? { kind: 'member', target: owner.target, name: owner.name }
      : { kind: 'name', name: owner.name };
    return this.callOf(target, 'getValue', [literal(name), ...owner.args]);
  }

  private control(): Node | undefined {
    if (this.is('if')) return this.choice();
    if (this.is('break') || this.is('continue') || this.is('switch')) throw UNEXPECTED;
    if (this.accept('return')) {
      if (this.accept('@')) this.name();
      return { kind: 'return', value: this.isAtStatementEnd() ? literal(null) : this.expression() };
    }
    if (this.accept('try')) {
      const then = this.block();
      while (this.accept('catch')) {
        this.skip();
        this.skip();
      }
      return {
        kind: 'if',
        test: literal(true),
        then: this.accept('finally') ? [...then, ...this.block()] : then,
        otherwise: [],
      };
    }
    if (!this.accept('for') && !this.accept('while')) return undefined;
    const separator = [2, 3].find((ahead) => this.is('in', ahead) || this.is(':', ahead));
    if (!separator) {
      this.skip();
      return { kind: 'for', name: '', items: UNKNOWN_NODE, body: this.body() };
    }
    const name = this.peek(separator - 1).text;
    this.at += separator + 1;
    const items = this.expression();
    this.expect(')');
    return { kind: 'for', name, items, body: this.body() };
  }

  private when(): Node {
    const subject = this.is('(') ? this.bracketed() : undefined;
    const branches: { test: Node; then: Node[] }[] = [];
    for (this.expect('{'); !this.accept('}'); this.accept(';')) {
      const isElse = this.accept('else');
      const items = isElse ? [] : this.readArguments(this.callOf(undefined, '')).args;
      this.expect('->');
      const matches: Node = {
        kind: 'operation',
        sign: 'in',
        left: subject ?? literal(true),
        right: { kind: 'list', items },
      };
      branches.push({ test: isElse ? literal(true) : matches, then: this.body() });
    }
    return branches.reduceRight<Node>((rest, branch) => ({ kind: 'if', ...branch, otherwise: [rest] }), literal(null));
  }

  /** An expression, an assignment, or Groovy's calls without brackets: `id 'java' version '1'`. */
  private action(): Node {
    const { line } = this.peek();
    let node = this.expression();
    const { text: sign } = this.peek();
    if (['=', '+=', '-='].includes(sign) && this.accept(sign)) {
      const right = this.nested(() => this.action());
      const value: Node = sign === '=' ? right : { kind: 'operation', sign: sign[0]!, left: node, right };
      return { kind: 'assign', line, target: node, value };
    }
    while (!this.isKotlin && !this.isAtStatementEnd() && this.peek().kind !== 'sign') {
      const call =
        node.kind === 'name' || node.kind === 'member'
          ? this.callOf(node.kind === 'member' ? node.target : undefined, node.name)
          : this.callOf(node, this.name());
      node = this.isAtStatementEnd() ? call : this.readArguments(call);
    }
    // More arguments may follow the brackets: `api('a:b'), 'c:d'`.
    return node.kind === 'call' && this.accept(',') ? this.readArguments(node) : node;
  }

  private bracketed(): Node {
    this.expect('(');
    const inner = this.expression();
    this.expect(')');
    return inner;
  }

  private body(): Node[] {
    return this.is('{') ? this.block() : [this.statement()];
  }
}
