/** What a script works out in a way that we do not follow, such as an environment variable. */
export const UNKNOWN = { kind: 'unknown' } as const;
/** It stands in a text for a part that is unknown, so that `"a:b:$version"` still names its library. */
export const UNKNOWN_PART = '${?}';
const MAX_TEXT_LENGTH = 2_000;

export type Value = string | number | boolean | null | typeof UNKNOWN | Value[] | Map<string, Value> | Closure | Dsl;

export class Closure {
  /** `receiver` is the object whose members the body may use with no prefix. */
  constructor(
    readonly run: (args: Value[], receiver?: Value) => Value,
    readonly isExtension = false,
  ) {}

  configure(target: Value): Value {
    return this.run([target], target);
  }
}

export interface Call {
  name: string;
  /** Named arguments come first, as one map. */
  args: Value[];
  /** The last argument, if that is a closure. It is not in `args`. */
  block?: Closure;
  typeName?: string;
}

export type Methods = Record<string, (call: Call) => Value | void>;

/** An object of Gradle's. Each member answers undefined, or false, for a name that the object does not have. */
export class Dsl {
  constructor(
    readonly members: {
      get?: (name: string) => Value | undefined;
      set?: (name: string, value: Value) => boolean;
      /** If so, a call such as `file('a')` is not taken for a short way to set a property. */
      takesAnyName?: boolean;
      methods?: Methods;
      /** For a call that `methods` does not have. */
      call?: (call: Call) => Value | undefined;
      /** What it stands for, if it is used as a text or a dependency. */
      plain?: () => Value;
    },
  ) {}
}

export function plain(value: Value): Value {
  return value instanceof Dsl && value.members.plain ? value.members.plain() : value;
}

/** With `UNKNOWN_PART` for whatever is unknown. */
export function textOf(given: Value | undefined): string {
  const value = plain(given ?? null);
  return /^(?:string|number|boolean)$/.test(typeof value) ? `${value as string}` : UNKNOWN_PART;
}

export function joined(values: Value[], separator = ''): string {
  const text = values.map(textOf).join(separator);
  return text.length > MAX_TEXT_LENGTH ? UNKNOWN_PART : text;
}

export function isKnownText(text: string): boolean {
  return !text.includes('${');
}

export function isUnknown(value: Value): boolean {
  return value === UNKNOWN || (typeof value === 'string' && !isKnownText(value));
}

/** As Groovy sees it. Undefined if it is unknown. */
export function truthOf(value: Value): boolean | undefined {
  if (isUnknown(value)) return undefined;
  return Array.isArray(value) ? value.length > 0 : value instanceof Map ? value.size > 0 : !!value;
}

const MAX_ITEMS = 10_000;

/** The items of lists inside lists. A list can hold itself, so it ends in an unknown item at a limit. */
export function flattened(values: Value[]): Value[] {
  const items: Value[] = [];
  const waiting = values.toReversed();
  for (let steps = 0; waiting.length > 0; steps++) {
    if (steps + waiting.length > MAX_ITEMS) return [...items, UNKNOWN];
    const item = waiting.pop()!;
    const inner = plain(item);
    if (Array.isArray(inner)) waiting.push(...inner.slice(0, MAX_ITEMS).reverse());
    else items.push(item);
  }
  return items;
}

/** The arguments by name, whether they are named or stand in this order. */
export function argumentsOf({ args }: Call, ...order: string[]): Map<string, Value> {
  const [first] = args;
  const positional = first instanceof Map ? args.slice(1) : args;
  const named = first instanceof Map ? first : [];
  return new Map([...positional.map((value, index) => [order[index] ?? '', value] as const), ...named]);
}
