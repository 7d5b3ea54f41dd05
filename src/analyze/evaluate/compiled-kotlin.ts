// Kotlin compiles top-level and extension functions into static methods of classes such as `ExtensionsKt`.
import type { JavaType } from '../../model/java-types';
import { callBack, callMethod } from './calls';
import { hasModel } from './invocation';
import type { Call } from './model';
import type { Value } from './values';

const WITH_DEFAULTS = '$default';
/** Such a method also takes a mask of the arguments that were left out, and a marker. */
const ADDED_ARGUMENTS = 2;

export function isCompiledKotlinCall({ name }: JavaType, { descriptor }: Call): boolean {
  return descriptor !== undefined && name.endsWith('Kt');
}

/** Calls a library's function in the form that Kotlin source has, which is the one that the models know. */
export function callKotlinLibrary(original: Call): Value | undefined {
  const hasDefaults = original.name.endsWith(WITH_DEFAULTS);
  const args = (hasDefaults ? original.args.slice(0, -ADDED_ARGUMENTS) : original.args).map((one) =>
    asLambda(one, original),
  );
  const call = { ...original, name: original.name.replace(WITH_DEFAULTS, ''), args, descriptor: undefined };
  const [receiver, ...rest] = args;
  return (
    call.scope.machine.library.callStatic(undefined, call) ??
    (hasModel(receiver)
      ? callMethod({ ...call, self: receiver!, args: rest, argSites: call.argSites.slice(1) })
      : undefined)
  );
}

/** A compiled lambda may be an object, and takes its receiver as its first argument. */
function asLambda(value: Value, call: Call): Value {
  if (value.kind !== 'function' && !(value.kind === 'object' && value.instance.captured && !value.instance.model)) {
    return value;
  }
  return { kind: 'function', invoke: (args, receiver) => callBack(value, receiver ? [receiver, ...args] : args, call) };
}
