/** Makes something on first use, so that activation loads no decoder, grammar or Redis client. */
export function lazily<Value>(make: () => Promise<Value>): () => Promise<Value> {
  let made: Promise<Value> | undefined;
  return () => (made ??= make());
}
