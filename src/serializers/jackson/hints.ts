// Where Jackson writes a class hint, and so where it expects one.
import { t } from '../../language/messages';
import { has, isConcrete, type AnnotationDescription } from '../../model/class-description';
import type { JavaType } from '../../model/java-types';
import { describe, OBJECT_TYPE } from '../classes';
import { BYTES, containerOf, OBJECT, SCALAR_SAMPLES } from '../jdk-types';
import { classIn, find, NONE, textOf } from './annotations';
import { isFinalContainer } from './containers';
import type { Declared } from './declared';
import type { Mapper, Typing } from './mapper';

export interface Hint {
  /** The constant of `JsonTypeInfo.Id`. */
  use: string;
  /** The constant of `JsonTypeInfo.As`. */
  include: string;
  property: string;
  /** True if the mapper's default typing asks for it, and no annotation. */
  isDefault?: boolean;
  /** True if the mode of default typing is not known, so there may be no hint. */
  isOptional?: boolean;
  /** Whether the object gets the hint as a property too. */
  isVisible?: boolean;
  defaultImpl?: JavaType;
  opaque?: string;
}

const PROPERTIES: Readonly<Record<string, string>> = {
  CLASS: '@class',
  MINIMAL_CLASS: '@c',
  NAME: '@type',
  SIMPLE_NAME: '@type',
};
const INCLUDES: Readonly<Record<string, string>> = {
  'jackson-wrapper-array': 'WRAPPER_ARRAY',
  'jackson-wrapper-object': 'WRAPPER_OBJECT',
};
const OPTIONAL = 'java.util.Optional';
const BOXES = /^java\.lang\.(?:Boolean|Character|Byte|Short|Integer|Long|Float|Double)$/;
const OPEN_SCALARS = /^java\.(?:math\.|util\.Date$|sql\.)/;

export function hintOf({ type, view, annotations, isContainer, mapper }: Declared): Hint | undefined {
  const own = isContainer ? undefined : find(annotations, 'JsonTypeInfo');
  const annotation = own ?? find(view?.annotations ?? NONE, 'JsonTypeInfo');
  if (type.primitive) return undefined;
  if (annotation) {
    const hasResolver = [...annotations, ...(view?.annotations ?? NONE)].some(({ name }) =>
      /^JsonType(?:Id)?Resolver$/.test(name),
    );
    return annotatedHint(annotation, !!own, hasResolver);
  }
  const { hasTyping, typing, encoding, settings } = mapper;
  if (!hasTyping || (typing && !getsHint(type, typing, mapper))) return undefined;
  return {
    use: 'CLASS',
    include: INCLUDES[encoding.dialect ?? ''] ?? 'PROPERTY',
    property: settings.hintProperty ?? '@class',
    isDefault: true,
    isOptional: !typing && type.name !== OBJECT,
    opaque: encoding.dialect ? undefined : t('The form of the class hints is not known.'),
  };
}

function annotatedHint(
  annotation: AnnotationDescription,
  isOnProperty: boolean,
  hasResolver: boolean,
): Hint | undefined {
  const use = textOf(annotation, 'use') ?? 'NONE';
  if (use === 'NONE') return undefined;
  const include = textOf(annotation, 'include') ?? 'PROPERTY';
  const isExternal = include === 'EXTERNAL_PROPERTY';
  const isFollowed =
    Object.hasOwn(PROPERTIES, use) &&
    !hasResolver &&
    !(isExternal && isOnProperty) &&
    !annotation.values.requireTypeIdForSubtypes;
  return {
    use,
    include: isExternal ? 'PROPERTY' : include,
    property: textOf(annotation, 'property') || (PROPERTIES[use] ?? ''),
    isVisible: textOf(annotation, 'visible') === 'true',
    defaultImpl: classIn(annotation, 'defaultImpl'),
    opaque: isFollowed ? undefined : t('This form of @JsonTypeInfo is not analyzed.'),
  };
}

/** Default typing goes by the declared type. At the top level, that is the value's own class. */
function getsHint(declared: JavaType, typing: Typing, mapper: Mapper): boolean {
  if (declared.name === OBJECT || typing === 'EVERYTHING') return true;
  if (typing === 'JAVA_LANG_OBJECT' || declared.name.includes('jackson.databind.')) return false;
  const isArray = declared.name === '[]' || declared.name === BYTES;
  if (isArray && typing === 'OBJECT_AND_NON_CONCRETE') return false;
  const type = innermost(declared, mapper);
  const { name } = type;
  const described = describe(name, mapper.classes);
  const isBox = !!type.primitive || name === BYTES || BOXES.test(name);
  switch (typing) {
    case 'OBJECT_AND_NON_CONCRETE':
    case 'NON_CONCRETE_AND_ARRAYS':
      if (described) {
        return (
          !isConcrete(described) || (described.kind === 'enum' && described.methods.some((one) => has(one, 'abstract')))
        );
      }
      return containerOf(name) ? !!containerOf(name)!.usually : !SCALAR_SAMPLES.has(name) && name !== OPTIONAL;
    case 'spring-2.7.2':
      return !isBox;
    case 'spring':
      return !isBox && described?.kind !== 'enum' && !(name.startsWith('java') && isFinal(name, mapper));
    default:
      if (typing === 'redisson' && name === 'java.lang.Long' && !type.primitive) return true;
      if (described?.kind === 'enum' && typing === 'NON_FINAL_AND_ENUMS') return true;
      return !isFinal(name, mapper) || (described?.kind === 'record' && typing === 'NON_FINAL_AND_RECORDS');
  }
}

function innermost(type: JavaType, mapper: Mapper): JavaType {
  const isWrapper = type.name === '[]' || (type.name === OPTIONAL && mapper.has('Jdk8Module'));
  return isWrapper ? innermost(type.args[0] ?? OBJECT_TYPE, mapper) : type;
}

/** A type that is not described counts as open, since the model only follows a value there if its class is below it. */
export function isFinal(name: string, { classes }: Mapper): boolean {
  const described = describe(name, classes);
  if (described) return has(described, 'final');
  return SCALAR_SAMPLES.has(name) ? !OPEN_SCALARS.test(name) : name === OPTIONAL || isFinalContainer(name);
}
