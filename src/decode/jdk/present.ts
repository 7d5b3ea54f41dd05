import type { ObjectNode, ValueNode } from '../../model/value';
import { fieldOf, listNode, objectNode, spanning } from '../nodes';
import { Stop } from '../stop';
import type { Layout } from './layout';

/** What each of a layout's `dataOwners` wrote beside its fields. */
type OwnData = readonly ValueNode[][];

const NO_ITEMS: readonly ValueNode[] = [];
const ADDED_CONTENT_NAMES: Partial<Record<ValueNode['kind'], string>> = { list: '@items', map: '@entries' };

/** The node to show for an object that has been read, or read in part. */
export function present(
  node: ObjectNode,
  layout: Layout,
  ownData: OwnData | undefined,
  useViews: boolean,
  whole: boolean,
): ValueNode {
  const viewed = useViews && layout.view ? applyView(node, layout, ownData, whole) : undefined;
  if (!viewed || viewed === node) return ownData ? appendOwnData(node, layout, ownData) : node;
  return layout.addedNames.length === 0 ? viewed : withAddedFields(node, layout.addedNames, viewed);
}

function applyView(
  node: ObjectNode,
  layout: Layout,
  ownData: OwnData | undefined,
  whole: boolean,
): ValueNode | undefined {
  // A view shows one class's data, and must not hide what a subclass wrote besides.
  for (let index = 1; ownData && index < ownData.length; index++) {
    if (ownData[index]!.length > 0 && !layout.dataOwners[index]!.isFromJdk) return undefined;
  }
  try {
    const viewed = layout.view?.({ node, items: ownData?.[0] ?? NO_ITEMS, whole });
    return viewed && spanning(viewed, node);
  } catch (error) {
    // Its data is not what that class writes, so it is shown as stored.
    if (error instanceof Stop) return undefined;
    throw error;
  }
}

function appendOwnData(node: ObjectNode, { dataOwners }: Layout, ownData: OwnData): ObjectNode {
  const written = ownData
    .map((items, index) => ({ items, owner: dataOwners[index]! }))
    .filter(({ items }) => items.length > 0);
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
