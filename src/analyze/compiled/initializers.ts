// The compiler moves field initializers into constructors and the static initializer. This moves them back.
import type { ClassDeclaration, Method, Node, NodeOf, Variable } from '../syntax/ir';
import { someNode } from '../syntax/walk';

/** The name and the position that the compiler passes first to an enum's constructors. */
const ENUM_ARGUMENTS = 2;

export function liftInitializers(declaration: ClassDeclaration, className: string): void {
  const { initializers, constructors, kind } = declaration;
  for (const initializer of initializers) liftStatics(initializer, declaration, className);
  // Each constructor that calls `super` repeats the initializers. One that calls `this` has none.
  const roots = constructors.filter(({ delegation }) => delegation?.target !== 'this');
  const [first = [], ...others] = roots.map((constructor) => leadingInitializers(constructor, declaration));
  const shared = first.filter((one, index) =>
    others.every((other) => other[index]?.field === one.field && isSame(other[index].value, one.value)),
  );
  for (const { field, value } of shared) field.value = value;
  for (const constructor of shared.length > 0 ? roots : []) {
    const lifted = leadingInitializers(constructor, declaration).filter(({ field }) =>
      shared.some((one) => one.field === field),
    );
    dropStatements(constructor, new Set(lifted.map(({ statement }) => statement)));
  }
  if (kind === 'enum') for (const constructor of constructors) dropEnumParameters(constructor);
}

interface Initializer {
  statement: Node;
  field: Variable;
  value: Node;
}

function statementsOf({ body }: Method): Node[] {
  return body?.kind === 'block' ? body.statements : [];
}

function localsOf(method: Method): Set<string> {
  return new Set(
    [...method.parameters, ...statementsOf(method).filter((one) => one.kind === 'local')].map(({ name }) => name),
  );
}

function usesAny(node: Node, locals: Set<string>): boolean {
  return someNode(node, (one) => one.kind === 'name' && locals.has(one.name));
}

function assignedMember(statement: Node): (NodeOf<'assign'> & { target: NodeOf<'member'> }) | undefined {
  return statement.kind === 'assign' && statement.target.kind === 'member'
    ? { ...statement, target: statement.target }
    : undefined;
}

function leadingInitializers(constructor: Method, { fields }: ClassDeclaration): Initializer[] {
  const locals = localsOf(constructor);
  const found: Initializer[] = [];
  for (const statement of statementsOf(constructor)) {
    const assignment = assignedMember(statement);
    const field =
      assignment?.target.target.kind === 'this'
        ? fields.find(({ name }) => name === assignment.target.name)
        : undefined;
    if (statement.kind === 'local' || field?.modifiers.includes('synthetic')) continue;
    if (!field || usesAny(assignment!.value, locals) || found.some((one) => one.field === field)) break;
    found.push({ statement, field, value: assignment!.value });
  }
  return found;
}

function liftStatics(initializer: Method, { fields, enumConstants }: ClassDeclaration, className: string): void {
  const locals = localsOf(initializer);
  const lifted = new Set<Node>();
  for (const statement of statementsOf(initializer)) {
    const { target, value } = assignedMember(statement) ?? {};
    if (
      !target ||
      !value ||
      target.target.kind !== 'name' ||
      target.target.name !== className ||
      usesAny(value, locals)
    ) {
      continue;
    }
    const field = fields.find(({ name, value: known }) => name === target.name && !known);
    const constant = enumConstants.find(({ name }) => name === target.name);
    if (field) field.value = value;
    else if (constant && value.kind === 'new') {
      Object.assign(constant, {
        args: value.args.slice(ENUM_ARGUMENTS),
        bodyClass: value.type.name === className ? undefined : value.type.name,
      });
    } else continue;
    lifted.add(statement);
  }
  dropStatements(initializer, lifted);
}

function dropStatements({ body }: Method, dropped: Set<Node>): void {
  if (body?.kind === 'block') body.statements = body.statements.filter((statement) => !dropped.has(statement));
}

function dropEnumParameters(constructor: Method): void {
  constructor.parameters = constructor.parameters.slice(ENUM_ARGUMENTS);
  constructor.delegation?.args.splice(0, ENUM_ARGUMENTS);
}

function isSame(a: Node, b: Node): boolean {
  const shape = (node: Node): string =>
    JSON.stringify(node, (name, value: unknown) => (name === 'start' || name === 'end' ? undefined : value));
  return shape(a) === shape(b);
}
