import type { KeySample, KeyStore } from '../../model/stored-keys';

/** Above this share of strings, it is cheaper to take each key for one and be wrong now and then. */
const MOSTLY = 0.9;

export type Beginning = Omit<KeySample, 'ttlMs'>;

/** Reads the beginnings of keys, batch after batch, with one command a key where the last batch was mostly strings. */
export class BatchReader {
  private expectsStrings = false;

  constructor(readonly store: KeyStore) {}

  async read(keys: readonly Uint8Array[], maxBytes: number): Promise<(Beginning | undefined)[]> {
    const strings = this.expectsStrings ? await this.store.readStrings?.(keys, maxBytes + 1) : undefined;
    const others = keys.filter((_, position) => !strings?.[position]);
    const samples = others.length > 0 ? await this.store.sample(others, maxBytes) : [];
    let next = 0;
    const beginnings = keys.map((_, position) => {
      const value = strings?.[position];
      return value ? { redisType: 'string', value, complete: value.length <= maxBytes } : samples[next++];
    });
    this.expectsStrings = beginnings.filter((beginning) => beginning?.value).length > MOSTLY * keys.length;
    return beginnings;
  }
}
