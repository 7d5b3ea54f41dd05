// A serializer of the project's own is judged by running its methods and noting which libraries they reach.
import { isDeepStrictEqual } from 'node:util';
import { t } from '../../language/messages';
import type { Encoding } from '../../model/definitions';
import { simpleName } from '../../model/java-types';
import { callMethod, callOf } from '../evaluate/calls';
import { instanceOf } from '../evaluate/fields';
import type { Target } from '../evaluate/invocation';
import { isInput, passageOf, type Probe } from '../evaluate/probe';
import { siteOf, type Scope } from '../evaluate/scope';
import { modelOf, optionsOf, presentOptions, unknown, type Value } from '../evaluate/values';
import { isType, knownType } from '../project/known-types';
import { BufferModel } from './byte-buffers';

type Run = Probe & { result?: Value; returnsUnflipped?: boolean };

/** Methods by which a subclass changes how a library's serializer or codec works. */
const HOOK = /^(?:resolveType|getJavaType|init\w*|create\w+|get\w+(?:En|De)coder|(?:en|de)code\w*|read|write)$/;

/** The method that reads what each of a codec's methods writes. */
const READERS: ReadonlyMap<string, string> = new Map([
  ['encodeKey', 'decodeKey'],
  ['encodeValue', 'decodeValue'],
]);

function methodsOf(value: Value, { machine }: Scope): Target[] {
  const owner = instanceOf(value, machine)?.class;
  return (owner ? machine.project.classes.lineage(owner) : []).flatMap((one) =>
    one.declaration.methods.map((method) => ({ owner: one, method })),
  );
}

function findMethod(value: Value, name: string, scope: Scope): Target | undefined {
  return methodsOf(value, scope).find(({ method }) => method.name === name && method.body);
}

/** Runs one method on a marked input, in a root of its own, and undoes what it did. */
export function runProbe(
  value: Value,
  name: string,
  scope: Scope,
  argumentsFor: (input: Value) => Value[],
): Run | undefined {
  const target = findMethod(value, name, scope);
  if (!target) return undefined;
  const { machine } = scope;
  const { owner, method } = target;
  const declared = method.parameters[0]?.type;
  const isString = declared && isType(machine.project.classes.resolve(declared, owner, method), 'String');
  const type = isString ? knownType('String') : undefined;
  const input: Value = { ...unknown(type, t('It is the value being serialized.')), fromInput: [] };
  const probe: Probe = { input, encodings: [], parsed: [], wrapped: false };
  let result: Value | undefined;
  let returnsUnflipped: boolean | undefined;
  machine.heap.attempt(() => {
    result = machine.runRoot(owner, method, { atStartUp: false, unlisted: true }, (inner) => {
      inner.frame.root.probe = probe;
      return callMethod(callOf(name, value, argumentsFor(input), siteOf(inner, method), inner));
    }).result;
    returnsUnflipped = modelOf(result, BufferModel)?.isUnflipped;
  });
  return { ...probe, result, returnsUnflipped };
}

/**
 * What an object of the project's own class writes. `inherited` gives the encodings of the library class that it
 * extends. Undefined if neither has that method.
 */
export function ownEncodings(
  value: Value,
  writer: string,
  scope: Scope,
  inherited: () => Encoding[] | undefined,
): Encoding[] | undefined {
  const instance = instanceOf(value, scope.machine);
  if (!instance?.class) return undefined;
  const known = instance.probed?.get(writer);
  if (known) return known;
  const serializer = simpleName(instance.type);
  // A serializer that delegates to itself finds this.
  const probed = (instance.probed ??= new Map<string, Encoding[]>()).set(writer, [{ format: 'unknown', serializer }]);
  const writing = runProbe(value, writer, scope, (input) => [input]);
  const reading = runProbe(value, READERS.get(writer) ?? 'deserialize', scope, (input) => [input]);
  const ofLibrary = inherited();
  const hasHooks = !!ofLibrary && methodsOf(value, scope).some(({ method }) => isHook(method));
  const [writes, reads] = [writing, reading].map((run) => (run ? passedThrough(run) : ofLibrary));
  const wrapped = !hasHooks && writes && reads ? sameLibrary(writes, reads) : undefined;
  const encodings =
    wrapped?.map((one) => ({ ...one, serializer, ...(one.serializer && { wraps: one.wraps ?? one.serializer }) })) ??
    (writing
      ? [customEncoding(serializer, writing, reading)]
      : ofLibrary?.map((one) => ({ ...one, serializer, custom: true })));
  // An inherited mapper can still change.
  if (writing && encodings) probed.set(writer, encodings);
  else probed.delete(writer);
  return encodings;
}

function isHook({ name, modifiers }: Target['method']): boolean {
  return HOOK.test(name) && !modifiers.includes('private') && !modifiers.includes('static');
}

/** The library's encodings, if every path returns just what one library has made of the input. */
function passedThrough({ result, interferes, wrapped }: Run): Encoding[] | undefined {
  const [first, ...others] = result && !interferes && !wrapped ? optionsOf(result).map(passageOf) : [];
  return first?.length && others.every((other) => isDeepStrictEqual(other, first)) ? first : undefined;
}

/** Joins what is known of writing and of reading, if both use one library in one way. */
function sameLibrary(writes: Encoding[], reads: Encoding[]): Encoding[] | undefined {
  const joined = writes.map((write, index) => reads[index] && withReading(write, reads[index]));
  return writes.length === reads.length && joined.every((one) => one !== undefined) ? joined : undefined;
}

function withReading(write: Encoding, read: Encoding): Encoding | undefined {
  const [writer, reader] = [write.json?.fastjson, read.json?.fastjson];
  if (writer && reader && writer.api === reader.api && !write.custom && !read.custom) {
    const fastjson = {
      ...reader,
      ...(writer.dateFormat && { dateFormat: writer.dateFormat }),
      writeFeatures: [...new Set([...writer.writeFeatures, ...reader.writeFeatures])],
      unread: [...new Set([...writer.unread, ...reader.unread])],
    };
    const format = write.format === 'json' && fastjson.writeFeatures.includes('WriteClassName') ? read : write;
    return { ...format, json: { ...read.json!, fastjson } };
  }
  const essence = ({ format, dialect, json, kryo, custom, wrapped }: Encoding): unknown[] => [
    format,
    dialect,
    json && { ...json, target: undefined },
    kryo && { ...kryo, unread: undefined },
    custom,
    wrapped,
  ];
  const isSame = isDeepStrictEqual(essence(write), essence(read)) && write.format !== 'unknown';
  if (!isSame || write.stringsOnly !== read.stringsOnly) return undefined;
  const unread = [...new Set([write, read].flatMap(({ kryo }) => kryo?.unread ?? []))];
  return read.kryo ? { ...read, kryo: { ...read.kryo, unread } } : read;
}

/** A serializer that does more than one library does is known only by what it writes. */
function customEncoding(serializer: string, writing: Run, reading: Run | undefined): Encoding {
  const found = summarized(writing.encodings) ?? formatOfResult(serializer, writing);
  const [parser, other] = reading?.parsed ?? [];
  return {
    ...found,
    serializer,
    custom: true,
    ...(quotesStrings(writing) && { quotesStrings: true }),
    ...(found.json && {
      json: { ...found.json, target: found.json.target ?? (other ? undefined : parser?.json?.target) },
    }),
    ...(writing.wrapped && { wrapped: true }),
    stringsOnly: undefined,
    libraryClassLoader: undefined,
  };
}

/** For a serializer that reaches no library that is known. */
function formatOfResult(serializer: string, { result, lostIn }: Run): Encoding {
  if (presentOptions(result).some(isInput)) return { format: 'bytes', serializer };
  if (modelOf(result, BufferModel)?.isFilled && !lostIn) return { format: 'other', serializer };
  const doubt =
    lostIn &&
    t('{serializer} hands the value to {receiver}, which cannot be followed.', { serializer, receiver: lostIn });
  return { format: 'unknown', serializer, ...(doubt && { doubt }) };
}

/** Hutool and its like return a String as it is, and a serializer may have a branch of its own for one. */
function quotesStrings({ encodings }: Probe): boolean {
  return encodings.length > 0 && encodings.every(({ json, wrapped }) => json && json.library !== 'other' && !wrapped);
}

/** A serializer that writes strings as they are and objects as JSON is a JSON serializer. */
function summarized(encodings: Encoding[]): Encoding | undefined {
  const structured = encodings.filter(({ format }) => format !== 'string' && format !== 'bytes');
  const [first] = structured;
  if (!first) return encodings.find(({ prefixed }) => prefixed) ?? encodings[0];
  if (structured.every(({ format }) => format === first.format)) return first;
  return { format: structured.some(({ format }) => format === 'unknown') ? 'unknown' : 'other', serializer: null };
}
