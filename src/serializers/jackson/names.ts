// From the name of a member to the name of a property.
import { capitalized } from '../../util/text';
import type { Mapper } from './mapper';

function isUpper(character: string): boolean {
  return character !== character.toLowerCase();
}

export function isLower(character: string): boolean {
  return character !== character.toUpperCase();
}

/** `getURL` gives `url` in Jackson 2 and `URL` in Jackson 3, which also takes `getaway` for no getter. */
export function nameAfter(prefix: string, method: string, mapper: Mapper): string | undefined {
  if (!method.startsWith(prefix) || method === prefix) return undefined;
  const stem = method.slice(prefix.length);
  const first = stem.charAt(0);
  if (mapper.isJackson3 && (isLower(first) || !/\p{L}/u.test(first))) return undefined;
  if (!mapper.isOn('USE_STD_BEAN_NAMING')) return stem.replace(/^\p{Lu}+/u, (capitals) => capitals.toLowerCase());
  return isUpper(stem.charAt(1)) ? stem : first.toLowerCase() + stem.slice(1);
}

function snakeCase(name: string): string {
  return name
    .replace(/^_/, '')
    .replace(/(?<=[^_\p{Lu}])\p{Lu}/gu, '_$&')
    .toLowerCase();
}

/** A run of capitals is one word, and its last capital starts the next word. */
function separated(name: string, separator: string): string {
  return name.replace(/(?<=\P{Lu})\p{Lu}|(?<=\p{Lu})\p{Lu}(?=\P{Lu})/gu, `${separator}$&`).toLowerCase();
}

const STRATEGIES: Readonly<Record<string, (name: string) => string>> = {
  lowercamelcase: (name) => name,
  uppercamelcase: capitalized,
  snakecase: snakeCase,
  lowercasewithunderscores: snakeCase,
  camelcasetolowercasewithunderscores: snakeCase,
  uppersnakecase: (name) => snakeCase(name).toUpperCase(),
  lowercase: (name) => name.toLowerCase(),
  kebabcase: (name) => separated(name, '-'),
  lowerdotcase: (name) => separated(name, '.'),
};

/** By the name of its constant or of its class, as `SNAKE_CASE` or `SnakeCaseStrategy`. */
export function namingStrategy(name: string): ((name: string) => string) | undefined {
  const key = name.replace(/_|Strategy$/g, '').toLowerCase();
  return Object.hasOwn(STRATEGIES, key) ? STRATEGIES[key] : undefined;
}
