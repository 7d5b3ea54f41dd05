// Follows a script as far as it can be known. It touches nothing but the objects that it is given.
import { callFunction, operate } from './builtins';
import { allArguments, callMember, callOwnMember, callSetter, getMember, setMember } from './members';
import type { Run } from './run';
import type { CallNode, ClosureNode, Node } from './tree';
import { Closure, Dsl, isKnownText, isUnknown, joined, plain, textOf, truthOf, UNKNOWN } from './values';
import type { Call, Value } from './values';

export interface Host {
  /** A class, constant or function that no script declares. */
  global(name: string): Value | undefined;
  /** Hears of a statement that was not understood. */
  unreadable(receivers: readonly Value[]): void;
  /** Hears of a call on an object that is unknown. */
  callOnUnknown(call: Call): void;
}

interface Scope {
  file: string;
  variables: Map<string, Value>;
  outer?: Scope;
  /** The objects whose members need no prefix, the innermost first. */
  receivers: readonly Value[];
  /** The function or closure that runs. */
  frame: { result?: Value; mayHaveReturned?: boolean };
}

export class Interpreter {
  constructor(
    private readonly run: Run,
    private readonly host: Host,
  ) {}

  /** Gives what the script declares at its top. */
  script(file: string, body: Node[], receiver: Value): Map<string, Value> {
    const scope: Scope = { file, variables: new Map(), receivers: [receiver], frame: {} };
    const { place } = this.run;
    this.run.within(false, () =>
      this.statements(
        body.toSorted((a, b) => rankOf(a) - rankOf(b)),
        scope,
      ),
    );
    this.run.place = place;
    return scope.variables;
  }

  private statements(body: Node[], scope: Scope): Value {
    let last: Value = null;
    for (const node of body) {
      last = this.run.within(!!scope.frame.mayHaveReturned, () => this.value(node, scope));
      if (scope.frame.result !== undefined) break;
    }
    return last;
  }

  private value(node: Node, scope: Scope): Value {
    return this.run.step(() => this.evaluate(node, scope));
  }

  private evaluate(node: Node, scope: Scope): Value {
    const valueOf = (inner: Node): Value => this.value(inner, scope);
    if ('line' in node) this.run.place = { file: scope.file, line: node.line };
    switch (node.kind) {
      case 'literal':
        return node.value;
      case 'template':
        return joined(node.parts.map(valueOf));
      case 'name':
        return this.lookUp(node.name, scope);
      case 'member':
      case 'index': {
        const target = valueOf(node.target);
        const name = node.kind === 'member' ? node.name : textOf(valueOf(node.index));
        // Gradle's classes are unknown, but the host knows a few of them, with or without their package.
        const found = target === UNKNOWN && /^[A-Z]/.test(name) ? this.host.global(name) : getMember(target, name);
        return found === undefined || !isKnownText(name) ? UNKNOWN : found;
      }
      case 'call':
        return this.call(node, scope);
      case 'list':
        return node.items.map(valueOf);
      case 'map':
        return this.map(node.entries, scope);
      case 'closure':
        return this.closure(node, scope);
      case 'operation':
        return this.operation(node, scope);
      case 'not': {
        const truth = truthOf(valueOf(node.value));
        return truth === undefined ? UNKNOWN : !truth;
      }
      case 'if': {
        const truth = truthOf(valueOf(node.test));
        if (truth !== undefined) return this.statements(truth ? node.then : node.otherwise, inner(scope));
        for (const body of [node.then, node.otherwise]) this.perhaps(body, inner(scope));
        return UNKNOWN;
      }
      case 'for': {
        const items = plain(valueOf(node.items));
        if (!Array.isArray(items)) this.perhaps(node.body, inner(scope, [[node.name, UNKNOWN]]));
        for (const item of Array.isArray(items) ? [...items] : []) {
          this.run.spend(1);
          if (scope.frame.result === undefined) this.statements(node.body, inner(scope, [[node.name, item]]));
        }
        return null;
      }
      case 'declare':
        scope.variables.set(node.name, valueOf(node.value));
        return null;
      case 'assign':
        return this.assign(node.target, valueOf(node.value), scope);
      case 'holder': {
        const own: Scope = { ...inner(scope), receivers: [UNKNOWN], frame: {} };
        this.statements(node.body, own);
        return new Dsl({ get: (name) => own.variables.get(name) });
      }
      case 'return':
        return (scope.frame.result = valueOf(node.value));
      case 'unreadable':
        this.host.unreadable(scope.receivers);
        return UNKNOWN;
      case 'unknown':
        return UNKNOWN;
    }
  }

  private perhaps(body: Node[], scope: Scope): void {
    this.run.within(true, () => this.statements(body, scope));
    if (scope.frame.result !== undefined) Object.assign(scope.frame, { result: undefined, mayHaveReturned: true });
  }

  private map(entries: [Node, Node][], scope: Scope): Map<string, Value> {
    return new Map(entries.map(([key, value]) => [textOf(this.value(key, scope)), this.value(value, scope)]));
  }

  private operation({ sign, ...node }: Extract<Node, { kind: 'operation' }>, scope: Scope): Value {
    const left = this.value(node.left, scope);
    const right = (): Value => this.value(node.right, scope);
    const truth = truthOf(left);
    if (sign === '?:') return truth === undefined ? UNKNOWN : truth ? left : right();
    if (sign === '<<') return callMember(left, { name: 'add', args: [right()] }, this.run) ?? UNKNOWN;
    if (sign !== '&&' && sign !== '||') {
      const result = operate(sign, left, right());
      this.run.spend(Array.isArray(result) ? result.length : result instanceof Map ? result.size : 0);
      return result;
    }
    const deciding = sign === '||';
    if (truth === deciding) return deciding;
    const other = truthOf(this.run.within(truth === undefined, right));
    return other === deciding ? deciding : truth === undefined || other === undefined ? UNKNOWN : other;
  }

  private closure({ parameters, body, isExtension }: ClosureNode, outer: Scope): Closure {
    return new Closure((given, receiver) => {
      const [first] = given;
      // `{ key, value -> }` takes an entry of a map apart.
      const args = parameters.length === 2 && given.length === 1 && first instanceof Map ? [...first.values()] : given;
      const names = parameters.length > 0 ? parameters : ['it'];
      const scope: Scope = {
        ...inner(
          outer,
          names.map((name, index) => [name, index < args.length ? args[index]! : UNKNOWN]),
        ),
        receivers: receiver === undefined ? outer.receivers : [receiver, ...outer.receivers],
        frame: {},
      };
      const last = this.run.step(() => this.statements(body, scope));
      return scope.frame.mayHaveReturned ? UNKNOWN : scope.frame.result === undefined ? last : scope.frame.result;
    }, isExtension);
  }

  private lookUp(name: string, scope: Scope): Value {
    const owner = declaring(name, scope);
    if (owner) return owner.variables.get(name)!;
    if (name === 'this' || name === 'delegate') {
      return scope.receivers.at(name === 'this' && scope.file.endsWith('.gradle') ? -1 : 0)!;
    }
    for (const receiver of scope.receivers) {
      const found =
        receiver instanceof Map ? receiver.get(name) : receiver instanceof Dsl ? getMember(receiver, name) : undefined;
      if (found !== undefined) return found;
    }
    return this.host.global(name) ?? UNKNOWN;
  }

  private assign(target: Node, value: Value, scope: Scope): Value {
    if (target.kind === 'name') {
      const owner = declaring(target.name, scope);
      if (owner) owner.variables.set(target.name, this.run.stored(value));
      else scope.receivers.some((one) => one === UNKNOWN || setMember(one, target.name, value, this.run));
    } else if (target.kind === 'member' || target.kind === 'index') {
      const name = target.kind === 'member' ? target.name : textOf(this.value(target.index, scope));
      setMember(this.value(target.target, scope), name, value, this.run);
    }
    return value;
  }

  private call(node: CallNode, scope: Scope): Value {
    const target = node.target && this.value(node.target, scope);
    const args = node.args.map((one) => this.value(one, scope));
    const block = args.at(-1) instanceof Closure ? (args.pop() as Closure) : undefined;
    if (node.named.length > 0) args.unshift(this.map(node.named, scope));
    const call: Call = { name: node.name, args, block, typeName: node.typeName };
    this.run.place = { file: scope.file, line: node.line };
    const answer = target === undefined ? this.callByName(call, scope) : this.callOn(target, call, scope);
    if (answer !== undefined) return answer;
    if (target !== undefined && isUnknown(target)) this.host.callOnUnknown(call);
    // Most such blocks set up a task. One that adds a dependency shows it when it is followed.
    if (block) this.run.within(true, () => block.configure(UNKNOWN));
    return UNKNOWN;
  }

  private callOn(target: Value, call: Call, scope: Scope): Value | undefined {
    const answer = callMember(target, call, this.run);
    if (answer !== undefined || !(target instanceof Dsl)) return answer;
    const found = declaring(call.name, scope)?.variables.get(call.name) ?? this.host.global(call.name);
    return found instanceof Closure && found.isExtension ? found.run(allArguments(call), target) : undefined;
  }

  private callByName(call: Call, scope: Scope): Value | undefined {
    const invoke = (found: Value | undefined): Value | undefined =>
      found instanceof Closure
        ? found.run(allArguments(call), found.isExtension ? scope.receivers[0] : undefined)
        : undefined;
    const local = declaring(call.name, scope)?.variables.get(call.name);
    // An extension often wraps a method of its own name, and Kotlin prefers the method.
    if (local instanceof Closure && !local.isExtension) return invoke(local);
    let isBehindUnknown = false;
    for (const receiver of scope.receivers) {
      isBehindUnknown ||= receiver === UNKNOWN;
      const own = callOwnMember(receiver, call);
      const answer = own === undefined && !isBehindUnknown ? callSetter(receiver, call) : own;
      if (answer !== undefined) return answer;
    }
    if (local instanceof Dsl && call.block) return call.block.configure(local);
    if (call.name === 'with' && call.args.length === 1) return call.block?.configure(call.args[0]!);
    return callFunction(call) ?? invoke(local ?? this.host.global(call.name));
  }
}

/** Functions and classes can be used above their declarations, and Gradle runs some blocks first. */
function rankOf(node: Node): number {
  if (node.kind === 'declare' && node.isHoisted) return node.value.kind === 'closure' ? 0 : 1;
  return node.kind === 'call' && /^(?:buildscript|pluginManagement|plugins)$/.test(node.name) ? 2 : 3;
}

function inner(outer: Scope, variables: [string, Value][] = []): Scope {
  return { ...outer, outer, variables: new Map(variables) };
}

function declaring(name: string, scope: Scope | undefined): Scope | undefined {
  while (scope && !scope.variables.has(name)) scope = scope.outer;
  return scope;
}
