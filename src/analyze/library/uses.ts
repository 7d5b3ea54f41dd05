import type { SlotName, Slots } from '../../model/definitions';
import { valueSlotName, type RedisStructure } from '../../model/uses';
import { groupBy } from '../../util/lists';
import type { Call } from '../evaluate/model';
import type { UseRecord } from '../evaluate/records';
import type { Scope } from '../evaluate/scope';
import {
  flattened,
  keyPatternOf,
  literalOf,
  modelOf,
  partsOf,
  typeOf,
  unknown,
  type Value,
  type ValueOf,
} from '../evaluate/values';
import {
  elementType,
  holdsAnything,
  isBytes,
  isCollection,
  isMap,
  isNumber,
  isVague,
  knownType,
} from '../project/known-types';
import type { Site } from '../syntax/locations';
import { carrierOf, decodingOf, slotOfWritten } from './by-hand';
import type { Command } from './commands';
import { timeAmong } from './durations';
import { RedisClientModel } from './operations';
import { notePlace } from './places';
import { observerOf } from './read-observer';
import { mapSlots } from './slots';
import { liftToRoot, operandsOf, sourceOf, writtenIn } from './wrappers';

export interface Argument {
  value: Value;
  site: Site;
  isElement?: boolean;
  /** The array or collection that stands for an element which was not seen going in. */
  holder?: Value;
  /** True if the code has made its text or bytes of another value, and the slot says how. */
  isConverted?: boolean;
}

interface Operation {
  call: Call;
  template: ValueOf<'object'>;
  structure: RedisStructure;
  operation: string;
  command: Command;
  args: Argument[];
  /** Slots that it goes through besides those of its signature. */
  extraSlots?: SlotName[];
  script?: UseRecord['script'];
  mappedType?: UseRecord['mappedType'];
  /** In milliseconds, if the command takes it as a bare number. */
  ttl?: number;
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
  mappedType,
  ttl,
}: Operation): Value {
  const model = modelOf(template, RedisClientModel)!;
  const frame = writtenIn(call.scope.frame);
  const valueSlot = valueSlotName({ structure });
  const passed = argumentsBySlot(command.signature, args, valueSlot);
  const key = passed.find(({ slot }) => slot === 'key');
  const slotNames = new Set([...passed.map(({ slot }) => slot), ...extraSlots]);
  if (structure !== 'connection') slotNames.add('key');
  if (command.access !== 'other') slotNames.add(valueSlot);
  if (valueSlot === 'hashValue' && (command.access !== 'other' || operation === 'keys')) slotNames.add('hashKey');
  if (structure === 'channel') slotNames.delete('key');

  const slots = mapSlots([...slotNames], (name) => model.slot(name));
  if (command.access !== 'other' || carrierOf(slots.key) === 'bytes') convertByHand(passed, slots, call.scope);
  const values = passed.flatMap(({ value, isConverted }) => (isConverted ? [value, sourceOf(value)] : [value]));
  const use: UseRecord = {
    operation,
    structure,
    access: command.access,
    key: key ? keyPatternOf(key.value) : [null],
    site: call.nameSite,
    target: model,
    injectedAt: template.injectedAt,
    slots,
    operands: [
      ...passed.filter(({ slot }) => slotNames.has(slot)).flatMap((one) => operandsOf(one, frame)),
      ...(script?.argv ?? []),
    ],
    hashField: literalOf(plainValueOf(passed.find(({ slot }) => slot === 'hashKey'))),
    forwardsKey: !!key && partsOf(key.value).some(({ of }) => isParameter(of) && !isNumber(typeOf(of))),
    forwardsValue: passed
      .filter(({ slot }) => slot === valueSlot)
      .map(plainValueOf)
      .some((value) => isParameter(value) && holdsAnything(typeOf(value))),
    script,
    mappedType,
    counts: command.counts,
    ttl: ttl ?? timeAmong(args.slice(command.signature.length).map(({ value }) => value)),
  };
  if (liftToRoot(use, plainValueOf(key), values, frame)) frame.root.uses.push(use);
  if (model.place) notePlace(model.place, use, call.scope);

  const declared = model.declaredValueType(template, call.self, structure);
  const stored = isVague(declared) ? undefined : declared;
  // What `getSet` returns has not gone through the code's conversion.
  if (slots[valueSlot]?.byHand) return unknown();
  if (command.access.startsWith('read') && stored) use.expected = { type: stored, site: use.site };
  if (!command.result || model.isReactive) return unknown();
  const type = command.result === 'one' ? stored : knownType(command.result === 'map' ? 'Map' : 'Collection');
  return { ...unknown(type), read: observerOf(use, command.result !== 'one', decodingOf(use, call.scope)) };
}

/** If the code has made the text or bytes of an argument itself, the slot becomes what it has done. */
function convertByHand(passed: Passed[], slots: Slots, scope: Scope): void {
  for (const [name, some] of groupBy(passed, ({ slot }) => slot)) {
    const isName = name === 'key' || name === 'hashKey';
    const [first, ...others] = some.map((one) => slots[name] && slotOfWritten(one, slots[name], isName, scope));
    // The fields of one hash may each have a format of their own.
    if (!first || others.some((other) => other?.format !== first.format)) continue;
    slots[name] = first;
    for (const one of some) one.isConverted = true;
  }
}

function plainValueOf(argument: Argument | undefined): Value | undefined {
  return argument?.isConverted ? sourceOf(argument.value) : argument?.value;
}

function isParameter(value: Value | undefined): boolean {
  return value?.kind === 'unknown' && !!value.isParameter;
}

export type Passed = Argument & { slot: SlotName };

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
  if ((!isCollection(type) && type?.name !== '[]') || isBytes(type)) return args;
  const isKnown = only.value.kind === 'list' && only.value.items.length > 0;
  return (isKnown ? flattened([only.value]) : [unknown(elementType(type))]).map((value) => ({
    value,
    site: only.site,
    isElement: true,
    holder: isKnown ? undefined : only.value,
  }));
}
