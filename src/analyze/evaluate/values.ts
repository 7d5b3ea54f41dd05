import { t } from '../../language/messages';
import type { ByHand, Encoding } from '../../model/definitions';
import type { JavaType } from '../../model/java-types';
import type { KeyPattern } from '../../model/uses';
import type { ProjectClass } from '../project/classes';
import { elementType, isType, knownType } from '../project/known-types';
import type { LiteralType, Variable } from '../syntax/ir';
import type { Site } from '../syntax/locations';
import type { Cell } from './heap';
import type { Model } from './model';
import type { Scope } from './scope';

/** A piece of a string: literal text, or the text of a value that is known only at run time. */
export interface TextPart {
  text?: string;
  of?: Value;
}

/** Learns what the code takes a value from Redis to be. */
export interface ReadObserver {
  convertedTo(type: JavaType, site: Site): void;
  passedTo(method: string): void;
  /** A mapper that knows no class hints makes one of the project's objects of it. */
  parsedPlainly(): void;
  /** The code takes the quotes off it. */
  unquoted(): void;
  /** A library reads it as an object. The result learns what the code takes that object to be. */
  decodedBy(encodings: Encoding[], site: Site): ReadObserver | undefined;
  /** The observer of the bytes that the code makes of this text. */
  asBytes(charset: ByHand['throughText']): ReadObserver;
  /** For a collection: the observer of its elements. */
  elements?: ReadObserver;
  /** The code tests the value's class before it relies on it. */
  tested(): void;
}

/** What a library has made of a value, with one encoding for each way in which it may be set up. */
export interface Encoded {
  input?: Value;
  encodings: Encoding[];
  throughText?: ByHand['throughText'];
}

/** The call that made a collection of one of the JDK's or Kotlin's hidden classes. */
export interface Immutable {
  /** The binary name, such as `java.util.Arrays$ArrayList`. */
  runtimeClass: string;
  call: string;
  site: Site;
}

export interface Instance {
  type: JavaType;
  /** Its class, if that is the project's. */
  class?: ProjectClass;
  /** The library class that it is, or extends. */
  model?: Model;
  fields: Map<Variable, Cell<Value>>;
  /** For each class of its lineage, the scope that field initializers see. */
  scopes: Map<ProjectClass, Scope>;
  /** What an anonymous class has captured. */
  captured?: Scope;
  /** Runs the constructor of a singleton, on first use. */
  construct?: () => void;
  /** True where we did not see all that was done to it, as with a bean or a static holder. */
  shared?: boolean;
  /** True where only its class is known. */
  isStandIn?: boolean;
  enumConstant?: string;
  /** For a serializer of the project's own: what each of its write methods was found to write. */
  probed?: Map<string, Encoding[]>;
}

export type Value =
  | {
      kind: 'unknown';
      type?: JavaType;
      /** Why it is unknown, as a sentence. */
      reason?: string;
      /** True for what a method receives when it is evaluated with no caller. */
      isParameter?: boolean;
      /** The value of a setting that nobody overrides, or null for an optional bean that no file shows. */
      usually?: Value;
      /** True for a number that never fits 32 bits, such as the time in milliseconds. */
      isLarge?: boolean;
      read?: ReadObserver;
      immutable?: Immutable;
      /** What `build()` returns, for a generated builder. */
      builds?: JavaType;
      /** The arguments, for an object that a library's constructor or factory method has just made. */
      madeFrom?: Value[];
      /** In a probe: empty for its input, and the library's encodings for what one library has made of that. */
      fromInput?: Encoding[];
      /** For bytes: the text that they were made of. */
      bytesOf?: Value;
      /** For bytes or text: what a library has written into them. */
      encoded?: Encoded;
      /** True for a number that is at least 1. */
      isPositive?: boolean;
      /** A product of constants, or the milliseconds of a Duration. */
      amount?: number;
    }
  | { kind: 'text'; parts: TextPart[]; /** Set where a JSON library wrote it. */ json?: Encoding }
  | { kind: 'constant'; type: Exclude<LiteralType, 'String'>; value: string }
  /** A class literal, or a library's token for a type. */
  | { kind: 'class'; type: JavaType; /** The token's own class. */ token?: string }
  /** A type's name, before a dot. */
  | { kind: 'static'; type: JavaType }
  /** A constant of a library, such as `DefaultTyping.NON_FINAL`. */
  | { kind: 'symbol'; owner: JavaType; name: string }
  /** An array, collection or map, with the elements that were seen going in. A map's `keys` run parallel to them. */
  | { kind: 'list'; items: Value[]; keys?: Value[]; type: JavaType; immutable?: Immutable }
  | {
      kind: 'function';
      invoke: (args: Value[], receiver?: Value) => Value;
      /** The interface, if the code names it. */ type?: JavaType;
    }
  | { kind: 'choice'; options: Value[] }
  | {
      kind: 'object';
      instance: Instance;
      /** The type of the variable it came through. */ declared?: JavaType;
      injectedAt?: Site;
    };

export type ValueOf<Kind extends Value['kind']> = Extract<Value, { kind: Kind }>;

const MAX_OPTIONS = 12;
const MAX_TEXT_PARTS = 200;

export function unknown(type?: JavaType, reason?: string): ValueOf<'unknown'> {
  return { kind: 'unknown', type, reason };
}

export function nullValue(): Value {
  return { kind: 'constant', type: 'null', value: 'null' };
}

export function booleanValue(value: boolean): Value {
  return { kind: 'constant', type: 'Boolean', value: String(value) };
}

export function textValue(text: string): Value {
  return { kind: 'text', parts: [{ text }] };
}

export function newInstance(type: JavaType, rest: Partial<Instance> = {}): Instance {
  return { type, fields: new Map(), scopes: new Map(), ...rest };
}

export function objectOf(model: Model, type = model.type): ValueOf<'object'> {
  return { kind: 'object', instance: newInstance(type, { model }) };
}

export function choiceOf(values: readonly Value[]): Value {
  if (values.length === 1) return values[0]!;
  const options = [...new Set(values.flatMap(optionsOf))].filter(
    (option, index, all) => !all.slice(0, index).some((other) => areEquivalent(other, option)),
  );
  if (options.length > MAX_OPTIONS) return unknown(undefined, t('It has too many possible values.'));
  return options.length > 1 ? { kind: 'choice', options } : (options[0] ?? unknown());
}

function areEquivalent(a: Value, b: Value): boolean {
  if (a.kind === 'constant' && b.kind === 'constant') return a.type === b.type && a.value === b.value;
  if (a.kind !== 'object' || b.kind !== 'object') return false;
  return a.instance === b.instance || (!!b.instance.model && !!a.instance.model?.isEquivalentTo?.(b.instance.model));
}

export function optionsOf(value: Value): Value[] {
  return value.kind === 'choice' ? value.options : [value];
}

export function isNull(value: Value | undefined): boolean {
  return value?.kind === 'constant' && value.type === 'null';
}

export function presentOptions(value: Value | undefined): Value[] {
  return value ? optionsOf(value).filter((option) => !isNull(option)) : [];
}

/** The value's library model, if it is of that class. */
export function modelOf<T extends Model>(
  value: Value | undefined,
  modelClass: abstract new (...args: never[]) => T,
): T | undefined {
  const [only, other] = presentOptions(value);
  return only?.kind === 'object' && !other && only.instance.model instanceof modelClass
    ? only.instance.model
    : undefined;
}

export function truthOf(value: Value | undefined): boolean | undefined {
  return value?.kind === 'constant' && value.type === 'Boolean' ? value.value === 'true' : undefined;
}

export function typeOf(value: Value | undefined): JavaType | undefined {
  switch (value?.kind) {
    case 'unknown':
    case 'list':
      return value.type;
    case 'text':
      return knownType('String');
    case 'constant':
      return value.type === 'null' ? undefined : knownType(value.type);
    case 'object': {
      const { type } = value.instance;
      return type.args.length === 0 && value.declared ? { ...type, args: value.declared.args } : type;
    }
    case 'choice': {
      const types = presentOptions(value).map(typeOf);
      return types.every((type) => type?.name === types[0]?.name) ? types[0] : undefined;
    }
    default:
      return undefined;
  }
}

export function amountOf(value: Value): number | undefined {
  if (value.kind === 'unknown') return value.amount;
  return value.kind === 'constant' && /^\d+$/.test(value.value) ? Number(value.value) : undefined;
}

export function isLargeNumber(value: Value): boolean {
  if (value.kind === 'unknown') return !!value.isLarge;
  return value.kind === 'constant' && value.type === 'Long' && Number(value.value) >= 2 ** 31;
}

/** The observer of a value that came from Redis, as it is or as text. */
export function observerIn(value: Value | undefined): ReadObserver | undefined {
  const source = value?.kind === 'text' && value.parts.length === 1 ? value.parts[0]!.of : value;
  return source?.kind === 'unknown' ? source.read : undefined;
}

export function isText(value: Value): boolean {
  return isType(typeOf(value), 'String');
}

/** The parts of what `String.valueOf` would give. Bytes count as the text that they were made of. */
export function partsOf(value: Value): TextPart[] {
  const source = value.kind === 'unknown' ? (value.bytesOf ?? value.encoded?.input) : undefined;
  if (source && !isText(value)) return partsOf(source);
  if (value.kind === 'text') return value.parts;
  if (value.kind === 'constant') return [{ text: value.value }];
  const [only, other] = value.kind === 'choice' ? presentOptions(value) : [];
  return only && !other ? partsOf(only) : [{ of: value }];
}

export function concatenation(values: Value[]): Value {
  const parts = values.flatMap(partsOf).filter(({ text }) => text !== '');
  return parts.length > MAX_TEXT_PARTS ? unknown(knownType('String')) : { kind: 'text', parts };
}

export function patternOf(parts: TextPart[]): KeyPattern {
  const pattern: KeyPattern = [];
  for (const { text = null } of parts) {
    const last = pattern.at(-1);
    if (text !== null && typeof last === 'string') pattern[pattern.length - 1] = last + text;
    else if (text !== '' && (text !== null || last !== null)) pattern.push(text);
  }
  return pattern;
}

/** A setting can be overridden, so its configured text counts only in a key that has no words of its own. */
export function keyPatternOf(key: Value): KeyPattern {
  const parts = partsOf(key);
  if (parts.some(({ text }) => text && /\p{L}/u.test(text))) return patternOf(parts);
  return patternOf(
    parts.flatMap((part) => (part.of?.kind === 'unknown' && part.of.usually ? partsOf(part.of.usually) : part)),
  );
}

/** The whole text of a string that is a constant. */
export function literalOf(value: Value | undefined): string | undefined {
  if (value?.kind !== 'text' || value.parts.some(({ text }) => text === undefined)) return undefined;
  return value.parts.map(({ text }) => text).join('');
}

/** Any one element of a collection whose contents are not known. */
export function elementOf(collection: Value | undefined): ValueOf<'unknown'> {
  const read = collection?.kind === 'unknown' ? collection.read?.elements : undefined;
  return { ...unknown(elementType(typeOf(collection))), read };
}

/** The elements of arrays and lists among the values, and the other values themselves. */
export function flattened(values: Value[]): Value[] {
  return values.flatMap((value) => (value.kind === 'list' ? value.items : [value]));
}
