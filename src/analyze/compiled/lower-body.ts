import { t } from '../../language/messages';
import type { Method, Node, Span } from '../syntax/ir';
import { ClassFileError } from './byte-reader';
import { hasAccess, type ClassFile, type CompiledMember } from './class-file';
import type { MemberReference } from './constant-pool';
import { codeOf, swallowsExceptions } from './instructions';
import { Locals } from './locals';
import { FlowLowering } from './lower-flow';
import { block, nameNode, opaque } from './nodes';
import { OperandStack } from './operand-stack';
import { isWide, methodSignature } from './signatures';

const MAX_LAMBDAS = 500;

export interface LoweredBody {
  body: Node;
  delegation?: Method['delegation'];
}

/** Throws ClassFileError if the code cannot be followed. */
export function lowerBody(method: CompiledMember, parameterNames: readonly string[], file: ClassFile): LoweredBody {
  const span = { start: method.offset, end: method.offset + 1 };
  const self: Node[] = hasAccess(method, 'static') ? [] : [{ kind: 'this', ...span }];
  return new BodyLowering(file, parameterNames).lower(method, [
    ...self,
    ...parameterNames.map((name) => nameNode(name, span)),
  ]);
}

/** One method, with the lambdas in it. */
class BodyLowering {
  private readonly names: Set<string>;
  private readonly open = new Set<CompiledMember>();
  private lambdas = 0;

  constructor(
    private readonly file: ClassFile,
    parameterNames: readonly string[],
  ) {
    this.names = new Set(parameterNames);
  }

  /** `given` are the first arguments, with `this` if there is one. The others become a lambda's parameters. */
  lower(method: CompiledMember, given: readonly Node[]): LoweredBody & { parameters: string[] } {
    const { file } = this;
    const code = codeOf(method, file);
    if (!code || this.open.has(method)) {
      throw new ClassFileError(t('A lambda in the class file has no body of its own.'));
    }
    const span: Span = { start: code.offset, end: code.offset + (code.instructions.at(-1)?.pc ?? 0) + 1 };
    const locals = new Locals(code.variables, this.names, span);
    const signature = methodSignature(method.descriptor);
    const parameters: string[] = [];
    let slot = 0;
    for (const [index, type] of [
      ...(hasAccess(method, 'static') ? [] : [undefined]),
      ...signature.parameters,
    ].entries()) {
      if (!given[index]) parameters.push(locals.fresh(locals.nameAtStart(slot)));
      locals.bind(slot, { node: given[index] ?? nameNode(parameters.at(-1)!, span), type });
      slot += type && isWide(type) ? 2 : 1;
    }

    const stack = new OperandStack(locals);
    let delegation: Method['delegation'];
    let before: Node[] = [];
    this.open.add(method);
    new FlowLowering(code, signature.returns, {
      file,
      locals,
      lambda: (body, captured, at) => this.lambda(body, captured, at),
      delegate: (target, args, descriptor) => {
        before = stack.statements.splice(0);
        delegation = { target, args, descriptor };
      },
    }).method(stack);
    this.open.delete(method);
    const statements: Node[] = swallowsExceptions(code)
      ? [{ kind: 'try', body: block(stack.statements, span), handlers: [opaque([], span)], ...span }]
      : stack.statements;
    return { parameters, ...withPrelude(before, statements, locals.declarations, delegation, span) };
  }

  private lambda({ owner, name, descriptor }: MemberReference, captured: Node[], span: Span): Node | undefined {
    const method =
      owner === this.file.name
        ? this.file.methods.find((one) => one.name === name && one.descriptor === descriptor)
        : undefined;
    if (!method || !isLambdaBody(method)) return undefined;
    if (++this.lambdas > MAX_LAMBDAS) throw new ClassFileError(t('A method in the class file has too many lambdas.'));
    const { parameters, body } = this.lower(method, captured);
    return { kind: 'lambda', parameters, body, ...span };
  }
}

/** javac names them `lambda$run$0`, and Kotlin `run$lambda$0`. */
export function isLambdaBody(method: CompiledMember): boolean {
  return hasAccess(method, 'private') && /(?:^|\$)lambda[$-]/.test(method.name);
}

/**
 * A constructor may run code before it calls another: it stores what an inner class captures, or works out an
 * argument. The call is evaluated first, so each argument carries the assignments to locals with it.
 */
function withPrelude(
  before: Node[],
  after: Node[],
  declarations: Node[],
  delegation: Method['delegation'],
  span: Span,
): LoweredBody {
  const isCapture = (node: Node): boolean => node.kind === 'assign' && node.target.kind === 'member';
  const prelude = before.filter((node) => !isCapture(node));
  const last = after.at(-1);
  const statements = last?.kind === 'return' && !last.value ? after.slice(0, -1) : after;
  const args = delegation?.args.map((argument) =>
    prelude.length > 0 ? { ...block([...declarations, ...prelude, argument], span), isValue: true } : argument,
  );
  return {
    body: block([...declarations, ...before.filter(isCapture), ...statements], span),
    delegation: delegation && { ...delegation, args: args! },
  };
}
