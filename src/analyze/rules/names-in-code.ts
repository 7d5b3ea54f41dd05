// The names that code uses, from its lowered form, so that comments and strings do not count.
import type { Project } from '../project/project';
import type { ClassDeclaration, Declaration, Method, Node, TypeRef, Variable } from '../syntax/ir';
import { someNode } from '../syntax/walk';

type NameTest = (name: string) => boolean;

function typeNames(type: TypeRef | undefined, test: NameTest): boolean {
  return !!type && (test(type.name) || type.args.some((argument) => typeNames(argument, test)));
}

/** Whether an expression or a body names a variable, a member or a type that passes the test. */
export function nodeNames(root: Node | undefined, test: NameTest): boolean {
  return someNode(
    root,
    (node) =>
      ('name' in node && test(node.name)) || (node.kind !== 'literal' && 'type' in node && typeNames(node.type, test)),
  );
}

function classNames(declaration: ClassDeclaration, test: NameTest): boolean {
  const { superclass, interfaces, fields, constructors, initializers, methods } = declaration;
  const inHeader = (one: Declaration): boolean => [one, ...one.annotations].some(({ name }) => test(name));
  const inVariable = (one: Variable): boolean =>
    inHeader(one) || typeNames(one.type, test) || nodeNames(one.value, test);
  const inMethod = (one: Method): boolean =>
    inHeader(one) || typeNames(one.returns, test) || one.parameters.some(inVariable) || nodeNames(one.body, test);
  return (
    inHeader(declaration) ||
    [superclass, ...interfaces].some((type) => typeNames(type, test)) ||
    fields.some(inVariable) ||
    [...constructors, ...initializers, ...methods].some(inMethod)
  );
}

export function fileNames(file: string, test: NameTest, { classes }: Project): boolean {
  return classes.parsed(file).classes.some(({ declaration }) => classNames(declaration, test));
}
