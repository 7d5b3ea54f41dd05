// Java's streams, and Kotlin's operators on collections.
import { callBack } from '../evaluate/calls';
import { maybe } from '../evaluate/control-flow';
import { skipped } from '../evaluate/invocation';
import type { Call } from '../evaluate/model';
import { elementOf, presentOptions, typeOf, unknown, type Value, type ValueOf } from '../evaluate/values';
import { isType, knownType, libraryName } from '../project/known-types';
import { observerOfMany } from './read-observer';
import { madeBy } from './runtime-classes';

/** What a callback makes of an element, where the collection may be empty. */
export function resultOf(callback: Value | undefined, element: Value, call: Call): Value {
  let result: Value = unknown();
  maybe(() => (result = callBack(callback, [element], call)), call.scope);
  return result;
}

/** Follows values that were read from Redis through a stream, or through Kotlin's operators on collections. */
export function onPipeline(self: ValueOf<'unknown'>, call: Call): Value | undefined {
  const { name, args } = call;
  const holdsReads = !!self.read?.elements;
  const isOperator = /^(?:filter|map|mapNotNull|mapToLong)$/.test(name) && args[0]?.kind === 'function';
  if (!isOperator || (name === 'filter' && !holdsReads)) return undefined;
  const result = resultOf(args[0], elementOf(self), call);
  if (name === 'filter') return self;
  const [mapped] = presentOptions(result);
  const type = isStream(self) ? self.type : undefined;
  return {
    ...unknown(type),
    read: mapped?.kind === 'unknown' && mapped.read ? observerOfMany(mapped.read) : undefined,
  };
}

function isStream(value: Value): boolean {
  return isType(typeOf(value), 'Stream');
}

const STREAM_STEP =
  /^(?:filter|map\w*|flatMap\w*|sorted|distinct|limit|skip|peek|boxed|parallel|sequential|takeWhile|dropWhile)$/;

/** The start of a stream, a step whose effect on the elements is not followed, or the end. */
export function onStream(call: Call): Value | undefined {
  const { self, name, args } = call;
  const read = self.kind === 'unknown' ? self.read : undefined;
  const startsOne = self.kind === 'static' ? /^(?:Int|Long|Double)?Stream$/.test(libraryName(self.type)) : false;
  if (startsOne || name === 'stream' || name === 'parallelStream') {
    skipped(call, undefined, false);
    return { ...unknown(knownType('Stream')), read: read?.elements && read };
  }
  if (!isStream(self)) return undefined;
  if (name === 'toList') return { ...unknown(knownType('List')), immutable: madeBy(call), read };
  const [collector] = args;
  if (name === 'collect' && collector?.kind === 'unknown' && isType(collector.type, 'Collector')) {
    const immutable = collector.immutable && { ...collector.immutable, site: call.site };
    return { ...unknown(collector.type!.args[0]), immutable, read };
  }
  return STREAM_STEP.test(name) ? skipped(call, knownType('Stream'), false) : undefined;
}
