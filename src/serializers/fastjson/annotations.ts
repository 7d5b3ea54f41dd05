// What annotations tell fastjson. Version 2 heeds those of version 1 and many of Jackson's too.
import { constantOf, type Annotated, type AnnotationDescription } from '../../model/class-description';
import { simpleName } from '../../model/java-types';

export interface PropertyNotes {
  name?: string;
  otherNames: string[];
  isWritten: boolean;
  isRead: boolean;
  /** Jackson's annotations are there for another purpose, such as the responses of a controller. */
  isUnreadOnPurpose: boolean;
  /** True if it counts as a property although it is not public. */
  isExposed: boolean;
  /** True if it counts as an accessor whatever its name. */
  isMarked: boolean;
  isQuoted: boolean;
  format?: string;
  ordinal: number;
  /** An annotation that may change anything about it. */
  unfollowed?: string;
}

export interface ClassNotes {
  ignored: string[];
  /** Empty if all properties are. */
  included: string[];
  typeName?: string;
  /** fastjson 1 takes JSONType as a permission for autoType. */
  hasJsonType: boolean;
  unfollowed?: string;
}

const FIELD_ATTRIBUTES = ['name', 'serialize', 'deserialize', 'format', 'ordinal', 'alternateNames', 'label'];
const TYPE_ATTRIBUTES = ['ignores', 'includes', 'typeName', 'orders', 'alphabetic', 'asm'];
/** They change no more than the order of properties, or whether empty ones are written. */
const HARMLESS = /^Json(?:Include|PropertyOrder|Creator|PropertyDescription|ClassDescription|View|ManagedReference)$/;

function heeded({ annotations }: Annotated, isV1: boolean): AnnotationDescription[] {
  return annotations.filter(({ name, package: from }) => {
    if (name === 'Transient') return from === 'java.beans';
    if (name.startsWith('JSON')) return !isV1 || !from?.includes('fastjson2');
    // Lombok turns Jacksonized into JsonDeserialize.
    return (
      !isV1 &&
      (name === 'SerializedName' || name === 'Jacksonized' || (name.startsWith('Json') && !HARMLESS.test(name)))
    );
  });
}

export function isCreator({ annotations }: Annotated, isV1: boolean): boolean {
  const isJacksons = !isV1 && annotations.some(({ name }) => name === 'JsonCreator');
  return isJacksons || heeded({ annotations }, isV1).some(({ name }) => name === 'JSONCreator');
}

export function hasNotes(annotated: Annotated, isV1: boolean): boolean {
  return heeded(annotated, isV1).length > 0;
}

/** `members` are an accessor and its field. A later one overrules an earlier one. */
export function propertyNotes(members: (Annotated | undefined)[], isV1: boolean): PropertyNotes {
  const flags = { isWritten: true, isRead: true, isExposed: false, isMarked: false, isQuoted: false };
  const notes: PropertyNotes = { ...flags, isUnreadOnPurpose: false, otherNames: [], ordinal: 0 };
  for (const annotation of members.flatMap((member) => (member ? heeded(member, isV1) : []))) {
    if (!note(annotation, notes) || hasUnknownValue(annotation)) notes.unfollowed = annotation.name;
  }
  return notes;
}

/** False if the annotation is not followed. */
function note(annotation: AnnotationDescription, notes: PropertyNotes): boolean {
  const text = (attribute: string): string | undefined => constantOf(annotation, attribute) || undefined;
  switch (annotation.name) {
    case 'JSONField':
      notes.name = text('name') ?? notes.name;
      notes.format = text('format') ?? notes.format;
      notes.ordinal = Number(text('ordinal') ?? notes.ordinal);
      notes.isWritten &&= text('serialize') !== 'false';
      notes.isUnreadOnPurpose ||= text('deserialize') === 'false';
      notes.isRead &&= !notes.isUnreadOnPurpose;
      notes.isMarked = true;
      notes.otherNames.push(...textsOf(annotation, 'alternateNames'));
      return !notes.isWritten || hasOnly(annotation, FIELD_ATTRIBUTES);
    case 'JsonProperty':
      notes.name ??= text('value');
      notes.isWritten &&= text('access') !== 'WRITE_ONLY';
      notes.isRead &&= text('access') !== 'READ_ONLY';
      notes.isExposed = notes.isMarked = true;
      return true;
    case 'JsonIgnore':
      if (text('value') !== 'false') notes.isWritten = notes.isRead = false;
      return true;
    case 'Transient':
      notes.isWritten = false;
      return true;
    case 'JsonAlias':
      notes.otherNames.push(...textsOf(annotation, 'value'));
      return true;
    case 'JsonFormat':
      notes.format ??= text('pattern');
      return !!notes.format || hasOnly(annotation, ['timezone', 'locale']);
    case 'JsonSerialize': {
      const [using] = annotation.values['using'] ?? [];
      notes.isQuoted = using?.kind === 'class' && simpleName(using.type) === 'ToStringSerializer';
      return notes.isQuoted;
    }
    default:
      return annotation.name === 'JsonIgnoreProperties';
  }
}

/** `classes` are a class and those above it. */
export function classNotes(classes: Annotated[], interfaces: Annotated[], isV1: boolean): ClassNotes {
  const unfollowed = interfaces.flatMap((one) => heeded(one, isV1)).find(({ name }) => name === 'JsonTypeInfo')?.name;
  const notes: ClassNotes = { ignored: [], included: [], hasJsonType: false, unfollowed };
  for (const [level, annotated] of classes.entries()) {
    for (const annotation of heeded(annotated, isV1)) {
      const isJsonType = annotation.name === 'JSONType';
      const isFollowed = isJsonType ? hasOnly(annotation, TYPE_ATTRIBUTES) : annotation.name === 'JsonIgnoreProperties';
      if (!isFollowed || hasUnknownValue(annotation)) notes.unfollowed = annotation.name;
      notes.ignored.push(...textsOf(annotation, isJsonType ? 'ignores' : 'value'));
      if (!isJsonType || level > 0) continue;
      notes.included.push(...textsOf(annotation, 'includes'));
      notes.typeName = constantOf(annotation, 'typeName') || undefined;
      notes.hasJsonType = true;
    }
  }
  return notes;
}

function textsOf({ values }: AnnotationDescription, attribute: string): string[] {
  return (values[attribute] ?? []).flatMap((value) => (value.kind === 'constant' ? [value.text] : []));
}

function hasOnly({ values }: AnnotationDescription, attributes: string[]): boolean {
  return Object.keys(values).every((attribute) => attributes.includes(attribute));
}

function hasUnknownValue({ values }: AnnotationDescription): boolean {
  return Object.values(values).some((list) => list.some(({ kind }) => kind === 'unknown'));
}
