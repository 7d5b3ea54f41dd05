import type { SlotName } from '../../model/definitions';
import type { JavaType } from '../../model/java-types';
import { valueSlotName, type RedisStructure } from '../../model/uses';
import type { Call } from '../evaluate/model';
import type { Operand, UseRecord } from '../evaluate/records';
import type { Binding, Frame } from '../evaluate/scope';
import { flattened, literalOf, modelOf, partsOf, patternOf, presentOptions, typeOf, unknown } from '../evaluate/values';
import type { ReadObserver, Value, ValueOf } from '../evaluate/values';
import { elementType, holdsAnything, isCollection, isMap, isNumber, isVague, knownType } from '../project/known-types';
import type { Site } from '../syntax/locations';
import type { Command } from './commands';
import { RedisClientModel } from './operations';
import { mapSlots } from './slots';

export interface Argument {
  value: Value;
  site: Site;
  isElement?: boolean;
}

export interface Operation {
  call: Call;
  template: ValueOf<'object'>;
  structure: RedisStructure;
  operation: string;
  command: Command;
  args: Argument[];
  /** Slots that it goes through besides those of its signature. */
  extraSlots?: SlotName[];
  script?: UseRecord['script'];
}

/** Records a command, and returns what it reads. */
export function recordUse({
  call,
  template,
  structure,
  operation,
  command,
  args,
  extraSlots = [],
  script,
}: Operation): Value {
  const model = modelOf(template, RedisClientModel)!;
  const { frame } = call.scope;
  const valueSlot = valueSlotName({ structure });
  const passed = argumentsBySlot(command.signature, args, valueSlot);
  const keys = passed.filter(({ slot }) => slot === 'key');
  const [key] = keys;
  const slotNames = new Set([...passed.map(({ slot }) => slot), ...extraSlots]);
  if (structure !== 'connection') slotNames.add('key');
  if (command.access !== 'other') slotNames.add(valueSlot);
  if (valueSlot === 'hashValue' && (command.access !== 'other' || operation === 'keys')) slotNames.add('hashKey');
  if (structure === 'channel') slotNames.delete('key');

  const use: UseRecord = {
    operation,
    structure,
    access: command.access,
    key: key ? patternOf(partsOf(key.value)) : [null],
    site: call.nameSite,
    target: model,
    injectedAt: template.injectedAt,
    slots: mapSlots([...slotNames], (name) => model.slot(name)),
    operands: [
      ...passed.filter(({ slot }) => slotNames.has(slot)).flatMap((one) => operandsOf(one, frame)),
      ...(script?.argv ?? []),
    ],
    hashField: literalOf(passed.find(({ slot }) => slot === 'hashKey')?.value),
    forwardsKey:
      !!key &&
      partsOf(key.value).some(({ of }) => of?.kind === 'unknown' && !!of.reason?.startsWith('It is the parameter')),
    script,
  };
  if (
    liftToRoot(
      use,
      key?.value,
      passed.map(({ value }) => value),
      frame,
    )
  )
    frame.root.uses.push(use);

  const declared = structure === 'hash' ? hashValueType(call.self) : typeOf(template)?.args[1];
  const stored = isVague(declared) ? undefined : declared;
  if (command.access.startsWith('read') && stored) use.expected = { type: stored, site: use.site };
  if (!command.result || model.isReactive) return unknown();
  const type = command.result === 'one' ? stored : knownType(command.result === 'map' ? 'Map' : 'Collection');
  return { ...unknown(type), read: observerOf(use, command.result !== 'one') };
}

function hashValueType(operations: Value): JavaType | undefined {
  const args = typeOf(operations)?.args ?? [];
  return args.length > 1 ? args.at(-1) : undefined;
}

type Passed = Argument & { slot: SlotName };

function argumentsBySlot(signature: string, args: Argument[], valueSlot: SlotName): Passed[] {
  const slots: Record<string, SlotName> = { k: 'key', h: 'hashKey', v: valueSlot, m: 'key', n: 'hashKey' };
  return [...signature].flatMap((letter, index): Passed[] => {
    const slot = slots[letter.toLowerCase()];
    const argument = args[index];
    if (!slot || !argument) return [];
    if (letter === 'm' || letter === 'n') {
      const { value, site } = argument;
      const [keyType, valueType] = isMap(typeOf(value)) ? typeOf(value)!.args : [];
      const isKnown = value.kind === 'list' && value.items.length > 0;
      const keys = isKnown ? (value.keys ?? []) : [unknown(keyType)];
      const values = isKnown ? value.items : [unknown(valueType)];
      return [
        ...keys.map((one) => ({ slot, site, value: one, isElement: true })),
        ...values.map((one) => ({ slot: valueSlot, site, value: one, isElement: true })),
      ];
    }
    if (letter === letter.toLowerCase()) return [{ ...argument, slot }];
    return spread(args.slice(index)).map((one) => ({ ...one, slot }));
  });
}

/** The elements behind a varargs or collection argument. */
export function spread(args: Argument[]): Argument[] {
  const [only, other] = args;
  if (!only || other) return args;
  const type = typeOf(only.value);
  if (!isCollection(type) && type?.name !== '[]') return args;
  const isKnown = only.value.kind === 'list' && only.value.items.length > 0;
  return (isKnown ? flattened([only.value]) : [unknown(elementType(type))]).map((value) => ({
    value,
    site: only.site,
    isElement: true,
  }));
}

function bindingOf(value: Value, frame: Frame): Binding | undefined {
  return frame.caller?.bindings.find(
    ({ bound }) => bound === value || (bound.kind === 'list' && bound.items.includes(value)),
  );
}

export function operandsOf(passed: Passed, frame: Frame): Operand[] {
  const { value, slot } = passed;
  const binding = bindingOf(value, frame);
  const isJson = presentOptions(value).some((option) => option.kind === 'text' && option.json);
  if (!binding || !frame.caller || !(holdsAnything(binding.type) || isJson))
    return presentOptions(value).map((option) => operandOf({ ...passed, value: option }));
  const isElement = binding.bound !== value;
  return operandsOf(
    { value: isElement ? value : binding.passed, site: binding.site, slot, isElement },
    frame.caller.frame,
  );
}

function operandOf({ value, slot, site, isElement }: Passed): Operand {
  const type = typeOf(value);
  const element = value.kind === 'list' && !value.keys && type?.args.length === 0 ? typeOf(value.items[0]) : undefined;
  const isText = value.kind === 'text';
  return {
    slot,
    site,
    isElement,
    type: type && element ? { ...type, args: [element] } : type,
    isJson: isText && !!value.json,
    isJsonScalar:
      isText &&
      !value.json &&
      value.parts.every(({ text, of }) =>
        text === undefined ? isNumber(typeOf(of)) : /^(?:-?[\d.]*|null|true|false)$/.test(text),
      ),
    immutable: 'immutable' in value ? value.immutable : undefined,
  };
}

/**
 * A use inside a called method belongs to the caller only where the caller supplies the key or the value's type.
 * Otherwise that method's own evaluation reports it.
 */
function liftToRoot(use: UseRecord, key: Value | undefined, values: Value[], start: Frame): boolean {
  const literals = key ? partsOf(key).filter(({ text }) => text !== undefined) : [];
  let [wholeKey, generics] = [key, values];
  for (let frame = start; frame.caller; frame = frame.caller.frame) {
    const { bindings, site } = frame.caller;
    const keyBinding = wholeKey && bindingOf(wholeKey, frame);
    const suppliesText = bindings.some(({ bound }) =>
      flattened([bound]).some((one) => partsOf(one).some((part) => literals.includes(part))),
    );
    generics = generics.flatMap((value) => {
      const binding = bindingOf(value, frame);
      return binding && holdsAnything(binding.type) ? [binding.bound === value ? binding.passed : value] : [];
    });
    if (!keyBinding && !suppliesText && generics.length === 0) return false;
    wholeKey = keyBinding && (keyBinding.bound === wholeKey ? keyBinding.passed : wholeKey);
    use.via ??= use.site;
    use.site = site;
  }
  return true;
}

function observerOf(use: UseRecord, isContainer: boolean): ReadObserver {
  let isTested = false;
  let isConverted = false;
  return {
    convertedTo(target, site) {
      const type = isContainer ? elementType(target) : target;
      if (isTested || isConverted) return;
      isConverted = !isVague(type);
      if (isConverted) use.expected = { type: type!, site };
      // Held as an Object, the value is not cast to the template's type argument.
      else if (!target.variable && !isContainer) use.expected = undefined;
    },
    tested() {
      isTested = true;
      use.expected = undefined;
    },
  };
}
