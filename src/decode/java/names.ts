import type { StoredClass } from '../../model/decoded';
import { PRIMITIVE_NAMES } from '../../model/java-types';

/** `[Ljava/lang/String;` or `I` as source code spells it. */
export function signatureName(signature: string): string {
  let dimensions = 0;
  while (signature[dimensions] === '[') dimensions++;
  const element = elementName(signature.slice(dimensions));
  return dimensions === 0 ? element : element + '[]'.repeat(dimensions);
}

function elementName(signature: string): string {
  if (signature.endsWith(';')) return signature.slice(1, -1).replaceAll('/', '.');
  return (signature.length === 1 ? PRIMITIVE_NAMES[signature] : undefined) ?? signature;
}

/** What `Class.getName` returns, with arrays as source code spells them. */
export function typeName(className: string): string {
  return className[0] === '[' ? signatureName(className) : className;
}

const QUALIFIED_CLASS = /^(?:[a-z_][\w$]*\.)+[\p{Lu}\p{Lo}$_][\p{L}\p{N}_$]*$/u;
const ARRAY_CLASS = /^\[+(?:[BCDFIJSZ]|L[\p{L}\p{N}_$.]+;)$/u;
const MAX_NAME_LENGTH = 1024;

/** Follows Java's naming conventions, which host names, file names and property keys do not. */
export function looksLikeClassName(text: string): boolean {
  return text.length <= MAX_NAME_LENGTH && (QUALIFIED_CLASS.test(text) || ARRAY_CLASS.test(text));
}

const PRIMITIVE_TYPES = Object.values(PRIMITIVE_NAMES);

/** For formats that store names alone. An array counts as its element's class. */
export function classesNamed(types: Iterable<string>): StoredClass[] {
  const names = new Set<string>();
  for (const type of types) names.add(type.includes('[]') ? type.replaceAll('[]', '') : type);
  const classes: StoredClass[] = [];
  for (const name of names) if (!PRIMITIVE_TYPES.includes(name)) classes.push({ name });
  return classes;
}

export function isMapClass(name: string): boolean {
  return /^(?:java\.util\..*(?:Map(?:\d|N)?|Hashtable|Properties)|com\.alibaba\.fastjson2?\.JSONObject)$/.test(name);
}

export function isCollectionClass(name: string): boolean {
  return /^java\.util\.(?:Collection|(?!Bit).*(?:List|Set|Queue|Deque|Vector|Stack|List\d+|ListN|Set\d+|SetN|KeySetView|Values))$/.test(
    name,
  );
}

/** JetCache stores each value inside one of these, with the times of its last use and its end. */
export const JETCACHE_HOLDER = 'com.alicp.jetcache.CacheValueHolder';

/** As `Locale.toString` prints it. */
export function localeText(language: string, country: string, variant: string, script = '', extensions = ''): string {
  const suffix = [script, extensions].filter(Boolean).join('_');
  if (!language && !country) return '';
  const tail = [variant, suffix && `#${suffix}`].filter(Boolean).join('_');
  return `${language}${country || tail ? `_${country}` : ''}${tail && `_${tail}`}`;
}
