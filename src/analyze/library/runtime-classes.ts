// The hidden classes behind the JDK's and Kotlin's ways of making a collection.
import { simpleName } from '../../model/java-types';
import { capitalized } from '../../util/text';
import type { Call } from '../evaluate/model';
import { typeOf, type Immutable, type Value } from '../evaluate/values';
import { isType } from '../project/known-types';

const UTIL = 'java.util.';

function ofSize(kind: string, size: number | undefined): string {
  const isSmall = size === 1 || (size === 2 && kind !== 'Map');
  return `${UTIL}ImmutableCollections$${kind}${isSmall ? (kind === 'Map' ? '1' : '12') : 'N'}`;
}

function sizeOf(value: Value | undefined): number | undefined {
  return value?.kind === 'list' ? value.items.length : undefined;
}

function ofKotlin({ name, args }: Call): string | undefined {
  const [, kind] = /^(?:empty)?(list|set|map)(?:Of)?$/i.exec(name) ?? [];
  if (!kind || args.some((argument) => isType(typeOf(argument), '[]'))) return undefined;
  if (args.length === 0) return `kotlin.collections.Empty${capitalized(kind)}`;
  if (args.length === 1) return `${UTIL}Collections$Singleton${capitalized(kind)}`;
  return kind === 'list' ? `${UTIL}Arrays$ArrayList` : undefined;
}

function ofCollections({ name, args: [inner] }: Call): string | undefined {
  if (name === 'singleton') return `${UTIL}Collections$SingletonSet`;
  const isRandomAccess = /^(?:unmodifiable|synchronized)List$/.test(name) && !isType(typeOf(inner), 'LinkedList');
  return `${UTIL}Collections$${capitalized(isRandomAccess ? name.replace('List', 'RandomAccessList') : name)}`;
}

/** A List is taken to be an ArrayList, and a Map a HashMap, as everywhere. */
function ofView({ name, self }: Call): string | undefined {
  const type = typeOf(self);
  if ('immutable' in self && self.immutable) return undefined;
  if (name === 'subList') return isType(type, 'List', 'ArrayList') ? `${UTIL}ArrayList$SubList` : undefined;
  const view = name === 'keySet' || name === 'getKeys' ? 'KeySet' : 'Values';
  if (isType(type, 'LinkedHashMap')) return `${UTIL}LinkedHashMap$Linked${view}`;
  return isType(type, 'Map', 'HashMap') ? `${UTIL}HashMap$${view}` : undefined;
}

function runtimeClassOf(call: Call, owner: string): string | undefined {
  const { name, args } = call;
  if (owner === 'Collections') return ofCollections(call);
  if (owner === 'Arrays') return `${UTIL}Arrays$ArrayList`;
  if (owner === 'Stream') return ofSize('List', undefined);
  if (owner === 'Collectors') return ofSize(name.replace('toUnmodifiable', ''), undefined);
  if (name === 'copyOf') return ofSize(owner, sizeOf(args[0]));
  if (name === 'of') return ofSize(owner, owner === 'Map' ? args.length / 2 : args.length);
  return /^(?:subList|keySet|values|getKeys|getValues)$/.test(name) ? ofView(call) : ofKotlin(call);
}

/** Undefined if the call makes a collection of an ordinary class, or of one that is not known. */
export function madeBy(call: Call): Immutable | undefined {
  const { self, name, site } = call;
  const owner = self.kind === 'static' ? simpleName(self.type) : name === 'toList' ? 'Stream' : '';
  const runtimeClass = runtimeClassOf(call, owner);
  return runtimeClass ? { runtimeClass, call: `${owner && `${owner}.`}${name}()`, site } : undefined;
}
