import { has, type FieldDescription, type MethodDescription } from '../../model/class-description';
import { withModifiers, type Describer } from './describer';
import { lombokAccessors, lombokConstructor, lombokField } from './lombok';
import { accessorOf, defaultConstructor, describeField, describeMethod, type Members } from './members';

export function javaMembers(describer: Describer): Members {
  const { declaration } = describer.owner;
  const self = describer.member(declaration);
  const fields = declaration.fields.map((field) => lombokField(describeField(field, describer), self));
  const components = declaration.kind === 'record' ? fields.filter((field) => !has(field, 'static')) : undefined;

  const methods = declaration.methods.map((method) => {
    const described = describeMethod(method, describer);
    if (declaration.kind !== 'interface' || has(described, 'private')) return described;
    return withModifiers(described, 'public', ...((method.bodySpan ?? method.body) ? [] : (['abstract'] as const)));
  });
  const constructors = declaration.constructors.map((constructor) => {
    const described = describeMethod(constructor, describer, true);
    if (components) {
      return recordConstructor(described, components, constructor.generatedBy ? defaultConstructor(self) : described);
    }
    return constructor.generatedBy ? lombokConstructor(described, constructor.generatedBy, self, describer) : described;
  });
  const needsDefault = constructors.length === 0 && declaration.kind !== 'interface';
  return {
    fields,
    methods: [
      ...methods,
      ...(components ? recordAccessors(components, methods) : lombokAccessors(fields, methods, self, describer)),
    ],
    constructors: needsDefault ? [defaultConstructor(self)] : constructors,
  };
}

function recordConstructor(
  constructor: MethodDescription,
  components: FieldDescription[],
  { modifiers }: MethodDescription,
): MethodDescription {
  const { parameters } = constructor;
  const isPrimary =
    parameters.length === components.length && parameters.every(({ name }, index) => name === components[index]!.name);
  return { ...constructor, modifiers, isPrimary };
}

/** The annotations of a component go to its field, its accessor and its parameter. */
function recordAccessors(components: FieldDescription[], declared: MethodDescription[]): MethodDescription[] {
  return components
    .filter((field) => !declared.some(({ name, parameters }) => name === field.name && parameters.length === 0))
    .map((field) => ({ ...accessorOf(field, 'getter', field.name), annotations: field.annotations }));
}
