// The text of a class hint: what is written for a class, and which class a reader finds for it.
import { afterLastDot, beforeLastDot, erasedName, simpleName, type JavaType } from '../../model/java-types';
import type { JavaValue } from '../../model/java-value';
import { describe, OBJECT_TYPE } from '../classes';
import { BYTES, OBJECT } from '../jdk-types';
import { classIn, find, NONE, textOf, textsOf, type Annotations } from './annotations';
import { viewOf } from './class-view';
import type { Declared } from './declared';

const CLASS_NAME = /^[a-z_][\w$]*(?:\.[\p{L}_$][\p{L}\d_$]*)*\.[\p{Lu}_$][\p{L}\d_$]*$/u;
const MAX_ID_LENGTH = 1000;
const PRIMITIVES: Readonly<Record<string, string>> = {
  B: 'Byte',
  C: 'Character',
  D: 'Double',
  F: 'Float',
  I: 'Integer',
  J: 'Long',
  S: 'Short',
  Z: 'Boolean',
};

export function isNamed({ hint }: Declared): boolean {
  return !!hint?.use.endsWith('NAME');
}

/** `type` is the class of `value`, and `declared` is the place that asks for the hint. */
export function idOf(value: JavaValue, type: JavaType, declared: Declared): string {
  const { hint, mapper } = declared;
  if (isNamed(declared)) {
    return [...namedSubtypes(declared)].find(([, name]) => name === type.name)?.[0] ?? ownName(type.name, declared);
  }
  // An inner class cannot be made without its outer object, so Jackson names the declared type.
  const isInner = (name: string): boolean => !!describe(name, mapper.classes)?.isInner;
  const id =
    isInner(type.name) && !isInner(declared.type.name)
      ? declared.type.name
      : (enumContainerId(value, declared) ?? binaryName(type));
  const prefix = `${beforeLastDot(declared.type.name)}.`;
  return hint?.use === 'MINIMAL_CLASS' && id.startsWith(prefix) ? id.slice(prefix.length - 1) : id;
}

function enumContainerId(value: JavaValue, { type }: Declared): string | undefined {
  const enumOf = (first: JavaValue | undefined): string =>
    first?.kind === 'enum' ? first.type : erasedName(type.args[0] ?? OBJECT_TYPE);
  if (value.kind === 'collection' && value.type.endsWith('EnumSet')) {
    return `java.util.EnumSet<${enumOf(value.items[0])}>`;
  }
  if (value.kind === 'map' && value.type === 'java.util.EnumMap') {
    return `${value.type}<${enumOf(value.entries[0]?.[0])},${OBJECT}>`;
  }
  return undefined;
}

function binaryName({ name, args: [element = OBJECT_TYPE] }: JavaType): string {
  if (name === BYTES) return '[B';
  if (name !== '[]') return name;
  if (element.primitive) return `[${Object.keys(PRIMITIVES).find((code) => PRIMITIVES[code] === simpleName(element))}`;
  return element.name.endsWith('[]') ? `[${binaryName(element)}` : `[L${erasedName(element)};`;
}

/** The type that a hint names. Undefined if it is no name of a class, or not one of the declared names. */
export function typeOfId(id: string, declared: Declared): JavaType | undefined {
  if (id.length > MAX_ID_LENGTH) return undefined;
  if (isNamed(declared)) {
    const name = namedSubtypes(declared).get(id);
    return name ? { name, args: [] } : undefined;
  }
  const isRelative = declared.hint?.use === 'MINIMAL_CLASS' && id.startsWith('.');
  return classNamed(isRelative ? beforeLastDot(declared.type.name) + id : id, declared);
}

function classNamed(id: string, declared: Declared): JavaType | undefined {
  if (id === '[B') return { name: BYTES, args: [] };
  if (id.startsWith('[')) {
    const code = id.slice(1);
    const element = Object.hasOwn(PRIMITIVES, code)
      ? { name: `java.lang.${PRIMITIVES[code]}`, args: [], primitive: true }
      : classNamed(code.replace(/^L(.*);$/, '$1'), declared);
    return element && { name: '[]', args: [element] };
  }
  const [, name = id, list] = /^([^<]+)<([^<]+)>$/.exec(id) ?? [];
  if (!CLASS_NAME.test(name) && !describe(name, declared.mapper.classes)) return undefined;
  return { name, args: list?.split(',').map((argument) => ({ name: argument, args: [] })) ?? [] };
}

/** Whether a text is so like a class hint that it hardly is data. */
export function looksLikeId(text: string): boolean {
  return (
    text.length <= MAX_ID_LENGTH &&
    (CLASS_NAME.test(text.replace(/^\[+L|;$|<[^<]*$/g, '')) || /^\[+[BCDFIJSZ]$/.test(text))
  );
}

const namesByPlace = new WeakMap<Declared, ReadonlyMap<string, string>>();

/** From each name that @JsonSubTypes or the mapper lists, to its class. */
export function namedSubtypes(declared: Declared): ReadonlyMap<string, string> {
  const known = namesByPlace.get(declared);
  if (known) return known;
  const { type, annotations, mapper } = declared;
  const given = new Map<string, string[]>([[type.name, []]]);
  const add = (name: string, names: string[]): unknown => given.set(name, [...(given.get(name) ?? []), ...names]);
  const addListed = (from: Annotations): void => {
    for (const entry of find(from, 'JsonSubTypes')?.values.value ?? []) {
      const listed = entry.kind === 'annotation' ? entry.annotation : undefined;
      const subtype = classIn(listed);
      if (subtype) add(subtype.name, [...textsOf(listed, 'name'), ...textsOf(listed, 'names')].filter(Boolean));
    }
  };
  addListed(annotations);
  for (const { type: name, name: id } of mapper.facts.subtypes ?? []) add(name, id ? [id] : []);
  for (const name of given.keys()) addListed(viewOf({ name, args: [] }, mapper)?.annotations ?? NONE);
  const names = new Map(
    [...given].flatMap(([name, ids]) =>
      (ids.length > 0 ? ids : [ownName(name, declared)]).map((id) => [id, name] as const),
    ),
  );
  namesByPlace.set(declared, names);
  return names;
}

function ownName(name: string, { hint, mapper }: Declared): string {
  const given = textOf(find(viewOf({ name, args: [] }, mapper)?.annotations ?? NONE, 'JsonTypeName'));
  return given || (hint?.use === 'SIMPLE_NAME' ? simpleName({ name }) : afterLastDot(name));
}
