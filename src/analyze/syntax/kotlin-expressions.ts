import {
  dottedName,
  type ClassDeclaration,
  type Node,
  type NodeOf,
  type NodeShape,
  type Span,
  type TypeRef,
} from './ir';
import { child, childAfter, children, field, spanOf, unescaped, type Syntax } from './syntax-tree';

export const TYPE_NODES = ['user_type', 'nullable_type', 'function_type', 'parenthesized_type', 'non_nullable_type'];
/** Each means what its last part means. */
const WRAPPERS = new Set([
  'parenthesized_expression',
  'annotated_lambda',
  'annotated_expression',
  'labeled_expression',
  'spread_expression',
]);

/** Lowers Kotlin's types, statements and expressions. */
export abstract class KotlinExpressions {
  constructor(protected readonly source: string) {}

  protected abstract objectLiteral(node: Syntax): ClassDeclaration;

  protected text(node: Syntax | undefined): string {
    return node ? this.source.slice(node.start, node.end) : '';
  }

  protected type(node: Syntax | undefined): TypeRef {
    if (node?.type === 'function_type') return { name: 'Function', args: [] };
    if (node?.type === 'user_type') {
      const name = children(node, 'identifier').map((part) => this.text(part));
      const args = this.typeArguments(node);
      return { name: name.length === 1 && name[0] === 'Array' ? '[]' : name.join('.'), args };
    }
    const inner = child(node, ...TYPE_NODES);
    if (!inner) return { name: '?', args: [] };
    return child(node, 'variance_modifier') ? { name: '?', args: [this.type(inner)] } : this.type(inner);
  }

  /** The type that a declaration states, if it states one. */
  protected statedType(declaration: Syntax | undefined): TypeRef | undefined {
    const type = childAfter(declaration, ':');
    return type && this.type(type);
  }

  private typeArguments(node: Syntax): TypeRef[] {
    return children(child(node, 'type_arguments')).map((argument) => this.type(argument));
  }

  protected arguments(node: Syntax | undefined): { args: Node[]; argNames: (string | undefined)[] } {
    const list = children(child(node, 'value_arguments'));
    return {
      args: list.map((argument) => this.node(children(argument).at(-1))),
      argNames: list.map((argument) => (child(argument, '=') ? this.text(argument.children[0]) : undefined)),
    };
  }

  protected optional(node: Syntax | undefined): Node | undefined {
    return node && this.node(node);
  }

  protected node(node: Syntax | undefined): Node {
    if (!node) return { kind: 'opaque', parts: [], start: 0, end: 0 };
    if (WRAPPERS.has(node.type) || field(node, 'operator')?.type === '!!') return this.node(children(node).at(-1));
    return Object.assign(this.literal(node) ?? this.expression(node) ?? this.statement(node), spanOf(node));
  }

  protected functionBody(body: Syntax): Node {
    const value = this.node(children(body)[0]);
    return child(body, '=') ? { kind: 'return', value, ...spanOf(body) } : value;
  }

  /** A local or anonymous function. */
  private closure(node: Syntax): Node {
    const list = children(child(node, 'function_value_parameters'), 'parameter');
    const parameters = list.map((one) => this.text(child(one, 'identifier')));
    const body = child(node, 'function_body');
    return { kind: 'lambda', parameters, body: body ? this.functionBody(body) : this.node(undefined), ...spanOf(node) };
  }

  protected block(node: Span, statements: Syntax[]): Node {
    const recovered = statements.flatMap((one) => (one.type === 'ERROR' ? children(one) : [one]));
    return { kind: 'block', statements: recovered.map((statement) => this.node(statement)), ...spanOf(node) };
  }

  private literal(node: Syntax): NodeShape | undefined {
    const text = node.type.endsWith('_literal') || node.type === 'identifier' ? this.text(node) : '';
    switch (node.type) {
      case 'identifier':
        if (text === 'null') return { kind: 'literal', type: 'null', value: text };
        if (text === 'true' || text === 'false') return { kind: 'literal', type: 'Boolean', value: text };
        return { kind: 'name', name: text };
      case 'number_literal':
        return { kind: 'literal', type: text.endsWith('L') ? 'Long' : 'Integer', value: text.replace(/_|L$/g, '') };
      case 'float_literal':
        return { kind: 'literal', type: 'Double', value: text };
      case 'character_literal':
        return { kind: 'literal', type: 'Character', value: unescaped(text.slice(1, -1)) };
      case 'string_literal':
      case 'multiline_string_literal':
        return this.template(node);
      default:
        return undefined;
    }
  }

  private template(node: Syntax): Node {
    const span = spanOf(node);
    const literal = (value: string): Node => ({ kind: 'literal', type: 'String', value, ...span });
    let afterDollar = false;
    const parts = children(node).flatMap((part, index, all): Node[] => {
      if (part.type === 'interpolation') return [this.node(children(part)[0])];
      const text = this.text(part);
      // The grammar leaves `$name` in a one-line string as plain text, split after the dollar sign.
      const name = afterDollar ? /^[\p{L}_][\p{L}\d_]*/u.exec(text)?.[0] : undefined;
      afterDollar = text === '$' && /^[\p{L}_]/u.test(this.text(all[index + 1]));
      if (afterDollar) return [];
      if (name) return [{ kind: 'name', name, ...spanOf(part) }, literal(text.slice(name.length))];
      return [literal(part.type === 'escape_sequence' ? unescaped(text) : text)];
    });
    return parts.reduce((left, right) => {
      if (left.kind === 'literal' && right.kind === 'literal') return literal(left.value + right.value);
      return { kind: 'binary', operator: '+', left, right, ...span };
    }, literal(''));
  }

  private expression(node: Syntax): NodeShape | undefined {
    const part = (name: string): Node => this.node(field(node, name));
    const named = children(node);
    const operator = field(node, 'operator')?.type ?? '';
    switch (node.type) {
      case 'this_expression':
        return { kind: 'this', label: this.text(child(node, 'identifier')) || undefined };
      case 'super_expression':
        return { kind: 'super' };
      case 'navigation_expression':
        return this.navigation(node);
      case 'callable_reference': {
        const owner = child(node, 'user_type');
        if (owner && child(node, 'class')) return { kind: 'class-literal', type: this.type(owner) };
        const target = owner && { kind: 'name' as const, name: this.type(owner).name, ...spanOf(owner) };
        return { kind: 'method-reference', target, name: this.text(named.at(-1)) };
      }
      case 'call_expression':
        return this.call(node);
      case 'infix_expression': {
        const [target, name = node, argument] = named;
        const args = [this.node(argument)];
        return {
          kind: 'call',
          target: this.node(target),
          name: this.text(name),
          nameSpan: spanOf(name),
          args,
          typeArgs: [],
        };
      }
      case 'index_expression': {
        const args = named.slice(1).map((index) => this.node(index));
        return { kind: 'call', target: this.node(named[0]), name: 'get', nameSpan: spanOf(node), args, typeArgs: [] };
      }
      case 'assignment': {
        const [left, right] = [part('left'), part('right')];
        if (left.kind === 'call') return { ...left, name: 'set', args: [...left.args, right] };
        const combined: Node = { kind: 'binary', operator: operator.slice(0, -1), left, right, ...spanOf(node) };
        return { kind: 'assign', target: left, value: operator === '=' ? right : combined };
      }
      case 'binary_expression':
        return { kind: 'binary', operator, left: part('left'), right: part('right') };
      case 'unary_expression': {
        const value = part('argument');
        if (operator === '!') return { kind: 'not', value };
        if (operator === '++' || operator === '--') {
          return { kind: 'assign', target: value, value: this.node(undefined) };
        }
        return operator === '-' && value.kind === 'literal' ? { ...value, value: `-${value.value}` } : undefined;
      }
      case 'as_expression':
        return { kind: 'cast', type: this.type(field(node, 'right')), value: part('left'), safe: !!child(node, 'as?') };
      case 'is_expression':
        return { kind: 'type-test', value: part('left') };
      case 'lambda_literal': {
        const list = child(node, 'lambda_parameters');
        const parameters = list ? children(list).map((one) => this.text(child(one, 'identifier'))) : ['it'];
        const statements = named.filter((one) => one !== list);
        return { kind: 'lambda', parameters, body: this.block(node, statements) };
      }
      case 'anonymous_function':
        return this.closure(node);
      case 'collection_literal':
        return { kind: 'array', items: named.filter(({ start, end }) => start < end).map((item) => this.node(item)) };
      case 'object_literal': {
        const body = this.objectLiteral(node);
        return { kind: 'new', type: body.superclass ?? body.interfaces[0] ?? this.type(undefined), args: [], body };
      }
      default:
        return undefined;
    }
  }

  private navigation(node: Syntax): NodeShape {
    const target = this.node(node.children[0]);
    const name = this.text(node.children.at(-1));
    if (target.kind === 'class-literal' && ['java', 'javaObjectType'].includes(name)) return target;
    if (!child(node, '::')) return { kind: 'member', target, name };
    const typeName = name === 'class' ? dottedName(target) : undefined;
    return typeName
      ? { kind: 'class-literal', type: { name: typeName, args: [] } }
      : { kind: 'method-reference', target, name };
  }

  private call(node: Syntax): NodeShape {
    const callee = this.node(node.children[0]);
    const { args, argNames } = this.arguments(node);
    const lambda = child(node, 'annotated_lambda');
    const trailing = this.optional(lambda);
    if (trailing?.kind === 'lambda') {
      trailing.label = this.text(child(lambda, 'label')).slice(0, -1) || ('name' in callee ? callee.name : undefined);
      args.push(trailing);
    }
    if (callee.kind === 'call' && !child(node, 'value_arguments')) {
      return { ...callee, args: [...callee.args, ...args] };
    }
    return { ...callOf(callee, args, this.typeArguments(node)), argNames };
  }

  private statement(node: Syntax): NodeShape {
    const named = children(node);
    switch (node.type) {
      case 'block':
      case 'finally_block':
        return this.block(node, named);
      case 'property_declaration': {
        const variable = child(node, 'variable_declaration');
        const value = this.optional(childAfter(node, '='));
        return {
          kind: 'local',
          name: this.text(child(variable, 'identifier')),
          type: this.statedType(variable),
          value,
        };
      }
      case 'function_declaration':
        return { kind: 'local', name: this.text(field(node, 'name')), value: this.closure(node) };
      case 'if_expression': {
        const [condition, then] = [this.node(field(node, 'condition')), this.node(childAfter(node, ')'))];
        return { kind: 'if', condition, then, otherwise: this.optional(childAfter(node, 'else')) };
      }
      case 'when_expression': {
        const arms = children(node, 'when_entry').map((entry) => ({
          labels: entry.children.filter(({ field }) => field === 'condition').map((label) => this.node(label)),
          body: this.node(childAfter(entry, '->')),
        }));
        return { kind: 'switch', subject: this.optional(children(child(node, 'when_subject')).at(-1)), arms };
      }
      case 'for_statement': {
        const variable = { name: this.text(child(child(node, 'variable_declaration'), 'identifier')) };
        return {
          kind: 'loop',
          variable,
          over: this.node(childAfter(node, 'in')),
          body: this.node(childAfter(node, ')')),
        };
      }
      case 'while_statement':
      case 'do_while_statement':
        return { kind: 'loop', body: this.block(node, named) };
      case 'try_expression': {
        const handlers = children(node, 'catch_block').map((handler) => this.node(child(handler, 'block')));
        return { kind: 'try', body: this.block(node, children(node, 'block', 'finally_block')), handlers };
      }
      case 'return_expression':
        return { kind: 'return', value: this.optional(named.find(({ field }) => field !== 'label')) };
      case 'throw_expression':
        return { kind: 'throw' };
      default:
        return { kind: 'opaque', parts: node.type.endsWith('_declaration') ? [] : named.map((one) => this.node(one)) };
    }
  }
}

function callOf(callee: Node, args: Node[], typeArgs: TypeRef[]): Omit<NodeOf<'call'>, 'start' | 'end'> {
  const isNamed = callee.kind === 'name' || callee.kind === 'member';
  const name = isNamed ? callee.name : 'invoke';
  const target = callee.kind === 'member' ? callee.target : isNamed ? undefined : callee;
  const nameSpan = isNamed ? { start: callee.end - name.length, end: callee.end } : spanOf(callee);
  return { kind: 'call', target, name, nameSpan, args, typeArgs };
}
