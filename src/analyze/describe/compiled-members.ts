// A class file already has every generated member. This leaves out those that the compiler made for itself.
import type { MethodDescription } from '../../model/class-description';
import { UNKNOWN_VALUE } from '../../model/java-value';
import { annotationOf, type ClassDeclaration, type Declaration } from '../syntax/ir';
import type { Describer } from './describer';
import { describeField, describeMethod, type Members } from './members';

const isDeclared = ({ modifiers }: Declaration): boolean => !modifiers.includes('synthetic');

export function isCompiledKotlin(declaration: ClassDeclaration): boolean {
  return annotationOf(declaration, 'Metadata')?.qualifier === 'kotlin';
}

export function compiledMembers(describer: Describer, isInner: boolean): Members {
  const { declaration } = describer.owner;
  const fields = declaration.fields.filter(isDeclared).map((field) => describeField(field, describer));
  const constructors = declaration.constructors
    .filter(isDeclared)
    .map((constructor) => describeMethod(constructor, describer, true))
    .map((constructor) => (isInner ? { ...constructor, parameters: constructor.parameters.slice(1) } : constructor));
  const components = fields.filter(({ modifiers }) => !modifiers.includes('static')).map(({ name }) => name);
  const isCanonical = ({ parameters }: MethodDescription): boolean =>
    parameters.map(({ name }) => name).join() === components.join();
  return {
    fields,
    methods: declaration.methods.filter(isDeclared).map((method) => describeMethod(method, describer)),
    constructors: isCompiledKotlin(declaration)
      ? kotlinConstructors(constructors, declaration)
      : constructors.map((one) => (declaration.kind === 'record' ? { ...one, isPrimary: isCanonical(one) } : one)),
  };
}

/** Kotlin writes its primary constructor first. Only its metadata says which parameters have defaults, so any may. */
function kotlinConstructors(constructors: MethodDescription[], declaration: ClassDeclaration): MethodDescription[] {
  const hasDefaults = declaration.constructors.some(({ descriptor }) =>
    descriptor?.endsWith('ILkotlin/jvm/internal/DefaultConstructorMarker;)V'),
  );
  return constructors.map((constructor, index) =>
    index > 0
      ? constructor
      : {
          ...constructor,
          isPrimary: true,
          parameters: constructor.parameters.map((one) => ({
            ...one,
            default: hasDefaults ? UNKNOWN_VALUE : undefined,
          })),
        },
  );
}
