// A class file in the form that source lowers to, so that there is one evaluator. Spans are offsets into the file.
import { beforeLastDot } from '../../model/java-types';
import {
  emptyClass,
  type ClassDeclaration,
  type Declaration,
  type Method,
  type Unit,
  type Variable,
} from '../syntax/ir';
import { annotationsOf, parameterAnnotationsOf } from './annotations';
import { ClassFileError } from './byte-reader';
import { hasAccess, type Attributes, type ClassFile, type CompiledMember } from './class-file';
import { liftInitializers } from './initializers';
import { codeOf } from './instructions';
import { isLambdaBody, lowerBody, type LoweredBody } from './lower-body';
import { takesAnyNumber } from './lower-calls';
import { constantNode, typedLiteral } from './nodes';
import { classSignature, fieldType, isWide, methodSignature, plainType } from './signatures';

const MODIFIERS = ['public', 'protected', 'private', 'static', 'final', 'abstract'] as const;
const IMPLIED_SUPERCLASSES = ['java.lang.Object', 'java.lang.Record', 'java.lang.Enum'];

/** The unit has one class, whose name has its outer classes too, as `Outer$Inner`. Throws ClassFileError. */
export function lowerClassFile(file: ClassFile, path: string): Unit {
  const classes = [lowerClass(file)];
  return {
    file: path,
    language: 'class',
    text: '',
    lineStarts: [0],
    package: beforeLastDot(file.name),
    packageEnd: 0,
    imports: [],
    classes,
    aliases: new Map(),
    comments: [],
  };
}

function lowerClass(file: ClassFile): ClassDeclaration {
  const name = file.name.slice(file.name.lastIndexOf('.') + 1);
  const signature = signatureOf(file, file);
  const generic = signature === undefined ? undefined : classSignature(signature);
  const [superclass, ...interfaces] =
    generic?.supertypes ?? [file.superclass ?? 'java.lang.Object', ...file.interfaces].map(plainType);
  const kind = kindOf(file);
  // A bridge only passes a call on, and a lambda is lowered inside the method that makes it.
  const methods = file.methods.filter((method) => !hasAccess(method, 'bridge') && !isLambdaBody(method));
  const lowered = (test: (name: string) => boolean): Method[] =>
    methods.filter((one) => test(one.name)).map((one) => lowerMethod(one, name, file));
  const declaration: ClassDeclaration = {
    ...emptyClass(name, { start: 0, end: 1 }, kind),
    ...declarationOf({ ...file, name, offset: 0 }, file),
    typeParameters: generic?.typeParameters ?? [],
    superclass: superclass && !IMPLIED_SUPERCLASSES.includes(superclass.name) ? superclass : undefined,
    interfaces,
    fields: file.fields.filter((field) => !hasAccess(field, 'enum')).map((field) => lowerField(field, file)),
    methods: lowered((one) => !one.startsWith('<')),
    constructors: lowered((one) => one === '<init>'),
    initializers: lowered((one) => one === '<clinit>'),
    enumConstants: file.fields
      .filter((field) => hasAccess(field, 'enum'))
      .map((field) => ({ ...declarationOf(field, file), args: [] })),
  };
  liftInitializers(declaration, file.name);
  return declaration;
}

function kindOf(file: ClassFile): ClassDeclaration['kind'] {
  if (hasAccess(file, 'interface')) return 'interface';
  return file.superclass === 'java.lang.Enum' ? 'enum' : file.superclass === 'java.lang.Record' ? 'record' : 'class';
}

function signatureOf({ attributes }: { attributes: Attributes }, { pool }: ClassFile): string | undefined {
  const index = attributes.get('Signature')?.u2();
  return index === undefined ? undefined : pool.text(index);
}

function declarationOf(member: Omit<CompiledMember, 'descriptor'>, { pool }: ClassFile): Declaration {
  const { name, offset, attributes } = member;
  const modifiers = MODIFIERS.filter((flag) => hasAccess(member, flag));
  return {
    name,
    start: offset,
    end: offset + 1,
    annotations: annotationsOf(attributes, pool),
    modifiers: [...modifiers, ...(hasAccess(member, 'synthetic') ? ['synthetic'] : [])],
  };
}

function lowerField(field: CompiledMember, file: ClassFile): Variable {
  const declaration = declarationOf(field, file);
  const type = fieldType(signatureOf(field, file) ?? field.descriptor);
  const constant = field.attributes.get('ConstantValue')?.u2();
  if (hasAccess(field, 'transient')) declaration.modifiers.push('transient');
  const span = { start: declaration.start, end: declaration.end };
  return {
    ...declaration,
    type,
    value: constant === undefined ? undefined : typedLiteral(constantNode(file.pool.constant(constant), span), type),
  };
}

function lowerMethod(member: CompiledMember, className: string, file: ClassFile): Method {
  const { descriptor, attributes, offset } = member;
  const erased = methodSignature(descriptor);
  const generic = methodSignature(signatureOf(member, file) ?? descriptor);
  const annotations = parameterAnnotationsOf(attributes, file.pool);
  const names = parameterNames(member, file);
  // Signatures and annotations leave out the parameters that the compiler puts first.
  const fromEnd = <Item>(items: Item[], index: number): Item | undefined =>
    items[index - erased.parameters.length + items.length];
  const parameters = erased.parameters.map((type, index): Variable => ({
    name: names[index]!,
    start: offset + 1,
    end: offset + 2,
    type: fromEnd(generic.parameters, index) ?? type,
    annotations: fromEnd(annotations, index) ?? [],
    modifiers: index === names.length - 1 && takesAnyNumber(type) ? ['vararg'] : [],
  }));
  const isMethod = !member.name.startsWith('<');
  const method: Method = {
    ...declarationOf(member, file),
    ...(!isMethod && { name: className }),
    typeParameters: generic.typeParameters,
    parameters,
    returns: isMethod ? generic.returns : undefined,
    descriptor,
  };
  const code = attributes.get('Code');
  if (!code) return method;

  let lowered: Partial<LoweredBody> | undefined;
  const lower = (): Partial<LoweredBody> => (lowered ??= tryLowering(member, names, file));
  return Object.defineProperties(Object.assign(method, { bodySpan: { start: code.position, end: code.end } }), {
    body: { get: () => lower().body, configurable: true },
    delegation: { get: () => (member.name === '<init>' ? lower().delegation : undefined), configurable: true },
  });
}

/** A method whose code cannot be followed has a `bodySpan` and no body. */
function tryLowering(member: CompiledMember, names: string[], file: ClassFile): Partial<LoweredBody> {
  try {
    return lowerBody(member, names, file);
  } catch (error) {
    if (error instanceof ClassFileError) return {};
    throw error;
  }
}

function parameterNames(member: CompiledMember, file: ClassFile): string[] {
  const { parameters } = methodSignature(member.descriptor);
  const reader = member.attributes.get('MethodParameters');
  const declared = reader
    ?.list(() => [reader.u2(), reader.u2()][0]!, reader.u1())
    .map((index) => (index === 0 ? undefined : file.pool.text(index)));
  const variables = declared || parameters.length === 0 ? [] : (codeOf(member, file)?.variables ?? []);
  let slot = hasAccess(member, 'static') ? 0 : 1;
  return parameters.map((type, index) => {
    const name = declared?.[index] ?? variables.find((one) => one.slot === slot && one.start === 0)?.name;
    slot += isWide(type) ? 2 : 1;
    return name ?? `arg${index}`;
  });
}
