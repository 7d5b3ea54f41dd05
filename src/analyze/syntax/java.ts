import { withDeferredBody, type DeferredBodies } from './function-bodies';
import { addGeneratedConstructors } from './generated-constructors';
import { annotation, constantClass, emptyClass, emptyMethod } from './ir';
import type { Annotation, ClassDeclaration, Declaration, Declarations, Method, Variable } from './ir';
import { JavaExpressions } from './java-expressions';
import { child, children, field, spanOf, type Syntax } from './syntax-tree';

const CLASS_KINDS: Readonly<Record<string, ClassDeclaration['kind']>> = {
  class_declaration: 'class',
  interface_declaration: 'interface',
  annotation_type_declaration: 'interface',
  enum_declaration: 'enum',
  record_declaration: 'record',
};

export function lowerJava(root: Syntax, text: string, deferred: DeferredBodies): Declarations {
  return new JavaDeclarations(text, deferred).file(root);
}

class JavaDeclarations extends JavaExpressions {
  constructor(
    source: string,
    private readonly deferred: DeferredBodies,
  ) {
    super(source);
  }

  file(root: Syntax): Declarations {
    const topLevel = emptyClass('', root);
    this.addMembers(topLevel, root);
    // A stray brace leaves members outside their class.
    const last = topLevel.classes.at(-1);
    last?.methods.push(...topLevel.methods);
    last?.fields.push(...topLevel.fields);
    return { classes: topLevel.classes, aliases: new Map() };
  }

  protected addMembers(owner: ClassDeclaration, body: Syntax | undefined): void {
    for (const node of children(body)) {
      const kind = CLASS_KINDS[node.type];
      if (kind) owner.classes.push(this.class(node, kind));
      else this.addMember(owner, node);
    }
  }

  private addMember(owner: ClassDeclaration, node: Syntax): void {
    switch (node.type) {
      case 'field_declaration':
      case 'constant_declaration':
      case 'local_variable_declaration':
        for (const declarator of children(node, 'variable_declarator')) {
          const variable = this.variable(node, declarator);
          if (owner.kind === 'interface') variable.modifiers.push('static', 'final');
          owner.fields.push(variable);
        }
        break;
      case 'method_declaration':
        owner.methods.push(this.method(node));
        break;
      case 'constructor_declaration':
        owner.constructors.push(this.method(node));
        break;
      case 'static_initializer':
      case 'block': {
        const modifiers = node.type === 'block' ? [] : ['static'];
        const body = this.node(node.type === 'block' ? node : child(node, 'block'));
        owner.initializers.push({
          ...emptyMethod(owner.name, { start: node.start, end: node.start + 1 }),
          modifiers,
          body,
        });
        break;
      }
      case 'enum_constant': {
        const name = field(node, 'name') ?? node;
        const body = field(node, 'body') && constantClass(owner, node);
        if (body) this.addMembers(body, field(node, 'body'));
        owner.enumConstants.push({
          name: this.text(name),
          annotations: this.declaration(node, name).annotations,
          args: this.nodes(field(node, 'arguments')),
          body,
          ...spanOf(name),
        });
        break;
      }
      case 'enum_body_declarations':
      case 'ERROR':
        this.addMembers(owner, node);
    }
  }

  private class(node: Syntax, kind: ClassDeclaration['kind']): ClassDeclaration {
    const superclass = children(field(node, 'superclass'))[0];
    const declaration: ClassDeclaration = {
      ...emptyClass('', node, kind),
      ...this.declaration(node, field(node, 'name')),
      typeParameters: this.typeParameters(node),
      typeBounds: this.typeBounds(node),
      headerEnd: node.children.findLast(({ field }) => field !== 'body' && field !== 'permits')?.end ?? node.end,
      superclass: superclass && this.type(superclass),
      interfaces: this.types(child(child(node, 'super_interfaces', 'extends_interfaces'), 'type_list')),
      fields: this.parameters(node).map((component) => ({ ...component, modifiers: ['private', 'final'] })),
    };
    this.addMembers(declaration, field(node, 'body'));
    const compact = child(field(node, 'body'), 'compact_constructor_declaration');
    addGeneratedConstructors(declaration, compact && this.method(compact));
    return declaration;
  }

  private method(node: Syntax): Method {
    const returns = field(node, 'type');
    const delegation = child(field(node, 'body'), 'explicit_constructor_invocation');
    const header = Object.assign(this.declaration(node, field(node, 'name')), {
      typeParameters: this.typeParameters(node),
      parameters: this.parameters(node),
      returns: returns && this.type(returns),
      delegation: delegation && {
        target: child(delegation, 'this') ? ('this' as const) : ('super' as const),
        args: this.nodes(field(delegation, 'arguments')),
      },
    });
    return this.withBody(header, field(node, 'body'));
  }

  private withBody(method: Method, syntax: Syntax | undefined): Method {
    if (!syntax || !this.deferred.starts.has(syntax.start)) {
      return Object.assign(method, { body: this.optional(syntax) });
    }
    const span = spanOf(syntax);
    return withDeferredBody(method, span, () => this.node({ ...this.deferred.parse(span), type: 'block', ...span }));
  }

  private typeParameters(node: Syntax): string[] {
    return children(field(node, 'type_parameters')).map((one) => this.text(child(one, 'type_identifier')));
  }

  private typeBounds(node: Syntax): ClassDeclaration['typeBounds'] {
    const bounds = children(field(node, 'type_parameters')).map(
      (one) => [this.text(child(one, 'type_identifier')), this.types(child(one, 'type_bound'))[0]] as const,
    );
    return Object.fromEntries(bounds);
  }

  private parameters(node: Syntax): Variable[] {
    return children(field(node, 'parameters'), 'formal_parameter', 'spread_parameter').map((parameter) => {
      if (parameter.type === 'formal_parameter') return this.variable(parameter, parameter);
      const element = this.type(children(parameter).find(({ type }) => type !== 'modifiers'));
      const variable = this.variable(parameter, child(parameter, 'variable_declarator'));
      return { ...variable, type: { name: '[]', args: [element] }, modifiers: ['vararg'] };
    });
  }

  private variable(node: Syntax, declarator: Syntax | undefined): Variable {
    const type = this.type(field(node, 'type'));
    return Object.assign(this.declaration(node, field(declarator, 'name')), {
      type: field(declarator, 'dimensions') ? { name: '[]', args: [type] } : type,
      value: this.optional(field(declarator, 'value')),
    });
  }

  private declaration(node: Syntax, name: Syntax | undefined): Declaration {
    const modifiers = child(node, 'modifiers');
    const { start, end } = name ?? node;
    return {
      name: this.text(name),
      start,
      end,
      annotations: children(modifiers, 'annotation', 'marker_annotation').map((one) => this.annotation(one)),
      modifiers: modifiers?.children.filter(({ named }) => !named).map(({ type }) => type) ?? [],
    };
  }

  private annotation(node: Syntax): Annotation {
    const args = children(field(node, 'arguments')).map((argument) =>
      argument.type === 'element_value_pair'
        ? ([this.text(field(argument, 'key')), this.node(field(argument, 'value'))] as const)
        : (['value', this.node(argument)] as const),
    );
    return annotation(this.text(field(node, 'name')), Object.fromEntries(args), node);
  }
}
