/** The baseline for whatever reads a whole database. Returns the number of keys. */
export async function bareScanAndRead(redis) {
  let read = 0;
  for await (const keys of redis.scanBufferStream({ count: 1000 })) {
    read += (await redis.pipeline(keys.map((key) => ['getBuffer', key])).exec()).length;
  }
  return read;
}
