// The members that the source spells out.
import type {
  ClassDescription,
  ConstantDescription,
  FieldDescription,
  Member,
  MethodDescription,
  ParameterDescription,
} from '../../model/class-description';
import type { JavaValue } from '../../model/java-value';
import { knownType } from '../project/known-types';
import type { ClassDeclaration, Method, Variable } from '../syntax/ir';
import type { Describer } from './describer';
import { effectsOf } from './effects';
import { initialValue, resultValue } from './initial-values';

export const CONSTRUCTOR = '<init>';

export type Members = Pick<ClassDescription, 'fields' | 'methods' | 'constructors'>;

export function describeField(field: Variable, describer: Describer): FieldDescription {
  const type = describer.typeOf(field.type, field);
  const initial = field.value && initialValue(field.value, type, describer);
  const inferred =
    initial?.kind === 'scalar'
      ? { ...knownType(initial.type), primitive: initial.type !== 'java.lang.String' }
      : undefined;
  return { ...describer.member(field), type: type ?? inferred, initial };
}

/** Only the bodies that a serializer may run are followed, since reading a body parses it. */
function mayBeCalled(
  { name, parameters, annotations, modifiers }: Method,
  { kind, fields }: ClassDeclaration,
): boolean {
  if (annotations.some((annotation) => /^J(?:son|SON)/.test(annotation.name))) return true;
  if (modifiers.includes('static')) return false;
  if (parameters.length === 1) return name.startsWith('set');
  return (
    parameters.length === 0 &&
    (/^(?:get|is|toString$)/.test(name) || (kind === 'record' && fields.some((field) => field.name === name)))
  );
}

export function describeMethod(method: Method, describer: Describer, isConstructor = false): MethodDescription {
  const { owner, project } = describer;
  const isFollowed = isConstructor || mayBeCalled(method, owner.declaration);
  const effects =
    isFollowed && (method.body ?? (isConstructor && !owner.compiled)) ? effectsOf(method, owner, project) : undefined;
  const parameters = method.parameters.map((parameter, index): ParameterDescription => {
    const type = describer.typeOf(parameter.type, parameter, method);
    return {
      name: parameter.name,
      type,
      annotations: describer.annotations(parameter.annotations.filter(({ target = 'param' }) => target === 'param')),
      assignsTo: effects?.assignsTo[index],
      ...(describer.isKotlin && {
        isNonNull: !parameter.modifiers.includes('nullable') && !type?.variable,
        default: parameter.value && initialValue(parameter.value, type, describer),
      }),
    };
  });
  return {
    ...describer.member(method),
    ...(isConstructor
      ? { name: CONSTRUCTOR, isPrimary: method.isPrimary }
      : { returns: describer.typeOf(method.returns, method, method) }),
    parameters,
    returnsField: effects?.returnsField,
    returnsValue: effects && resultValue(effects.results, describer.typeOf(method.returns, method, method), describer),
    mayChange: effects?.mayChange ?? 'any',
  };
}

/** A getter or a setter that is generated for a field. */
export function accessorOf(field: FieldDescription, kind: 'getter' | 'setter', name: string): MethodDescription {
  const { type, location } = field;
  const common = { name, location, modifiers: ['public' as const], annotations: [], mayChange: [] };
  return kind === 'getter'
    ? { ...common, parameters: [], returns: type, returnsField: field.name }
    : {
        ...common,
        parameters: [{ name: field.name, type, assignsTo: field.name, annotations: [] }],
        returns: { ...knownType('Void'), primitive: true },
      };
}

export function defaultConstructor({ modifiers, location }: Member): MethodDescription {
  const access = modifiers.filter((one) => one === 'public' || one === 'protected' || one === 'private');
  return { name: CONSTRUCTOR, modifiers: access, annotations: [], parameters: [], mayChange: [], location };
}

export function describeConstants({ constructors }: Members, describer: Describer): ConstantDescription[] {
  return describer.owner.declaration.enumConstants.map(({ name, annotations, args, body, bodyClass }) => {
    const [only, other] = constructors.filter(({ parameters }) => parameters.length === args.length);
    const fields: Record<string, JavaValue> = {};
    for (const [index, { assignsTo, type }] of (other ? [] : (only?.parameters ?? [])).entries()) {
      if (assignsTo) fields[assignsTo] = initialValue(args[index]!, type, describer);
    }
    return { name, annotations: describer.annotations(annotations), hasBody: !!(body ?? bodyClass), fields };
  });
}
