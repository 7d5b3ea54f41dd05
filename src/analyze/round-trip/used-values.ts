// The values that a use hands to its serializers or expects back, as far as the code shows them.
import type { SlotName } from '../../model/definitions';
import type { JavaType } from '../../model/java-types';
import { valueSlotName } from '../../model/uses';
import { isVague } from '../../serializers/classes';
import type { Operand } from '../evaluate/records';
import type { UseFacts } from '../facts/facts';
import { oncePer } from '../once-per';
import { isNumber, isOurs } from '../project/known-types';
import type { Site } from '../syntax/locations';
import { propertiesSetBefore } from './unset-fields';

/** All that the model needs to know of a value. Equal shapes have equal outcomes. */
export interface Shape {
  type: JavaType;
  /** The class of a collection, if the code shows it. */
  runtimeClass?: string;
  isLarge?: boolean;
  /** True if its times are taken not to be in UTC. */
  isZoned?: boolean;
  /** True if its children are taken to point back to their parents, where their types allow it. */
  pointsBack?: true;
  /** For a new object: the only properties that its method may have set. */
  assigned?: string[];
  /** True if the type is the one that a read expects. The value may then be of a subclass. */
  isExpectedOnly?: boolean;
  /** True if a cache's proxy converts whatever number comes back to the primitive that the method returns. */
  isUnboxed?: boolean;
}

export interface UsedValue {
  use: UseFacts;
  slot: SlotName;
  shape: Shape;
  /** Where the code states the type. */
  site: Site;
  /** Absent if the use only reads. */
  operand?: Operand;
  /** False for a key, a script's argument or a message, which this serializer does not read back. */
  isStored: boolean;
  /** Where the use takes what it reads to be of this type. */
  castAt?: Site;
}

export const valuesOf = oncePer((use: UseFacts): UsedValue[] => {
  const { access, structure, operands, expected } = use;
  const slot = valueSlotName(use);
  // Code that converts a value itself may read it back in quite another way.
  const stores = access.endsWith('write') && structure !== 'channel' && !use.slots[slot]?.byHand;
  const written = operands.flatMap((operand): UsedValue | [] => {
    const { type, site } = operand;
    // A cache turns its key into text before any serializer sees it.
    if (!type || isVague(type) || (structure === 'cache' && operand.slot === 'key')) return [];
    const isStored = stores && operand.slot === slot;
    const castAt = isStored && expected?.type.name === type.name ? expected.site : undefined;
    return { use, slot: operand.slot, shape: shapeOf(operand, type, use), site, operand, isStored, castAt };
  });
  if (!access.startsWith('read') || structure === 'channel' || written.some(({ castAt }) => castAt)) return written;
  const type = expected?.type ?? use.slots[slot]?.json?.target;
  if (!type || isVague(type)) return written;
  const shape = { type, isExpectedOnly: true };
  return [...written, { use, slot, shape, site: expected?.site ?? use.site, isStored: true, castAt: expected?.site }];
});

function shapeOf({ site, immutable, isLarge, isElement }: Operand, type: JavaType, use: UseFacts): Shape {
  const isUnboxed = use.structure === 'cache' && use.access === 'read-write' && !use.expected && isNumber(type);
  return {
    type,
    ...(immutable && { runtimeClass: immutable.runtimeClass }),
    ...(isLarge && { isLarge }),
    ...(isUnboxed && { isUnboxed }),
    ...(isOurs(type) && !isElement && { assigned: propertiesSetBefore(site) }),
  };
}

/** Whether the use stores a value of which the code shows no type. */
export function storesUnknownType(use: UseFacts): boolean {
  return (
    use.access.endsWith('write') && !valuesOf(use).some(({ slot, operand }) => operand && slot === valueSlotName(use))
  );
}

export const shapeId = oncePer((shape: Shape) => JSON.stringify(shape));

/** One of each kind, since thousands of calls may store one type. */
export function distinctValues(values: readonly UsedValue[]): UsedValue[] {
  const byId = new Map<string, UsedValue>();
  for (const value of values) {
    const id = `${value.isStored} ${shapeId(value.shape)}`;
    if (!byId.has(id)) byId.set(id, value);
  }
  return [...byId.values()];
}
