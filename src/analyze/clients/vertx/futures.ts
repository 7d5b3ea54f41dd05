// A Vert.x client arrives in a Future, so its commands are sent from a callback.
import { simpleName, type JavaType } from '../../../model/java-types';
import { callBack } from '../../evaluate/calls';
import { maybe } from '../../evaluate/control-flow';
import type { Call } from '../../evaluate/model';
import { typeOf, unknown, type Value } from '../../evaluate/values';
import type { LibraryPart } from '../../library/part';
import { knownType } from '../../project/known-types';

const GIVES_RESULT = /^(?:result|await|coAwait)$/;
const PASSES_RESULT = /^(?:onSuccess|compose|flatMap|map)$/;
const PASSES_OUTCOME = /^(?:onComplete|andThen|transform)$/;

export function futureOf(type: JavaType): JavaType {
  return knownType('io.vertx.core.Future', type);
}

function onValue(call: Call): Value | undefined {
  const { self, name, args, scope } = call;
  const type = typeOf(self);
  const [held] = type && /^(?:Future|AsyncResult)$/.test(simpleName(type)) ? type.args : [];
  if (!held || !simpleName(held).startsWith('Redis')) return undefined;
  if (GIVES_RESULT.test(name)) return unknown(held);
  // With two callbacks, the first gets the result and the second the failure.
  const getsResult = PASSES_RESULT.test(name) || (name === 'onComplete' && args.length === 2);
  if (!getsResult && !PASSES_OUTCOME.test(name)) return name === 'onFailure' ? self : undefined;
  let result: Value = unknown();
  maybe(() => (result = callBack(args[0], [getsResult ? unknown(held) : self], call)), scope);
  if (/^(?:on|andThen)/.test(name)) return self;
  const next = typeOf(result);
  return name === 'map' ? unknown(next && futureOf(next)) : result;
}

export const VERTX_FUTURES: LibraryPart = { onValue };
