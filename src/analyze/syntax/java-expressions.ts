import { emptyClass, type ClassDeclaration, type Node, type NodeShape, type TypeRef } from './ir';
import { child, children, field, spanOf, unescaped, type Syntax } from './syntax-tree';

/** Lowers Java's types, statements and expressions. */
export abstract class JavaExpressions {
  constructor(protected readonly source: string) {}

  protected abstract addMembers(owner: ClassDeclaration, body: Syntax | undefined): void;

  protected text(node: Syntax | undefined): string {
    return node ? this.source.slice(node.start, node.end) : '';
  }

  protected type(node: Syntax | undefined): TypeRef {
    switch (node?.type) {
      case undefined:
        return { name: '?', args: [] };
      case 'generic_type':
        return { name: this.type(children(node)[0]).name, args: this.types(child(node, 'type_arguments')) };
      case 'array_type':
        return { name: '[]', args: [this.type(field(node, 'element'))] };
      case 'wildcard':
        return { name: '?', args: this.types(node).slice(-1) };
      case 'annotated_type':
        return this.type(children(node).at(-1));
      default:
        return { name: this.text(node).replace(/\s/g, ''), args: [] };
    }
  }

  protected types(list: Syntax | undefined): TypeRef[] {
    return children(list).map((node) => this.type(node));
  }

  protected nodes(list: Syntax | undefined): Node[] {
    return children(list).map((node) => this.node(node));
  }

  protected optional(node: Syntax | undefined): Node | undefined {
    return node && this.node(node);
  }

  protected node(node: Syntax | undefined): Node {
    if (!node) return { kind: 'opaque', parts: [], start: 0, end: 0 };
    if (node.type === 'parenthesized_expression' || node.type === 'expression_statement') {
      return this.node(children(node)[0]);
    }
    const shape = this.literal(node) ?? this.expression(node) ?? this.statement(node);
    return Object.assign(shape, spanOf(node));
  }

  protected statements(nodes: Syntax[]): Node[] {
    return nodes.flatMap((node) => {
      if (node.type === 'ERROR') return this.statements(children(node));
      if (node.type !== 'local_variable_declaration') return [this.node(node)];
      return children(node, 'variable_declarator').map((declarator) => this.local(node, declarator));
    });
  }

  private local(statement: Syntax, declarator: Syntax): Node {
    return {
      kind: 'local',
      name: this.text(field(declarator, 'name')),
      type: this.declaredType(statement),
      value: this.optional(field(declarator, 'value')),
      ...spanOf(statement),
    };
  }

  private declaredType(node: Syntax): TypeRef | undefined {
    const type = this.type(field(node, 'type'));
    return type.name === 'var' || type.name === 'val' ? undefined : type;
  }

  private literal(node: Syntax): NodeShape | undefined {
    if (!node.type.endsWith('_literal') && node.type !== 'true' && node.type !== 'false') return undefined;
    const text = this.text(node);
    switch (node.type) {
      case 'class_literal':
        return { kind: 'class-literal', type: this.type(children(node)[0]) };
      case 'string_literal': {
        const quotes = text.startsWith('"""') ? 3 : 1;
        return { kind: 'literal', type: 'String', value: unescaped(text.slice(quotes, -quotes)) };
      }
      case 'character_literal':
        return { kind: 'literal', type: 'Character', value: unescaped(text.slice(1, -1)) };
      case 'null_literal':
        return { kind: 'literal', type: 'null', value: text };
      case 'true':
      case 'false':
        return { kind: 'literal', type: 'Boolean', value: text };
      default: {
        const type = node.type.includes('floating') ? 'Double' : /l$/i.test(text) ? 'Long' : 'Integer';
        return { kind: 'literal', type, value: text.replace(/_|l$/gi, '') };
      }
    }
  }

  private expression(node: Syntax): NodeShape | undefined {
    const part = (name: string): Node => this.node(field(node, name));
    const operator = field(node, 'operator')?.type ?? '';
    switch (node.type) {
      case 'annotation': {
        // Inside another annotation, as in @Caching.
        const name = this.text(field(node, 'name'));
        const pairs = children(field(node, 'arguments'));
        const args = pairs.map((pair) => this.node(pair.type === 'element_value_pair' ? field(pair, 'value') : pair));
        const argNames = pairs.map((pair) => this.text(field(pair, 'key')) || undefined);
        return { kind: 'call', name, nameSpan: spanOf(node), args, argNames, typeArgs: [] };
      }
      case 'identifier':
      case 'type_identifier':
        return { kind: 'name', name: this.text(node) };
      case 'this':
      case 'super':
        return { kind: node.type };
      case 'field_access':
        if (field(node, 'field')?.type === 'this') return { kind: 'this', label: this.text(field(node, 'object')) };
        return { kind: 'member', target: part('object'), name: this.text(field(node, 'field')) };
      case 'method_invocation':
        return {
          kind: 'call',
          target: this.optional(field(node, 'object')),
          name: this.text(field(node, 'name')),
          nameSpan: spanOf(field(node, 'name') ?? node),
          args: this.nodes(field(node, 'arguments')),
          typeArgs: this.types(field(node, 'type_arguments')),
        };
      case 'object_creation_expression':
        return this.creation(node);
      case 'assignment_expression': {
        const [left, right] = [part('left'), part('right')];
        const combined: Node = { kind: 'binary', operator: operator.slice(0, -1), left, right, ...spanOf(node) };
        return { kind: 'assign', target: left, value: operator === '=' ? right : combined };
      }
      case 'update_expression':
        return { kind: 'assign', target: this.node(children(node)[0]), value: this.node(undefined) };
      case 'binary_expression':
        return { kind: 'binary', operator, left: part('left'), right: part('right') };
      case 'unary_expression': {
        const value = part('operand');
        if (operator === '!') return { kind: 'not', value };
        return operator === '-' && value.kind === 'literal' ? { ...value, value: `-${value.value}` } : undefined;
      }
      case 'cast_expression':
        return { kind: 'cast', type: this.type(field(node, 'type')), value: part('value') };
      case 'instanceof_expression': {
        const binding = this.text(field(node, 'name')) || undefined;
        return { kind: 'type-test', value: part('left'), type: this.type(field(node, 'right')), binding };
      }
      case 'lambda_expression': {
        const list = field(node, 'parameters');
        const names = list?.type === 'identifier' ? [list] : children(list).map((one) => field(one, 'name') ?? one);
        return { kind: 'lambda', parameters: names.map((name) => this.text(name)), body: part('body') };
      }
      case 'method_reference':
        return { kind: 'method-reference', target: this.node(node.children[0]), name: this.text(node.children.at(-1)) };
      case 'array_creation_expression':
        return field(node, 'value') && { kind: 'array', items: this.nodes(field(node, 'value')) };
      case 'array_initializer':
      case 'element_value_array_initializer':
        return { kind: 'array', items: this.nodes(node) };
      default:
        return undefined;
    }
  }

  private creation(node: Syntax): NodeShape {
    const type = this.type(field(node, 'type'));
    const args = this.nodes(field(node, 'arguments'));
    const members = child(node, 'class_body');
    if (!members) return { kind: 'new', type, args };
    const body = { ...emptyClass('', field(node, 'type') ?? node), superclass: type };
    this.addMembers(body, members);
    return { kind: 'new', type, args, body };
  }

  private statement(node: Syntax): NodeShape {
    const part = (name: string): Node => this.node(field(node, name));
    switch (node.type) {
      case 'block':
      case 'constructor_body':
      case 'synchronized_statement':
      case 'labeled_statement':
      case 'finally_clause':
        return { kind: 'block', statements: this.statements(children(node)) };
      case 'yield_statement':
        return { kind: 'block', statements: this.statements(children(node)), isValue: true };
      case 'if_statement':
      case 'ternary_expression': {
        const otherwise = this.optional(field(node, 'alternative'));
        return { kind: 'if', condition: part('condition'), then: part('consequence'), otherwise };
      }
      case 'switch_expression':
        return { kind: 'switch', subject: part('condition'), arms: this.switchArms(field(node, 'body')) };
      case 'enhanced_for_statement': {
        const variable = { name: this.text(field(node, 'name')), type: this.declaredType(node) };
        return { kind: 'loop', variable, over: part('value'), body: part('body') };
      }
      case 'for_statement':
      case 'while_statement':
      case 'do_statement':
        return { kind: 'loop', body: { kind: 'block', statements: this.statements(children(node)), ...spanOf(node) } };
      case 'try_statement':
      case 'try_with_resources_statement': {
        const resources = children(field(node, 'resources')).map((resource) => this.local(resource, resource));
        const statements = [...resources, part('body'), ...this.statements(children(node, 'finally_clause'))];
        const handlers = children(node, 'catch_clause').map((clause) => this.node(field(clause, 'body')));
        return { kind: 'try', body: { kind: 'block', statements, ...spanOf(node) }, handlers };
      }
      case 'return_statement':
        return { kind: 'return', value: this.optional(children(node)[0]) };
      case 'throw_statement':
        return { kind: 'throw' };
      default: {
        const isSkipped = node.type.endsWith('_declaration') || node.type === 'explicit_constructor_invocation';
        return { kind: 'opaque', parts: isSkipped ? [] : this.nodes(node) };
      }
    }
  }

  private switchArms(block: Syntax | undefined): { labels: Node[]; body: Node }[] {
    const arms = [];
    let labelSyntax: Syntax[] = [];
    for (const group of children(block)) {
      labelSyntax.push(...children(group, 'switch_label'));
      const body = children(group).filter(({ type }) => type !== 'switch_label');
      // A label with no statements shares the next arm.
      if (body.length === 0) continue;
      const isDefault = labelSyntax.some((label) => child(label, 'default'));
      const labels = isDefault ? [] : labelSyntax.flatMap((label) => this.nodes(label));
      const isValue = group.type === 'switch_rule' && body[0]!.type === 'expression_statement';
      arms.push({
        labels,
        body: { kind: 'block' as const, statements: this.statements(body), isValue, ...spanOf(group) },
      });
      labelSyntax = [];
    }
    return arms;
  }
}
