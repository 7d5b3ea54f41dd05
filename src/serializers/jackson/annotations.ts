// The annotations that a mapper obeys.
import { findAnnotation, type Annotated, type AnnotationDescription } from '../../model/class-description';
import { beforeLastDot, type JavaType } from '../../model/java-types';
import type { Mapper } from './mapper';

export type Annotations = readonly AnnotationDescription[];
export const NONE: Annotations = [];

const JACKSONS = /^(?:Json[A-Z]|Jackson|ConstructorProperties$)/;

/** Jackson 2 and 3 share their core annotations, but each ignores the other's JsonSerialize and JsonNaming. */
function isObeyed({ name, package: from }: AnnotationDescription, { isJackson3 }: Mapper): boolean {
  if (!JACKSONS.test(name)) return false;
  if (!from || /^(?:com\.fasterxml\.jackson\.annotation|java\.beans|lombok)/.test(from)) return true;
  if (/^Json[A-Z]\w*$/.test(from)) return true;
  return from.startsWith(isJackson3 ? 'tools.jackson' : 'com.fasterxml.jackson');
}

/** Jackson's own annotations, and those inside a bundle of the project's. `owner` is the class in which they stand. */
export function obeyed({ annotations }: Annotated, owner: string, mapper: Mapper): Annotations {
  if (annotations.length === 0 || !mapper.isOn('USE_ANNOTATIONS')) return NONE;
  return annotations
    .flatMap((annotation) => {
      const from = annotation.package ?? beforeLastDot(owner);
      // The annotation of this name from java.beans counts, and the one from JPA does not.
      if (annotation.name === 'Transient' && from === 'java.beans') {
        return { name: 'JsonIgnore', values: annotation.values };
      }
      const declared = JACKSONS.test(annotation.name) ? undefined : mapper.classes.find(`${from}.${annotation.name}`);
      return declared && findAnnotation(declared, 'JacksonAnnotationsInside') ? declared.annotations : annotation;
    })
    .filter((annotation) => isObeyed(annotation, mapper));
}

/** If there are several, the first has priority. */
export function find(annotations: Annotations, name: string): AnnotationDescription | undefined {
  return annotations.find((annotation) => annotation.name === name);
}

export function textOf(annotation: AnnotationDescription | undefined, attribute = 'value'): string | undefined {
  return textsOf(annotation, attribute)[0];
}

export function textsOf(annotation: AnnotationDescription | undefined, attribute = 'value'): string[] {
  return (annotation?.values[attribute] ?? []).flatMap((value) => (value.kind === 'constant' ? value.text : []));
}

export function classIn(annotation: AnnotationDescription | undefined, attribute = 'value'): JavaType | undefined {
  const value = annotation?.values[attribute]?.[0];
  return value?.kind === 'class' ? value.type : undefined;
}

/** For an annotation such as JsonIgnore, which `false` switches off. */
export function isMarked(annotations: Annotations, name: string): boolean {
  const annotation = find(annotations, name);
  return !!annotation && textOf(annotation) !== 'false' && textOf(annotation, 'enabled') !== 'false';
}

export function hasUnknownValue({ values }: AnnotationDescription): boolean {
  return Object.values(values).some((list) =>
    list.some(
      (value) => value.kind === 'unknown' || (value.kind === 'annotation' && hasUnknownValue(value.annotation)),
    ),
  );
}

export type Direction = 'write' | 'read';

/** The names that JsonIgnoreProperties hides in one direction. */
export function ignoredNames(annotations: Annotations, direction: Direction): string[] {
  const annotation = find(annotations, 'JsonIgnoreProperties');
  return textOf(annotation, direction === 'write' ? 'allowGetters' : 'allowSetters') === 'true'
    ? []
    : textsOf(annotation);
}

export function ignoresUnknown(annotations: Annotations): boolean {
  return textOf(find(annotations, 'JsonIgnoreProperties'), 'ignoreUnknown') === 'true';
}
