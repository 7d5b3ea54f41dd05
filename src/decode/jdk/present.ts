import type { ObjectNode, ValueNode } from '../../model/value';
import { fieldOf, listNode, objectNode, spanning } from '../nodes';
import { Stop } from '../stop';
import type { Descriptor, Layout } from './descriptor';

/** What one class's `writeObject` or `writeExternal` wrote, beside its fields. */
export interface OwnData {
  owner: Descriptor;
  /** Where its fields start among the object's values. */
  firstField: number;
  hasFields: boolean;
  items: ValueNode[];
}

const ADDED_CONTENT_NAMES: Partial<Record<ValueNode['kind'], string>> = { list: '@items', map: '@entries' };

/** The node to show for an object that has been read, or read in part. */
export function present(
  node: ObjectNode,
  layout: Layout,
  ownData: readonly OwnData[],
  useViews: boolean,
  whole: boolean,
): ValueNode {
  dropUnwrittenNames(node, ownData);
  const viewed = useViews ? applyView(node, layout, ownData, whole) : undefined;
  if (!viewed || viewed === node) return appendOwnData(node, ownData);
  return layout.addedNames.length === 0 ? viewed : withAddedFields(node, layout.addedNames, viewed);
}

function dropUnwrittenNames(node: ObjectNode, ownData: readonly OwnData[]): void {
  for (const { owner, firstField, hasFields } of ownData) {
    if (!hasFields) node.names = node.names.toSpliced(firstField, owner.fields.length);
  }
}

function applyView(
  node: ObjectNode,
  layout: Layout,
  ownData: readonly OwnData[],
  whole: boolean,
): ValueNode | undefined {
  // A view shows one class's data, and must not hide what a subclass wrote besides.
  if (ownData.some(({ owner, items }, index) => index > 0 && items.length > 0 && !owner.isFromJdk)) {
    return undefined;
  }
  try {
    const viewed = layout.view?.({ node, items: ownData[0]?.items ?? [], whole });
    return viewed && spanning(viewed, node);
  } catch (error) {
    // Its data is not what that class writes, so it is shown as stored.
    if (error instanceof Stop) return undefined;
    throw error;
  }
}

function appendOwnData(node: ObjectNode, ownData: readonly OwnData[]): ObjectNode {
  const written = ownData.filter(({ items }) => items.length > 0);
  if (written.length === 0) return node;
  const names = node.names.slice(0, node.values.length);
  for (const { owner, items } of written) {
    const data = listNode(undefined, items[0]!.start, items);
    data.end = items[items.length - 1]!.end;
    let place = node.values.length;
    while (place > 0 && node.values[place - 1]!.start > data.start) place--;
    names.splice(place, 0, written.length === 1 ? '@data' : `@data:${owner.name}`);
    node.values.splice(place, 0, data);
  }
  node.names = names;
  return node;
}

/** A subclass of a collection or a date, such as a page of results with its total. */
function withAddedFields(node: ObjectNode, addedNames: readonly string[], viewed: ValueNode): ObjectNode {
  const names = addedNames.filter((name) => fieldOf(node, name));
  const values = names.map((name) => fieldOf(node, name)!);
  viewed.end = values[0]?.start ?? viewed.end;
  const contentName = ADDED_CONTENT_NAMES[viewed.kind] ?? '@value';
  return spanning(objectNode(node.type, [contentName, ...names], node.start, [viewed, ...values]), node);
}
