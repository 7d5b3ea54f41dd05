import type { JavaType } from '../../model/java-types';
import { NULL, scalar, UNKNOWN_VALUE, type JavaValue } from '../../model/java-value';
import { containerOf, isNumberClass } from '../../serializers/jdk-types';
import { capitalized } from '../../util/text';
import type { Node } from '../syntax/ir';
import type { Describer } from './describer';

/** The class of what each of these returns when it is given nothing. */
const EMPTY_CONTAINERS: Readonly<Record<string, string>> = {
  emptyList: 'Collections$EmptyList',
  emptySet: 'Collections$EmptySet',
  emptyMap: 'Collections$EmptyMap',
  mutableListOf: 'ArrayList',
  arrayListOf: 'ArrayList',
  newArrayList: 'ArrayList',
  mutableSetOf: 'LinkedHashSet',
  hashSetOf: 'HashSet',
  newHashSet: 'HashSet',
  mutableMapOf: 'LinkedHashMap',
  hashMapOf: 'HashMap',
  newHashMap: 'HashMap',
};
const IMMUTABLE = {
  list: 'ImmutableCollections$ListN',
  set: 'ImmutableCollections$SetN',
  map: 'ImmutableCollections$MapN',
};

/** What an initializer or a default argument gives, if that is a literal, an enum constant or an empty container. */
export function initialValue(node: Node, type: JavaType | undefined, describer: Describer): JavaValue {
  if (node.kind === 'literal') return node.type === 'null' ? NULL : literalValue(node.type, node.value, type);
  if ((node.kind === 'member' || node.kind === 'name') && type) {
    const constants = describer.project.classes.of(type)?.declaration.enumConstants;
    if (constants?.some(({ name }) => name === node.name)) {
      return { kind: 'enum', type: type.name, constant: node.name };
    }
  }
  const name = emptyContainerClass(node, type, describer);
  const container = name && containerOf(name);
  if (!container) return UNKNOWN_VALUE;
  return container.family === 'map'
    ? { kind: 'map', type: name, entries: [] }
    : { kind: 'collection', type: name, items: [] };
}

/** These calls never return null. */
const MAKES_A_VALUE =
  /^(?:of|asList|singleton\w*|empty[A-Z]\w*|unmodifiable\w+|collect|toList|toSet|(?:list|set|map)Of|format|join|valueOf|toString|createAuthorityList)$/;

/** What a method gives whose `return` statements have these values. Undefined if it may or may not be null. */
export function resultValue(results: Node[], type: JavaType | undefined, describer: Describer): JavaValue | undefined {
  const values = results.map((node) => {
    const value = initialValue(node, type, describer);
    const isMade =
      node.kind === 'new' ||
      (node.kind === 'binary' && node.operator === '+') ||
      (node.kind === 'call' && MAKES_A_VALUE.test(node.name));
    return value.kind !== 'unknown' || isMade ? value : undefined;
  });
  if (values.length === 1) return values[0];
  return values.length > 1 && values.every((value) => value && value.kind !== 'null') ? UNKNOWN_VALUE : undefined;
}

function literalValue(literalType: string, text: string, type: JavaType | undefined): JavaValue {
  const name = type && isNumberClass(type.name) ? type.name : `java.lang.${literalType}`;
  if (!isNumberClass(name)) return scalar(name, text);
  if (!/^-?(?:0|[1-9]\d*)(?:\.\d+)?$/.test(text)) return { kind: 'unknown', type: name };
  return scalar(name, /Float|Double/.test(name) && !text.includes('.') ? `${text}.0` : text);
}

function emptyContainerClass(node: Node, type: JavaType | undefined, describer: Describer): string | undefined {
  if (node.kind !== 'new' && node.kind !== 'call') return undefined;
  if (node.args.some(({ kind }) => kind !== 'literal')) return undefined;
  if (node.kind === 'new') return node.body ? undefined : describer.resolve(node.type).name;
  if (/^[A-Z]/.test(node.name)) return describer.resolve({ name: node.name, args: [] }).name;
  if (node.args.length > 0) return undefined;
  const [, kotlinFamily] = (describer.isKotlin && /^(?:empty)?(list|set|map)(?:Of)?$/i.exec(node.name)) || [];
  if (kotlinFamily) return `kotlin.collections.Empty${capitalized(kotlinFamily)}`;
  const family = type && containerOf(type.name)?.family;
  const immutable =
    node.name === 'of' && family && family in IMMUTABLE ? IMMUTABLE[family as keyof typeof IMMUTABLE] : undefined;
  const name = immutable ?? (Object.hasOwn(EMPTY_CONTAINERS, node.name) ? EMPTY_CONTAINERS[node.name] : undefined);
  return name && `java.util.${name}`;
}
