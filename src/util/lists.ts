export function* chunksOf<Item>(items: readonly Item[], size: number): Generator<Item[], void> {
  for (let from = 0; from < items.length; from += size) yield items.slice(from, from + size);
}

/** `[a, 1, b, 2]` as `[[a, 1], [b, 2]]`. */
export function pairsOf<Item>(items: readonly Item[]): [Item, Item][] {
  return Array.from({ length: items.length >> 1 }, (_, pair) => [items[2 * pair]!, items[2 * pair + 1]!]);
}

/** As `Map.groupBy`, which the oldest VS Code lacks. */
export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}
