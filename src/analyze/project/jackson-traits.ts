// What Jackson makes of the workspace's classes, with Lombok's and Kotlin's generated members counted in.
import type { JsonSettings } from '../../model/definitions';
import { annotationOf, attributeOf, type Declaration, type Variable } from '../syntax/ir';
import { accessorName } from './accessors';
import { hasAnnotationLike, storedFields } from './class-traits';
import type { Classes, ProjectClass } from './classes';
import { isType } from './known-types';

/** These only format values or leave nulls out. Any other Jackson annotation may change what is written and read. */
const INFLUENTIAL = /^(?:Json(?!Format$|Include$|PropertyOrder$|PropertyDescription$)|Jackson)/;

function isPlain(declaration: Declaration): boolean {
  return declaration.annotations.every(({ name, args }) => {
    if (name === 'JsonIgnoreProperties') return !args.value;
    return !INFLUENTIAL.test(name) || (name === 'JsonProperty' && !args.access);
  });
}

/** The fields that Jackson is certain to write and read in its ordinary way. */
export function plainProperties(
  type: ProjectClass,
  { fieldAccess }: JsonSettings,
  classes: Classes,
): { owner: ProjectClass; field: Variable }[] {
  const lineage = classes.lineage(type);
  const methods = lineage.flatMap(({ declaration }) => declaration.methods);
  if (
    !lineage.every(({ declaration }) => isPlain(declaration)) ||
    methods.some((method) => annotationOf(method, 'JsonValue'))
  ) {
    return [];
  }
  return lineage.flatMap((owner) => {
    const { declaration, unit } = owner;
    const hasGetters = declaration.kind === 'record' || !!annotationOf(declaration, 'Data', 'Getter', 'Value');
    const isFluent = !!annotationOf(declaration, 'Accessors')?.args.fluent;
    const fields = storedFields(owner).filter((field) => {
      const accessors = methods.filter(({ name }) =>
        ['get', 'set'].some((prefix) => name === accessorName(prefix, field.name)),
      );
      const isPublic =
        unit.language === 'kotlin' ? !field.modifiers.includes('private') : field.modifiers.includes('public');
      const isVisible =
        fieldAccess === true ||
        isPublic ||
        (hasGetters && !isFluent) ||
        accessors.some(({ name }) => name.startsWith('get'));
      return isVisible && [field, ...accessors].every(isPlain);
    });
    return fields.map((field) => ({ owner, field }));
  });
}

export function hasOwnTypeInfo(owner: ProjectClass, classes: Classes): boolean {
  return classes.lineage(owner).some(({ declaration }) => annotationOf(declaration, 'JsonTypeInfo', 'JsonSerialize'));
}

export function isFinal({ declaration, unit }: ProjectClass): boolean {
  // Kotlin's all-open plug-in opens entities and Spring components.
  if (
    unit.language === 'kotlin' &&
    hasAnnotationLike(declaration, /Entity|Embeddable|MappedSuperclass|Component|Open/)
  ) {
    return false;
  }
  return (
    declaration.kind === 'record' || declaration.modifiers.includes('final') || !!annotationOf(declaration, 'Value')
  );
}

/** Whether a mapper with no further module is certain to find no way to construct the class. */
export function lacksCreator(owner: ProjectClass, classes: Classes): boolean {
  const { declaration, unit } = owner;
  const { constructors, methods, classes: nested } = declaration;
  if (
    declaration.kind !== 'class' ||
    constructors.length === 0 ||
    !classes.lineage(owner).every((one) => isPlain(one.declaration))
  ) {
    return false;
  }
  // Kotlin's no-arg plug-in adds a constructor to classes with annotations of the project's choice.
  if (unit.language === 'kotlin' && declaration.annotations.length > 0) return false;
  const members = [...constructors, ...methods, ...nested.flatMap((one) => one.methods)];
  return (
    !members.some((member) =>
      annotationOf(member, 'JsonCreator', 'ConstructorProperties', 'JsonValue', 'Jacksonized'),
    ) &&
    !constructors.some(({ parameters }) =>
      parameters.every((parameter) => parameter.value ?? annotationOf(parameter, 'JsonProperty')),
    )
  );
}

export function ignoresUnknownProperties(owner: ProjectClass, classes: Classes): boolean {
  return classes.lineage(owner).some(({ declaration }) => {
    const [value] = attributeOf(annotationOf(declaration, 'JsonIgnoreProperties'), 'ignoreUnknown');
    return value?.kind === 'literal' && value.value === 'true';
  });
}

/** Every name that Jackson may accept or knowingly ignore; for an enum, its constants. Undefined where that is not knowable. */
export function acceptedNames(owner: ProjectClass, classes: Classes): string[] | undefined {
  const declarations = classes.lineage(owner).map(({ declaration }) => declaration);
  const members = declarations.flatMap(({ fields, methods, constructors }) => [
    ...fields,
    ...methods,
    ...constructors,
    ...constructors.flatMap(({ parameters }) => parameters),
  ]);
  if (owner.declaration.kind === 'enum') {
    return /@(?:\w+\.)*Json/.test(owner.unit.text)
      ? undefined
      : owner.declaration.enumConstants.map(({ name }) => name);
  }
  const hasForeignParent = classes.lineage(owner).some((one) => {
    const parent = classes.superclassOf(one);
    return parent && !classes.of(parent) && !isType(parent, 'Object');
  });
  const isKnown = (member: Declaration): boolean =>
    !hasAnnotationLike(member, INFLUENTIAL) ||
    member.annotations.every(({ name }) => !INFLUENTIAL.test(name) || name === 'JsonIgnore');
  if (hasForeignParent || !declarations.every(isPlain) || !members.every(isKnown)) return undefined;

  const fields = declarations.flatMap((declaration) =>
    declaration.fields.filter(({ modifiers }) => !modifiers.includes('static')),
  );
  const accessors = declarations
    .flatMap(({ methods }) => methods)
    .filter(
      (method) =>
        /^set./.test(method.name) ||
        (/^(?:get|is)./.test(method.name) &&
          (annotationOf(method, 'JsonIgnore') ?? /List|Set|Map|Collection/.test(method.returns?.name ?? ''))),
    );
  const stems = [
    ...fields.flatMap((field) => [accessorName('', field.name), field.name.replace(/^is(?=[A-Z])/, '')]),
    ...accessors.map(({ name }) => name.replace(/^(?:set|get|is)/, '')),
  ];
  // Jackson 2 lowers all the capitals that a name starts with, and Jackson 3 only a single one.
  const spellings = stems.flatMap((stem) => [
    stem.replace(/^[A-Z]+/, (start) => start.toLowerCase()),
    stem.replace(/^[A-Z](?![A-Z])/, (start) => start.toLowerCase()),
  ]);
  return [...new Set([...fields.map(({ name }) => name), ...spellings])];
}
