import type { SlotName } from '../../model/definitions';
import { valueSlotName, type RedisStructure } from '../../model/uses';
import type { Call } from '../evaluate/model';
import type { UseRecord } from '../evaluate/records';
import { flattened, keyPatternOf, literalOf, modelOf, partsOf, typeOf, unknown } from '../evaluate/values';
import type { Value, ValueOf } from '../evaluate/values';
import { elementType, holdsAnything, isCollection, isMap, isNumber, isVague, knownType } from '../project/known-types';
import type { Site } from '../syntax/locations';
import type { Command } from './commands';
import { timeAmong } from './durations';
import { RedisClientModel } from './operations';
import { observerOf } from './read-observer';
import { mapSlots } from './slots';
import { liftToRoot, operandsOf, writtenIn } from './wrappers';

export interface Argument {
  value: Value;
  site: Site;
  isElement?: boolean;
  /** The array or collection that stands for an element which was not seen going in. */
  holder?: Value;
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
}: Operation): Value {
  const model = modelOf(template, RedisClientModel)!;
  const frame = writtenIn(call.scope.frame);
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
    key: key ? keyPatternOf(key.value) : [null],
    site: call.nameSite,
    target: model,
    injectedAt: template.injectedAt,
    slots: mapSlots([...slotNames], (name) => model.slot(name)),
    operands: [
      ...passed.filter(({ slot }) => slotNames.has(slot)).flatMap((one) => operandsOf(one, frame)),
      ...(script?.argv ?? []),
    ],
    hashField: literalOf(passed.find(({ slot }) => slot === 'hashKey')?.value),
    forwardsKey: !!key && partsOf(key.value).some(({ of }) => isParameter(of) && !isNumber(typeOf(of))),
    forwardsValue: passed.some(
      ({ slot, value }) => slot === valueSlot && isParameter(value) && holdsAnything(typeOf(value)),
    ),
    script,
    mappedType,
    counts: command.counts,
    ttl: timeAmong(args.slice(command.signature.length).map(({ value }) => value)),
  };
  if (
    liftToRoot(
      use,
      key?.value,
      passed.map(({ value }) => value),
      frame,
    )
  ) {
    frame.root.uses.push(use);
  }

  const declared = model.declaredValueType(template, call.self, structure);
  const stored = isVague(declared) ? undefined : declared;
  if (command.access.startsWith('read') && stored) use.expected = { type: stored, site: use.site };
  if (!command.result || model.isReactive) return unknown();
  const type = command.result === 'one' ? stored : knownType(command.result === 'map' ? 'Map' : 'Collection');
  return { ...unknown(type), read: observerOf(use, command.result !== 'one') };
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
  if (!isCollection(type) && type?.name !== '[]') return args;
  const isKnown = only.value.kind === 'list' && only.value.items.length > 0;
  return (isKnown ? flattened([only.value]) : [unknown(elementType(type))]).map((value) => ({
    value,
    site: only.site,
    isElement: true,
    holder: isKnown ? undefined : only.value,
  }));
}
