// Reads, writes and calls the members of a value. Each function answers undefined, or false, if there is no such member.
import { callOnAny, callOnList, callOnMap, callOnText } from './builtins';
import type { Run } from './run';
import { Closure, Dsl, flattened, isKnownText, plain, textOf, UNKNOWN, type Call, type Value } from './values';

export function getMember(target: Value, name: string): Value | undefined {
  if (target instanceof Dsl) return target.members.get?.(name);
  if (target instanceof Map) return target.get(name) ?? (name === 'values' ? [...target.values()] : null);
  if (Array.isArray(target)) return /^\d+$/.test(name) ? target[Number(name)] : undefined;
  if (name === 'orNull' || target === null) return target;
  return undefined;
}

export function setMember(target: Value, name: string, value: Value, run: Run): boolean {
  if (target instanceof Map) target.set(name, run.stored(value));
  return target instanceof Map || (target instanceof Dsl && !!target.members.set?.(name, value));
}

/** The members of the object itself, and not those that every object has. */
export function callOwnMember(target: Value, call: Call): Value | undefined {
  if (!(target instanceof Dsl)) return undefined;
  const { methods = {}, call: other, get } = target.members;
  if (Object.hasOwn(methods, call.name)) return methods[call.name]!(call) ?? null;
  const answer = other?.(call);
  if (answer !== undefined) return answer;
  if (/^get[A-Z]/.test(call.name) && call.args.length === 0) return get?.(propertyOf(call.name));
  const member = get?.(call.name);
  if (member instanceof Closure) return member.run(allArguments(call));
  return member instanceof Dsl && call.block && call.args.length === 0 ? call.block.configure(member) : undefined;
}

/** Groovy's `group 'a'`, and Java's `setGroup("a")`. */
export function callSetter(target: Value, { name, args }: Call): Value | undefined {
  const property = /^set[A-Z]/.test(name) ? propertyOf(name) : name;
  const maySet = target instanceof Dsl && args.length === 1 && !target.members.takesAnyName;
  return maySet && target.members.set?.(property, args[0]!) ? null : undefined;
}

export function callMember(given: Value, call: Call, run: Run): Value | undefined {
  if (given === UNKNOWN) return undefined;
  const own = callOwnMember(given, call);
  if (own !== undefined) return own;
  if (given instanceof Closure) return /^(?:call|invoke)$/.test(call.name) ? given.run(allArguments(call)) : undefined;
  const target = plain(given);
  run.spend(Array.isArray(target) ? target.length : target instanceof Map ? target.size : 0);
  const answers = [
    () => callSetter(given, call),
    () => changeCollection(target, call, run),
    () => (typeof target === 'string' ? callOnText(target, call) : undefined),
    () => (Array.isArray(target) ? callOnList(target, call) : undefined),
    () => (target instanceof Map ? callOnMap(target, call) : undefined),
    () => callOnAny(target, call),
    // Groovy's `list*.call()`.
    () =>
      isListOfObjects(target) && !call.block ? target.map((item) => callMember(item, call, run) ?? UNKNOWN) : undefined,
  ];
  for (const ask of answers) {
    const answer = ask();
    if (answer !== undefined) return answer;
  }
  return target === null ? null : undefined;
}

export function allArguments({ args, block }: Call): Value[] {
  return block ? [...args, block] : args;
}

function changeCollection(target: Value, { name, args }: Call, run: Run): Value | undefined {
  if (Array.isArray(target) && /^(?:add|addAll|remove|removeAll|removeIf|clear)$/.test(name)) {
    if (name.startsWith('add')) target.push(...flattened(args).map((item) => run.stored(item)));
    else target.splice(0, target.length, UNKNOWN);
    return target;
  }
  if (!(target instanceof Map) || (name !== 'put' && name !== 'putAll')) return undefined;
  const [first, second = UNKNOWN] = args;
  const entries = first instanceof Map ? [...first] : [[textOf(first), second] as const];
  // With an unknown key, any entry may have changed.
  if (!entries.every(([key]) => isKnownText(key))) for (const key of target.keys()) target.set(key, UNKNOWN);
  for (const [key, value] of entries) target.set(key, run.stored(value));
  return target;
}

function isListOfObjects(value: Value): value is Dsl[] {
  return Array.isArray(value) && value.length > 0 && value.every((item) => item instanceof Dsl);
}

function propertyOf(accessor: string): string {
  return accessor[3]!.toLowerCase() + accessor.slice(4);
}
