export function* chunksOf<Item>(items: readonly Item[], size: number): Generator<Item[], void> {
  for (let from = 0; from < items.length; from += size) yield items.slice(from, from + size);
}

/** `[a, 1, b, 2]` as `[[a, 1], [b, 2]]`. */
export function pairsOf<Item>(items: readonly Item[]): [Item, Item][] {
  return Array.from({ length: items.length >> 1 }, (_, pair) => [items[2 * pair]!, items[2 * pair + 1]!]);
}
