// What goes into a library that writes or reads, and what comes out. A probe and a read from Redis both learn of it.
import type { ByHand, Encoding } from '../../model/definitions';
import type { JavaType } from '../../model/java-types';
import type { Call } from '../evaluate/model';
import { isInput, noteInterference, passageOf } from '../evaluate/probe';
import { isOnlyLogged } from '../evaluate/scope';
import {
  booleanValue,
  isText,
  literalOf,
  observerIn,
  optionsOf,
  partsOf,
  presentOptions,
  typeOf,
  unknown,
  type ReadObserver,
  type Value,
  type ValueOf,
} from '../evaluate/values';
import { bytesType, isNumber, isType, knownType } from '../project/known-types';
import { ingredientsOf, symbolOf } from './arguments';
import { isBinary } from './by-hand';
import { STRING } from './encodings';
import type { LibraryPart } from './part';
import { observerOf } from './read-observer';

/** The bytes that a library writes for a value. */
export function writtenBytes(value: Value | undefined, encodings: Encoding[], { scope }: Call): Value {
  if (!isOnlyLogged(scope)) scope.frame.root.probe?.encodings.push(...encodings);
  return {
    ...unknown(bytesType()),
    fromInput: isInput(value) ? encodings : undefined,
    encoded: { input: value, encodings },
  };
}

/** What a library reads from bytes, or from the text that was made of them. */
export function readValue(
  source: Value | undefined,
  encodings: Encoding[],
  call: Call,
  type?: JavaType,
): ValueOf<'unknown'> {
  const { probe } = call.scope.frame.root;
  const isWhole = isInput(source) || passageOf(source)?.[0] === STRING;
  if (probe && isWhole) probe.parsed.push(...encodings);
  return { ...unknown(type), fromInput: isWhole ? encodings : undefined, read: decodedBy(source, encodings, call) };
}

function decodedBy(source: Value | undefined, encodings: Encoding[], { site }: Call): ReadObserver | undefined {
  const observers = presentOptions(source).map(observerIn);
  return observers.map((observer) => observer?.decodedBy(encodings, site)).find(Boolean);
}

/** Like `readValue`, for a serializer or a charset. It also observes what a listener does with the result. */
export function deserialized(bytes: Value | undefined, encodings: Encoding[], call: Call): Value {
  const { probe } = call.scope.frame.root;
  const type = encodings[0]?.stringsOnly ? knownType('String') : undefined;
  if (!probe && type) return textOfBytes(bytes, call);
  if (!probe) return { ...unknown(type), read: decodedBy(bytes, encodings, call) };
  if (!isInput(bytes)) return unknown(type);
  // A reader that throws does so in a log statement too.
  probe.encodings.push(...encodings.filter(({ format }) => format !== 'string' || !isOnlyLogged(call.scope)));
  return { ...unknown(type), fromInput: encodings, read: observerOf(probe, false) };
}

/** Text keeps what was known of its bytes. */
function textOfBytes(bytes: Value | undefined, call: Call): Value {
  const { read, encoded, bytesOf } = bytes?.kind === 'unknown' ? bytes : unknown();
  const throughText = encoded?.encodings.every(isBinary) ? charsetIn(call) : undefined;
  return bytesOf ?? { ...unknown(knownType('String')), read, encoded: encoded && { ...encoded, throughText } };
}

/** Undefined if the code does not show the charset. Without one, it is the platform's. */
function charsetIn({ args }: Call): ByHand['throughText'] {
  const last = args.at(-1);
  const name = symbolOf(last) ?? literalOf(ingredientsOf(last)?.[0] ?? last);
  if (name !== undefined && /8859|latin/i.test(name)) return 'latin1';
  const isGiven = isType(typeOf(last), 'Charset') || (args.length > 1 && !isNumber(typeOf(last)));
  return name !== undefined || !isGiven ? 'lossy' : undefined;
}

/** The text that the program makes of bytes. */
export function readAsText(bytes: Value | undefined, call: Call): Value {
  noteCharset(call);
  return deserialized(bytes, [STRING], call);
}

export function noteWrapped({ scope }: Call): void {
  const { probe } = scope.frame.root;
  if (probe) probe.wrapped = true;
}

/** Only UTF-8 is modelled. More arguments than a source and a charset select a part of the text. */
function noteCharset({ args, scope }: Call): void {
  const last = args.at(-1);
  const name = symbolOf(last) ?? literalOf(ingredientsOf(last)?.[0] ?? last);
  if (!isOnlyLogged(scope) && (args.length > 2 || (name && !/UTF.?8/i.test(name)))) noteInterference(scope);
}

/** The bytes of a string. */
export function bytesOfText(text: Value, call: Call): Value {
  const { probe } = call.scope.frame.root;
  if (!probe) {
    const read = presentOptions(text).map(observerIn).find(Boolean);
    return { ...unknown(bytesType()), bytesOf: text, read: read?.asBytes(charsetIn(call)) };
  }
  if (isOnlyLogged(call.scope)) return unknown(bytesType());
  const options = presentOptions(text);
  probe.encodings.push(...options.flatMap((option) => encodingOfText(option, probe.input) ?? []));
  if (call.args[0] !== text || call.args.length > 1) noteCharset(call);
  const passages = options.map((option) => {
    if (option.kind === 'text') return isInput(option.parts[0]?.of) ? option.json : undefined;
    return isInput(option) && isText(option) ? STRING : undefined;
  });
  const isWhole = passages.length > 0 && passages.every((one) => one !== undefined);
  return { ...unknown(bytesType()), fromInput: isWhole ? passages : undefined };
}

function encodingOfText(text: Value, input: Value): Encoding | undefined {
  if (text.kind === 'text' && text.json) return text.json;
  const parts = partsOf(text);
  const index = parts.findIndex(({ of }) => of && optionsOf(of).some(isInput));
  if (index > 0) {
    const prefix = literalOf({ kind: 'text', parts: parts.slice(0, index) });
    return { format: 'string', serializer: null, prefixed: true, ...(prefix && { prefix }) };
  }
  // Text of unknown origin may be any encoding of an object, but a string stays a string.
  const isConstant = parts.every((part) => part.text !== undefined);
  return index === 0 || (!isConstant && isText(input)) ? { format: 'string', serializer: null } : undefined;
}

/** A probe's input is not empty, so a guard for that is passed. */
function testOfEmptiness({ name, self, args }: Call): Value | undefined {
  if (!passageOf(args[0] ?? self) || args.length > 1) return undefined;
  if (/^(?:getSize|getLength|length|size)$/.test(name)) return { ...unknown(knownType('Integer')), isPositive: true };
  if (/^is(?:NullOr)?(?:Empty|Blank)$|^isNull$/.test(name)) return booleanValue(false);
  return /^isNot(?:Empty|Blank|Null)$|^has(?:Text|Length)$/.test(name) ? booleanValue(true) : undefined;
}

export const GUARDS: LibraryPart = { onValue: testOfEmptiness };
