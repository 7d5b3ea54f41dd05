// A serializer of the project's own is judged by running its write method and noting which encoders it reaches.
import type { Encoding } from '../../model/definitions';
import { simpleName } from '../../model/java-types';
import type { JavaType } from '../../model/java-types';
import { callMethod, callOf } from '../evaluate/calls';
import { instanceOf } from '../evaluate/fields';
import type { Target } from '../evaluate/invocation';
import type { Call } from '../evaluate/model';
import { siteOf, type Probe, type Scope } from '../evaluate/scope';
import { literalOf, optionsOf, partsOf, presentOptions, typeOf, unknown, type Value } from '../evaluate/values';
import type { ReadObserver } from '../evaluate/values';
import { isType, knownType } from '../project/known-types';
import { textAt } from '../syntax/locations';
import { observerOf } from './read-observer';

export function noteWritten(encoding: Encoding, { scope }: Call): void {
  scope.frame.root.probe?.encodings.push(encoding);
}

/** A statement that only prints or logs. */
const LOGS = /^(?:\w*log(?:ger)?\.|System\.(?:out|err)\.|println\b)/i;

/** Notes that the bytes being probed are read as this encoding, and returns an observer of the result. */
export function noteRead(bytes: Value | undefined, encodings: Encoding[], { scope }: Call): ReadObserver | undefined {
  const { probe } = scope.frame.root;
  if (!probe || bytes !== probe.input) return undefined;
  const isOnlyLogged = scope.statement && LOGS.test(textAt(siteOf(scope, scope.statement)));
  // A reader that throws does so in a log statement too.
  probe.encodings.push(...encodings.filter(({ format }) => !isOnlyLogged || format !== 'string'));
  return observerOf(probe, false);
}

/** Notes the class that a JSON parser is asked to make of the bytes being probed. */
export function noteParsedAs(target: Value | undefined, { scope }: Call): void {
  scope.frame.root.probe?.targets.push(target?.kind === 'class' ? target.type : undefined);
}

export function noteWrapped({ scope }: Call): void {
  const { probe } = scope.frame.root;
  if (probe) probe.wrapped = true;
}

/** Notes that a string becomes bytes. */
export function noteText(text: Value, { scope }: Call): void {
  const { probe } = scope.frame.root;
  if (!probe) return;
  for (const option of presentOptions(text)) {
    if (option.kind === 'text' && option.json) {
      probe.encodings.push(option.json);
      continue;
    }
    const parts = partsOf(option);
    const index = parts.findIndex(({ of }) => of && optionsOf(of).some((one) => isInput(one, probe)));
    const isConstant = parts.every(({ text }) => text !== undefined);
    const prefix = literalOf({ kind: 'text', parts: parts.slice(0, index) });
    if (index > 0) {
      probe.encodings.push({ format: 'string', serializer: null, prefixed: true, ...(prefix && { prefix }) });
    }
    // Text of unknown origin may be any encoding of an object, but a string stays a string.
    else if (index === 0 || (!isConstant && isType(typeOf(probe.input), 'String'))) {
      probe.encodings.push({ format: 'string', serializer: null });
    }
  }
}

/** A cast or a typed variable copies a value, and keeps its reason. */
function isInput(value: Value, { input }: Probe): boolean {
  return value.kind === 'unknown' && input.kind === 'unknown' && value.reason === input.reason;
}

function findMethod(value: Value, name: string, scope: Scope): Target | undefined {
  const owner = instanceOf(value, scope.machine)?.class;
  const lineage = owner ? scope.machine.project.classes.lineage(owner) : [];
  return lineage
    .flatMap((one) => one.declaration.methods.map((method) => ({ owner: one, method })))
    .find(({ method }) => method.name === name && method.body);
}

/** Runs one method on a marked input, in a root of its own, and undoes what it did. */
export function runProbe(
  value: Value,
  name: string,
  scope: Scope,
  argumentsFor: (input: Value) => Value[],
): (Probe & { result?: Value }) | undefined {
  const target = findMethod(value, name, scope);
  if (!target) return undefined;
  const { machine } = scope;
  const { owner, method } = target;
  const declared = method.parameters[0]?.type;
  const isString = declared && isType(machine.project.classes.resolve(declared, owner, method), 'String');
  const input = unknown(isString ? knownType('String') : undefined, 'It is the value being serialized.');
  const probe: Probe = { input, encodings: [], targets: [], wrapped: false };
  let result: Value | undefined;
  machine.heap.attempt(() => {
    result = machine.runRoot(owner, method, { atStartUp: false, unlisted: true }, (inner) => {
      inner.frame.root.probe = probe;
      return callMethod(callOf(name, value, argumentsFor(input), siteOf(inner, method), inner));
    }).result;
  });
  return { ...probe, result };
}

/** Undefined where the value's class is not the project's, or inherits that method from a library. */
export function probedEncodings(value: Value, writer: string, scope: Scope): Encoding[] | undefined {
  const instance = instanceOf(value, scope.machine);
  if (!instance?.class) return undefined;
  const known = instance.probed?.get(writer);
  if (known || !findMethod(value, writer, scope)) return known;
  const serializer = simpleName(instance.type);
  // A serializer that delegates to itself finds this.
  const probed = (instance.probed ??= new Map()).set(writer, [{ format: 'unknown', serializer }]);
  const probe = runProbe(value, writer, scope, (input) => [input])!;
  const returnsInput = presentOptions(probe.result).some((option) => isInput(option, probe));
  const found = summarized(probe.encodings) ?? { format: returnsInput ? 'bytes' : 'unknown', serializer };
  const encoding: Encoding = {
    ...found,
    serializer,
    custom: true,
    ...(quotesStrings(probe) && { quotesStrings: true }),
    ...(found.json && { json: { ...found.json, target: found.json.target ?? targetOf(value, scope) } }),
    stringsOnly: undefined,
    libraryClassLoader: undefined,
  };
  return probed.set(writer, [probe.wrapped ? { ...encoding, wrapped: true } : encoding]).get(writer) as Encoding[];
}

/** Hutool and its like return a String as it is, and a serializer may have a branch of its own for one. */
function quotesStrings({ encodings }: Probe): boolean {
  return encodings.length > 0 && encodings.every(({ json, wrapped }) => json && json.library !== 'other' && !wrapped);
}

/** The class that `deserialize` parses into, where it has just one way of parsing. */
function targetOf(serializer: Value, scope: Scope): JavaType | undefined {
  const [target, ...others] = runProbe(serializer, 'deserialize', scope, (input) => [input])?.targets ?? [];
  return others.length === 0 ? target : undefined;
}

/** A serializer that writes strings as they are and objects as JSON is a JSON serializer. */
function summarized(encodings: Encoding[]): Encoding | undefined {
  const structured = encodings.filter(({ format }) => format !== 'string' && format !== 'bytes');
  const [first] = structured;
  if (!first) return encodings.find(({ prefixed }) => prefixed) ?? encodings[0];
  if (structured.every(({ format }) => format === first.format)) return first;
  return { format: structured.some(({ format }) => format === 'unknown') ? 'unknown' : 'other', serializer: null };
}
