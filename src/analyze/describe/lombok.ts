// The members that Lombok generates.
import { constantOf, findAnnotation, has } from '../../model/class-description';
import type {
  AnnotationDescription,
  FieldDescription,
  Member,
  MethodDescription,
  Modifier,
} from '../../model/class-description';
import { isBefore } from '../../model/serializer-facts';
import { accessorName } from '../project/accessors';
import { hasLombokSetting } from '../project/lombok';
import { withModifiers, type Describer } from './describer';
import { accessorOf } from './members';

const ACCESS: Readonly<Record<string, Modifier[] | undefined>> = {
  PUBLIC: ['public'],
  PROTECTED: ['protected'],
  PRIVATE: ['private'],
  PACKAGE: [],
  MODULE: [],
  NONE: undefined,
};

const COPIED_TO_SETTER =
  /^(?:JacksonInject|Json(?:Alias|Format|Ignore|IgnoreProperties|Property|Setter|SubTypes|TypeInfo|Unwrapped|View|Deserialize))$/;

/** Undefined for `AccessLevel.NONE`. */
function accessOf(annotation: AnnotationDescription, attribute: string): Modifier[] | undefined {
  return ACCESS[constantOf(annotation, attribute) ?? 'PUBLIC'];
}

export function lombokField(field: FieldDescription, owner: Member): FieldDescription {
  const [value, defaults] = [findAnnotation(owner, 'Value'), findAnnotation(owner, 'FieldDefaults')];
  if (has(field, 'static') || (!value && !defaults)) return field;
  const hasAccess =
    (['public', 'protected', 'private'] as const).some((one) => has(field, one)) ||
    findAnnotation(field, 'PackagePrivate');
  const access = hasAccess ? [] : (ACCESS[constantOf(defaults, 'level') ?? (value ? 'PRIVATE' : 'NONE')] ?? []);
  const isFinal = (!!value || constantOf(defaults, 'makeFinal') === 'true') && !findAnnotation(field, 'NonFinal');
  return withModifiers(field, ...access, ...(isFinal ? (['final'] as const) : []));
}

export function lombokConstructor(
  constructor: MethodDescription,
  generatedBy: string,
  owner: Member,
  describer: Describer,
): MethodDescription {
  const { project } = describer;
  const annotation = findAnnotation(owner, generatedBy)!;
  const isHidden = annotation.values.staticName ?? annotation.values.staticConstructor;
  const modifiers = isHidden
    ? ['private' as const]
    : generatedBy.endsWith('Builder')
      ? []
      : (accessOf(annotation, 'access') ?? []);
  // The constructor of @SuperBuilder takes the builder.
  const parameters =
    generatedBy === 'SuperBuilder'
      ? [{ name: 'b', type: { name: `${describer.owner.name}$${owner.name}Builder`, args: [] }, annotations: [] }]
      : constructor.parameters.map((parameter) => ({ ...parameter, annotations: [] }));
  // Lombok named the parameters unasked in the days of Spring Boot 1.
  const namesParameters =
    parameters.length > 0 &&
    generatedBy !== 'SuperBuilder' &&
    (isBefore(project.modules.of(describer.owner.unit.file).versions.boot, 2) ||
      hasLombokSetting(/addConstructorProperties\s*=\s*true/i, project));
  const names = {
    name: 'ConstructorProperties',
    package: 'java.beans',
    values: { value: parameters.map(({ name }) => ({ kind: 'constant' as const, text: name })) },
  };
  const given = (annotation.values.onConstructor_ ?? annotation.values.onConstructor ?? []).flatMap(annotationsIn);
  return {
    ...constructor,
    modifiers,
    parameters,
    annotations: [...given, ...(namesParameters ? [names] : [])],
    mayChange: generatedBy === 'SuperBuilder' ? 'any' : [],
  };
}

/** `onMethod_ = @JsonIgnore`, or `onMethod = @__(@JsonIgnore)`. */
function annotationsIn(value: AnnotationDescription['values'][string][number]): AnnotationDescription[] {
  if (value.kind !== 'annotation') return [];
  return /^_+$/.test(value.annotation.name)
    ? (value.annotation.values.value ?? []).flatMap(annotationsIn)
    : [value.annotation];
}

export function lombokAccessors(
  fields: FieldDescription[],
  declared: MethodDescription[],
  owner: Member,
  describer: Describer,
): MethodDescription[] {
  const taken = new Set(declared.map(({ name, parameters }) => `${name.toLowerCase()} ${parameters.length}`));
  return fields
    .filter((field) => !has(field, 'static'))
    .flatMap((field) =>
      (['getter', 'setter'] as const).flatMap((kind) => {
        const own = kind === 'getter' ? 'Getter' : 'Setter';
        const annotation =
          findAnnotation(field, own) ??
          findAnnotation(owner, own) ??
          findAnnotation(owner, 'Data') ??
          (kind === 'getter' ? findAnnotation(owner, 'Value') : undefined);
        const modifiers = annotation && accessOf(annotation, 'value');
        if (!modifiers || (kind === 'setter' && has(field, 'final'))) return [];
        const options = findAnnotation(field, 'Accessors') ?? findAnnotation(owner, 'Accessors');
        const names = namesOf(
          field,
          kind,
          constantOf(options, 'fluent') === 'true' ||
            hasLombokSetting(/accessors\.fluent\s*=\s*true/i, describer.project),
        );
        if (names.some((name) => taken.has(`${name.toLowerCase()} ${kind === 'getter' ? 0 : 1}`))) return [];
        const given = (annotation.values.onMethod_ ?? annotation.values.onMethod ?? []).flatMap(annotationsIn);
        const copied =
          kind === 'setter' && copiesToSetters(describer)
            ? field.annotations.filter(({ name }) => COPIED_TO_SETTER.test(name))
            : [];
        const accessor = { ...accessorOf(field, kind, names[0]!), modifiers, annotations: [...given, ...copied] };
        const isChained =
          kind === 'setter' && (constantOf(options, 'chain') ?? constantOf(options, 'fluent')) === 'true';
        return isChained ? { ...accessor, returns: { name: describer.owner.name, args: [] } } : accessor;
      }),
    );
}

/** The name that Lombok gives, and then the others that make it leave the accessor out if a method has them. */
function namesOf({ name, type }: FieldDescription, kind: 'getter' | 'setter', isFluent: boolean): string[] {
  if (isFluent) return [name];
  const isFlag = !!type?.primitive && type.name === 'java.lang.Boolean';
  const stems = isFlag && /^is[^a-z]/.test(name) ? [name.slice(2), name] : [name];
  const prefixes = kind === 'setter' ? ['set'] : isFlag ? ['is', 'get'] : ['get'];
  return stems.flatMap((stem) => prefixes.map((prefix) => accessorName(prefix, stem)));
}

/** Lombok stopped copying Jackson's annotations unasked in 1.18.40, which came with Boot 3.4.10 and 3.5.6. */
function copiesToSetters({ owner, project }: Describer): boolean {
  const { boot } = project.modules.of(owner.unit.file).versions;
  const isOlder = !boot || isBefore(boot, 3, 4, 10) || (!isBefore(boot, 3, 5) && isBefore(boot, 3, 5, 6));
  return isOlder || hasLombokSetting(/copyJacksonAnnotationsToAccessors\s*=\s*true/i, project);
}
