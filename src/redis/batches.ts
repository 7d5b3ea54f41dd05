const BATCH_KEYS = 200;
const BATCH_BYTES = 16 * 1024 * 1024;

/** As many whole keys as are read, or changed, in one go. `roomBytes` is asked again for each batch. */
export function* batchesBySize<Item extends { size: number }>(
  items: Iterable<Item>,
  roomBytes = (): number => Infinity,
): Generator<Item[], void> {
  let batch: Item[] = [];
  let bytes = 0;
  for (const item of items) {
    if (batch.length === BATCH_KEYS || (batch.length > 0 && bytes + item.size > Math.min(BATCH_BYTES, roomBytes()))) {
      yield batch;
      [batch, bytes] = [[], 0];
    }
    batch.push(item);
    bytes += item.size;
  }
  if (batch.length > 0) yield batch;
}
