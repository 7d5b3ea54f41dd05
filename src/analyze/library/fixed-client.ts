import type { Slot, SlotName, Slots } from '../../model/definitions';
import type { JavaType } from '../../model/java-types';
import type { Call } from '../evaluate/model';
import type { Value } from '../evaluate/values';
import { knownType } from '../project/known-types';
import { RedisClientModel } from './operations';
import type { PlaceName } from './places';
import { sendCommand } from './redis-commands';

/** A client whose slots are settled, and whose commands belong to a place or to another definition. */
export class FixedClient extends RedisClientModel {
  constructor(
    private readonly slots: Slots,
    origin: PlaceName | string | undefined,
    private readonly valueType?: JavaType,
    override readonly isReactive = false,
  ) {
    super(knownType('Commands'));
    this.isSettled = true;
    if (typeof origin === 'object') this.place = origin;
    this.source = typeof origin === 'object' ? origin.id : origin;
  }

  slot(name: SlotName): Slot {
    return this.slots[name] ?? this.slots[name === 'hashKey' ? 'key' : 'value']!;
  }

  override declaredValueType(): JavaType | undefined {
    return this.valueType;
  }

  override call(call: Call): Value | undefined {
    return sendCommand(call, this);
  }
}
