// What the Kotlin compiler makes of properties and default arguments.
import { has, type FieldDescription, type MethodDescription } from '../../model/class-description';
import { UNKNOWN_VALUE } from '../../model/java-value';
import { accessorName } from '../project/accessors';
import { annotationOf, type Variable } from '../syntax/ir';
import { withModifiers, type Describer } from './describer';
import { accessorOf, defaultConstructor, describeField, describeMethod, type Members } from './members';

export function kotlinMembers(describer: Describer): Members {
  const { declaration } = describer.owner;
  const primary = declaration.constructors.find(({ isPrimary }) => isPrimary);
  const properties = declaration.fields.map((property) =>
    propertyMembers(property, !!primary?.parameters.some(({ start }) => start === property.start), describer),
  );
  const companion = declaration.classes.find(({ modifiers }) => modifiers.includes('companion'));
  const statics = (companion?.methods ?? []).filter((method) => annotationOf(method, 'JvmStatic'));
  const constructors = declaration.constructors.map((constructor) => describeMethod(constructor, describer, true));
  return {
    fields: properties.flatMap(({ fields }) => fields),
    methods: [
      ...properties.flatMap(({ methods }) => methods),
      ...[
        ...declaration.methods,
        ...statics.map((method) => ({ ...method, modifiers: [...method.modifiers, 'static'] })),
      ]
        .filter(({ receiver }) => !receiver)
        .map((method) => describeMethod(method, describer)),
    ],
    constructors: [...constructors, ...generatedConstructors(constructors, describer)],
  };
}

function generatedConstructors(declared: MethodDescription[], describer: Describer): MethodDescription[] {
  const { declaration } = describer.owner;
  if (declaration.kind === 'interface') return [];
  const self = describer.member(declaration);
  if (declared.length === 0) {
    return [{ ...defaultConstructor(self), modifiers: [declaration.kind === 'object' ? 'private' : 'public'] }];
  }
  const primary = declared.find(({ isPrimary }) => isPrimary);
  const hasAllDefaults = !!primary?.parameters.length && primary.parameters.every((parameter) => parameter.default);
  if (!hasAllDefaults || declared.some(({ parameters }) => parameters.length === 0)) return [];
  return [{ ...defaultConstructor(primary), annotations: primary.annotations }];
}

function propertyMembers(
  property: Variable,
  isParameter: boolean,
  describer: Describer,
): { fields: FieldDescription[]; methods: MethodDescription[] } {
  const { annotations, modifiers, name } = property;
  const { declaration } = describer.owner;
  // An annotation with no target goes to the constructor's parameter, if there is one. @Transient cannot go there.
  const on = (target: string): FieldDescription['annotations'] =>
    describer.annotations(
      annotations.filter(
        (one) =>
          (one.target ??
            (isParameter && !/^(?:Transient|JsonIgnore|(?:One|Many)To\w+)$/.test(one.name) ? 'param' : 'field')) ===
          target,
      ),
    );
  const described = describeField(property, describer);
  const given = declaration.constructors
    .find(({ isPrimary }) => isPrimary)
    ?.parameters.find((one) => isParameter && one.name === name);
  const initial = given?.value ? describeField(given, describer).initial : described.initial;
  const isExposed = !!annotationOf(property, 'JvmField') || modifiers.includes('lateinit');
  const field: FieldDescription = withModifiers(
    {
      ...described,
      initial,
      annotations: on('field'),
      modifiers: isExposed ? described.modifiers : ['private', ...described.modifiers.filter((one) => one === 'final')],
    },
    ...(annotationOf(property, 'Transient') ? (['transient'] as const) : []),
    ...(modifiers.includes('const') ? (['static'] as const) : []),
  );
  const isStored =
    !modifiers.includes('computed') && !modifiers.includes('abstract') && declaration.kind !== 'interface';
  if (has(described, 'private') || annotationOf(property, 'JvmField') || has(field, 'static')) {
    return { fields: isStored ? [field] : [], methods: [] };
  }

  const isFlag = /^is[^a-z]/.test(name);
  const access = described.modifiers.filter((one) => one !== 'final');
  const getter = {
    ...accessorOf(field, 'getter', isFlag ? name : accessorName('get', name)),
    modifiers: access,
    annotations: on('get'),
  };
  const setter = {
    ...accessorOf(field, 'setter', accessorName('set', isFlag ? name.slice(2) : name)),
    modifiers: access,
    annotations: on('set'),
  };
  const setters = modifiers.includes('final') ? [] : [setter];
  if (isStored) return { fields: [field], methods: [getter, ...setters] };
  const parameters = setter.parameters.map((parameter) => ({ ...parameter, assignsTo: undefined }));
  return {
    fields: [],
    methods: [
      { ...getter, returnsField: undefined, returnsValue: modifiers.includes('nullable') ? undefined : UNKNOWN_VALUE },
      ...setters.map((one) => ({ ...one, parameters, mayChange: 'any' as const })),
    ],
  };
}
