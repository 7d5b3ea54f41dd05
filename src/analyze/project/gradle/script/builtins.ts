// What Groovy and Kotlin offer on texts, lists and maps. Each function answers undefined for what it does not have.
import { flattened, isKnownText, isUnknown, joined, plain, textOf, truthOf, UNKNOWN } from './values';
import type { Call, Value } from './values';

const MAX_LIST_LENGTH = 10_000;

export function operate(sign: string, left: Value, right: Value): Value {
  if (Array.isArray(left) && (sign === '+' || sign === '-')) {
    const others = Array.isArray(right) ? right : [right];
    if (left.length + others.length > MAX_LIST_LENGTH) return UNKNOWN;
    if (sign === '+') return [...left, ...others];
    const removed = new Set(others);
    return others.some(isUnknown) ? UNKNOWN : left.filter((item) => !removed.has(item));
  }
  if (sign === '+' && left instanceof Map && right instanceof Map) return new Map([...left, ...right]);
  if (sign === '+') return typeof plain(left) === 'string' ? joined([left, right]) : UNKNOWN;
  if (isUnknown(left) || isUnknown(right)) return UNKNOWN;
  if (sign === '==' || sign === '===') return plain(left) === plain(right) || left === right;
  if (sign === '!=' || sign === '!==') return !operate('==', left, right);
  if (sign !== 'in') return UNKNOWN;
  if (right instanceof Map) return right.has(textOf(left));
  if (typeof right === 'string') return right.includes(textOf(left));
  return Array.isArray(right) ? right.includes(left) || (right.some(isUnknown) && UNKNOWN) : UNKNOWN;
}

export function callFunction({ name, args }: Call): Value | undefined {
  if (/^(?:list|set|array|mutableList|mutableSet|arrayList)Of$/.test(name)) return args;
  if (!/^(?:map|mutableMap|hashMap)Of$/.test(name)) return undefined;
  if (!args.every((pair) => Array.isArray(pair))) return UNKNOWN;
  return new Map(args.map(([key, value = UNKNOWN]) => [textOf(key), value]));
}

/** A value that Gradle hands out in a `Provider` is the value itself here. */
export function callOnAny(target: Value, { name, args, block }: Call): Value | undefined {
  const [first = UNKNOWN] = args;
  if (block && /^(?:apply|with|run|tap|also|let|configure|invoke|call)$/.test(name)) {
    const result = /^(?:also|let)$/.test(name) ? block.run([target]) : block.configure(target);
    return /^(?:apply|tap|also)$/.test(name) ? target : result;
  }
  if (/^(?:get|getOrNull|asProvider|toString|toList|toSet|toTypedArray)$/.test(name) && args.length === 0) {
    return target;
  }
  if (name === 'getOrElse' || name === 'orElse') return target ?? first;
  if (name === 'isPresent') return target !== null;
  if (name === 'to') return [target, first];
  if (name === 'equals') return operate('==', target, first);
  if (name === 'contains' || name === 'containsKey') return operate('in', first, target);
  if (name === 'plus' || name === 'minus') return operate(name === 'plus' ? '+' : '-', target, first);
  return undefined;
}

export function callOnText(text: string, { name, args }: Call): Value | undefined {
  const [first = '', second = ''] = args.map(textOf);
  if (![text, first, second].every(isKnownText)) return undefined;
  switch (name) {
    case 'startsWith':
    case 'endsWith':
    case 'trim':
    case 'toLowerCase':
    case 'toUpperCase':
      return text[name](first);
    case 'isEmpty':
      return text === '';
    case 'toBoolean':
      return text.trim().toLowerCase() === 'true';
    case 'replace':
      return joined(text.split(first), second);
    case 'removePrefix':
      return text.startsWith(first) ? text.slice(first.length) : text;
    case 'split':
    case 'tokenize':
      return /^[:,/-]$/.test(first) ? text.split(first).filter((part) => part || name === 'split') : undefined;
  }
  return undefined;
}

export function callOnList(list: Value[], { name, args, block }: Call): Value | undefined {
  if (name === 'flatten') return flattened(list);
  if (name === 'isEmpty') return list.length === 0;
  if (name === 'first' || name === 'last') return block ? undefined : list.at(name === 'first' ? 0 : -1);
  if (name === 'join' || name === 'joinToString') return args.length === 1 ? joined(list, textOf(args[0])) : undefined;
  if (!block) return undefined;
  const results = (): Value[] => [...list].map((item) => block.run([item]));
  if (/^(?:each|forEach|onEach|collect|map)$/.test(name)) return results();
  if (!/^(?:findAll|filter|filterNot|find|any)$/.test(name)) return undefined;
  const answers = results().map(truthOf);
  if (answers.includes(undefined)) return UNKNOWN;
  const kept = list.filter((_, index) => answers[index] === (name !== 'filterNot'));
  return name === 'any' ? kept.length > 0 : name === 'find' ? (kept[0] ?? null) : kept;
}

export function callOnMap(map: Map<string, Value>, { name, args, block }: Call): Value | undefined {
  const [key, fallback = null] = args;
  if (key !== undefined && /^(?:get|getValue|getOrDefault)$/.test(name)) {
    return isUnknown(key) ? UNKNOWN : (map.get(textOf(key)) ?? fallback);
  }
  if (name === 'values') return [...map.values()];
  if (name === 'keySet') return [...map.keys()];
  if (!block || (name !== 'each' && name !== 'forEach')) return undefined;
  for (const [key, value] of [...map]) block.run([new Map(Object.entries({ key, value }))]);
  return map;
}
