import { resolved } from '../decode/nodes';
import { toJson } from '../decode/to-json';
import type { ListNode, ValueNode } from '../model/value';
import { positionsTo, type Position } from './path';

// What a Java map or set does not allow, though its bytes would.

const SET_CLASS = /Set(\d*|N|FromMap|View|Builder)$|Priority.*Queue$/;
const COMPARED_LENGTH = 100_000;

/** Each set that holds the position, with the member that does. A priority queue depends on its members as well. */
export function setsAround(position: Position): { set: ListNode; member: Position }[] {
  return positionsTo(position).flatMap((member) => {
    const set = member.parent && resolved(member.parent.node);
    return set?.kind === 'list' && SET_CLASS.test(set.type ?? '') ? [{ set, member }] : [];
  });
}

/** A key that is no scalar is shown as the first half of an entry. */
export function isInMapKey(position: Position): boolean {
  return positionsTo(position).some(({ parent, index }) => {
    const map = parent?.parent && resolved(parent.parent.node);
    return index === 0 && map?.kind === 'map' && parent!.node !== map.values[2 * parent!.index + 1];
  });
}

/** Java would drop one of the two, or throw. */
export function repeatsMember(position: Position): boolean {
  const identityOf = (node: ValueNode): string => `${node.type} ${toJson(node, { maxLength: COMPARED_LENGTH }).text}`;
  return setsAround(position).some(({ set, member }) => {
    const identity = identityOf(member.node);
    return set.values.some((other, index) => index !== member.index && identityOf(other) === identity);
  });
}
