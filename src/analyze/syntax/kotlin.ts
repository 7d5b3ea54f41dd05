import { withDeferredBody, type DeferredBodies } from './function-bodies';
import { annotation, constantClass, declared, emptyClass, emptyMethod, fieldAssignment, FILE_CLASS } from './ir';
import type { Annotation, ClassDeclaration, Declaration, Declarations, Method, Node, Variable } from './ir';
import { KotlinExpressions, TYPE_NODES } from './kotlin-expressions';
import { child, childAfter, children, field, spanOf, type Syntax } from './syntax-tree';

export function lowerKotlin(root: Syntax, text: string, deferred: DeferredBodies): Declarations {
  return new KotlinDeclarations(text, deferred).file(root);
}

class KotlinDeclarations extends KotlinExpressions {
  constructor(
    source: string,
    private readonly deferred: DeferredBodies,
  ) {
    super(source);
  }

  file(root: Syntax): Declarations {
    const topLevel = emptyClass(FILE_CLASS, { start: 0, end: 0 }, 'object');
    const members = children(root).flatMap((node) =>
      // The class that `asMembers` put around the file has no name there.
      node.type === 'class_declaration' && !this.text(field(node, 'name')) ? membersOf(node) : node,
    );
    this.addMembers(topLevel, members);
    const aliases = members
      .filter(({ type }) => type === 'type_alias')
      .map((alias) => [this.text(field(alias, 'type')), this.type(childAfter(alias, '='))] as const);
    return { classes: [...topLevel.classes, { ...topLevel, classes: [] }], aliases: new Map(aliases) };
  }

  protected objectLiteral(node: Syntax): ClassDeclaration {
    return { ...this.class(node), name: '', kind: 'class' };
  }

  private addMembers(owner: ClassDeclaration, members: Syntax[]): void {
    for (const node of members) {
      switch (node.type) {
        case 'class_declaration':
        case 'object_declaration':
        case 'companion_object':
          owner.classes.push(this.class(node));
          break;
        case 'function_declaration':
          owner.methods.push(this.function(node));
          break;
        case 'property_declaration':
          owner.fields.push(this.property(node));
          break;
        case 'secondary_constructor':
          owner.constructors.push(this.secondaryConstructor(owner, node));
          break;
        case 'anonymous_initializer':
          owner.initializers.push({ ...emptyMethod(owner.name, owner), body: this.node(child(node, 'block')) });
          break;
        case 'enum_entry': {
          const name = child(node, 'identifier') ?? node;
          owner.enumConstants.push({
            name: this.text(name),
            annotations: this.declaration(node, name).annotations,
            args: this.arguments(node).args,
            body: child(node, 'class_body') && this.constantBody(owner, node),
            ...spanOf(name),
          });
          break;
        }
        case 'ERROR':
          this.addMembers(owner, children(node));
      }
    }
  }

  private constantBody(owner: ClassDeclaration, entry: Syntax): ClassDeclaration {
    const body = constantClass(owner, entry);
    this.addMembers(body, membersOf(entry));
    return body;
  }

  private class(node: Syntax): ClassDeclaration {
    const isCompanion = node.type === 'companion_object';
    const header = this.declaration(node, field(node, 'name'));
    if (isCompanion) Object.assign(header, { name: header.name || 'Companion', modifiers: ['companion'] });
    if (!header.modifiers.some((one) => ['open', 'abstract', 'sealed'].includes(one))) header.modifiers.push('final');
    const owner: ClassDeclaration = { ...emptyClass('', node, classKind(node, header)), ...header };
    owner.typeParameters = this.typeParameters(node);
    owner.typeBounds = Object.fromEntries(
      children(child(node, 'type_parameters')).map((one) => [
        this.text(child(one, 'identifier')),
        this.statedType(one),
      ]),
    );
    owner.headerEnd =
      node.children.findLast(({ type }) => !/class_body$|^type_constraints$/.test(type))?.end ?? node.end;

    let superCall: Syntax | undefined;
    for (const specifier of children(child(node, 'delegation_specifiers'))) {
      const call = child(specifier, 'constructor_invocation');
      const type = this.type(call ?? child(specifier, 'explicit_delegation') ?? specifier);
      if (call) [superCall, owner.superclass] = [call, type];
      else owner.interfaces.push(type);
    }
    const primary = child(node, 'primary_constructor');
    if (primary || superCall) this.addPrimaryConstructor(owner, primary, superCall);
    this.addMembers(owner, membersOf(node));
    // Without a primary constructor, the superclass is written like an interface.
    if (!superCall && owner.constructors.some(({ delegation }) => delegation?.target === 'super')) {
      owner.superclass = owner.interfaces.shift();
    }
    return owner;
  }

  private addPrimaryConstructor(
    owner: ClassDeclaration,
    node: Syntax | undefined,
    superCall: Syntax | undefined,
  ): void {
    const list = children(child(node, 'class_parameters'));
    const parameters = list.map((one) => this.variable(one, one, this.optional(childAfter(one, '='))));
    const properties = parameters.filter((_, index) => child(list[index], 'val', 'var'));
    owner.fields.push(
      ...properties.map((property) => ({
        ...property,
        annotations: property.annotations.filter(isNotInjection),
        value: undefined,
      })),
    );
    owner.constructors.push({
      ...emptyMethod(owner.name, owner),
      ...this.modifiers(child(node, 'modifiers')),
      isPrimary: true,
      parameters,
      body: { kind: 'block', statements: properties.map(fieldAssignment), ...spanOf(owner) },
      delegation: superCall && { target: 'super', ...this.arguments(superCall) },
    });
  }

  private secondaryConstructor(owner: ClassDeclaration, node: Syntax): Method {
    const call = child(node, 'constructor_delegation_call');
    return {
      ...this.declaration(node, child(node, 'constructor')),
      name: owner.name,
      typeParameters: [],
      parameters: this.parameters(node),
      body: this.node(child(node, 'block')),
      delegation: call && { target: child(call, 'this') ? 'this' : 'super', ...this.arguments(call) },
    };
  }

  private function(node: Syntax): Method {
    const name = field(node, 'name');
    const receiver = children(node, ...TYPE_NODES).find(({ start }) => start < (name?.start ?? 0));
    const body = child(node, 'function_body');
    const method: Method = {
      ...this.declaration(node, name),
      typeParameters: this.typeParameters(node),
      parameters: this.parameters(node),
      receiver: receiver && this.type(receiver),
      returns: this.statedType(node) ?? (child(body, '=') ? undefined : { name: 'void', args: [] }),
    };
    if (childAfter(node, ':')?.type === 'nullable_type') method.modifiers.push('nullable');
    if (!body || !this.deferred.starts.has(body.start)) return { ...method, body: body && this.functionBody(body) };
    const span = spanOf(body);
    return withDeferredBody(method, span, () => {
      const statements = children(this.deferred.parse(span));
      if (this.source[span.start] === '{') return this.block(span, statements);
      return { kind: 'return', value: this.node(statements[0]), ...span };
    });
  }

  private typeParameters(node: Syntax): string[] {
    return children(child(node, 'type_parameters')).map((one) => this.text(child(one, 'identifier')));
  }

  /** A parameter's modifiers and default value are its siblings in the tree. */
  private parameters(node: Syntax): Variable[] {
    const list = child(node, 'function_value_parameters')?.children ?? [];
    return list.flatMap((parameter, index) => {
      if (parameter.type !== 'parameter') return [];
      const before = list[index - 1];
      const value = list[index + 1]?.type === '=' ? this.node(list[index + 2]) : undefined;
      const modifiers = before?.type === 'parameter_modifiers' ? this.modifiers(before) : {};
      return [{ ...this.variable(parameter, parameter, value), ...modifiers }];
    });
  }

  private property(node: Syntax): Variable {
    const getter = child(child(node, 'getter'), 'function_body');
    const source = childAfter(node, '=') ?? children(child(node, 'property_delegate'))[0];
    const value = source ? this.node(source) : getter && this.functionBody(getter);
    const property = this.variable(node, child(node, 'variable_declaration'), value);
    if (!childAfter(node, '=') && value) property.modifiers.push('computed');
    return property;
  }

  private variable(node: Syntax, declarator: Syntax | undefined, value: Node | undefined): Variable {
    const declaration = this.declaration(node, child(declarator, 'identifier'));
    if (child(node, 'val')) declaration.modifiers.push('final');
    if (child(declarator, 'nullable_type')) declaration.modifiers.push('nullable');
    return { ...declaration, type: this.statedType(declarator), value };
  }

  private declaration(node: Syntax, name: Syntax | undefined): Declaration {
    return { ...declared(this.text(name), name ?? node), ...this.modifiers(child(node, 'modifiers')) };
  }

  private modifiers(list: Syntax | undefined): Pick<Declaration, 'annotations' | 'modifiers'> {
    return {
      annotations: children(list, 'annotation').map((one) => this.annotation(one)),
      modifiers: children(list).flatMap((one) => (one.type === 'annotation' ? [] : [this.text(one)])),
    };
  }

  private annotation(node: Syntax): Annotation {
    const call = child(node, 'constructor_invocation');
    const { name } = this.type(call ?? node);
    const { args, argNames } = this.arguments(call);
    const unnamed = args.filter((_, index) => !argNames[index]);
    const attributes: Record<string, Node> = {};
    if (unnamed.length > 0) attributes.value = { kind: 'array', items: unnamed, ...spanOf(node) };
    argNames.forEach((attribute, index) => attribute && (attributes[attribute] = args[index]!));
    const target = child(node, 'use_site_target');
    return { ...annotation(name, attributes, node), ...(target && { target: this.text(target).replace(/\W/g, '') }) };
  }
}

function membersOf(owner: Syntax): Syntax[] {
  return children(child(owner, 'class_body', 'enum_class_body'));
}

function classKind(node: Syntax, { modifiers }: Declaration): ClassDeclaration['kind'] {
  if (node.type !== 'class_declaration') return 'object';
  if (child(node, 'interface')) return 'interface';
  return modifiers.includes('enum') ? 'enum' : 'class';
}

/** On a constructor's property, `@Autowired` belongs to the parameter. */
function isNotInjection({ name }: Annotation): boolean {
  return name !== 'Autowired' && name !== 'Inject';
}
