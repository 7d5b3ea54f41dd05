import { decodeKey } from '../decode/key-name';
import type { DecodedKey } from '../model/decoded';
import type { KeyStore } from '../model/stored-keys';
import { patternLabel, type Use } from '../model/uses';
import type { CodeView } from './code-view';
import { diagnoseCell } from './diagnose-cell';
import { isSessionOf } from './key-uses';

const SAMPLED_NAMES = 10_000;
const READ_KEYS = 1000;
const READ_BYTES = 16 * 1024;
const READ_ENTRIES = 20;
const BATCH_KEYS = 100;

export interface KeyCount {
  matching: number;
  /** Those of them whose values were read. */
  examined: number;
  unreadable: number;
}

interface SampledKey {
  bytes: Uint8Array;
  key: DecodedKey;
  /** Null for a key that has vanished; absent for one that has not been read. */
  contents?: { redisType: string; entries: { field?: Uint8Array; value: Uint8Array }[] } | null;
}

/** Some of a database's keys, read once and counted again whenever the code changes. */
export class KeySample {
  private constructor(
    private readonly store: KeyStore,
    private readonly keys: SampledKey[],
    /** The database holds no other keys. */
    readonly complete: boolean,
  ) {}

  static async take(store: KeyStore): Promise<KeySample> {
    const keys = new Map<string, SampledKey>();
    for await (const batch of store.scan()) {
      for (const bytes of batch) {
        if (keys.size === SAMPLED_NAMES) return new KeySample(store, [...keys.values()], false);
        keys.set(Buffer.from(bytes).toString('latin1'), { bytes: Buffer.from(bytes), key: decodeKey(bytes) });
      }
    }
    return new KeySample(store, [...keys.values()], true);
  }

  /** Counts by a definition's id, and by `countIdOf` a use. */
  async count(code: CodeView): Promise<Map<string, KeyCount>> {
    const { uses, catalog } = code;
    const counts = new Map<string, KeyCount>();
    const claimed = [];
    for (const [position, sampled] of this.keys.entries()) {
      const { name } = sampled.key;
      if (uses.matching(name).length > 0 || uses.sources.some((source) => isSessionOf(source, name, 'hash')))
        claimed.push(sampled);
      if (position % 500 === 499) await new Promise(setImmediate);
    }
    await this.read(claimed.slice(0, READ_KEYS).filter(({ contents }) => contents === undefined));

    for (const [position, { key, contents }] of claimed.entries()) {
      if (contents === null) continue;
      const failing = new Set<string>();
      for (const { field, value } of contents?.entries ?? []) {
        const cell = {
          key,
          redisType: contents!.redisType,
          field: field && decodeKey(field),
          value: { bytes: value, decoded: await code.decode(value) },
        };
        for (const { id, mismatch } of diagnoseCell(cell, uses, catalog, { claimedOnly: true }).readers)
          if (mismatch) failing.add(id);
      }
      const owners = new Map<string, string>();
      for (const { use } of uses.matching(key.name, contents?.redisType)) {
        if (use.source !== undefined) owners.set(use.source, use.source).set(countIdOf(use), use.source);
      }
      for (const source of uses.sources)
        if (isSessionOf(source, key.name, contents?.redisType ?? 'hash')) owners.set(source.id, source.id);
      for (const [id, source] of owners) {
        const count = counts.get(id) ?? { matching: 0, examined: 0, unreadable: 0 };
        counts.set(id, {
          matching: count.matching + 1,
          examined: count.examined + Number(!!contents),
          unreadable: count.unreadable + Number(failing.has(source)),
        });
      }
      if (position % 50 === 49) await new Promise(setImmediate);
    }
    return counts;
  }

  private async read(keys: SampledKey[]): Promise<void> {
    for (let from = 0; from < keys.length; from += BATCH_KEYS) {
      const batch = keys.slice(from, from + BATCH_KEYS);
      const samples = await this.store.sample(
        batch.map(({ bytes }) => bytes),
        READ_BYTES,
      );
      batch.forEach((sampled, position) => {
        const sample = samples[position];
        // A value that was cut short would look damaged.
        const entries = sample?.entries ?? (sample?.value && sample.complete ? [{ value: sample.value }] : []);
        const kept = entries.filter(({ value }) => value.length <= READ_BYTES).slice(0, READ_ENTRIES);
        sampled.contents = sample ? { redisType: sample.redisType, entries: kept } : null;
      });
    }
  }
}

/** Names a use without its position, so that a count outlives the edits that move it. */
export function countIdOf({ source, structure, key }: Use): string {
  return `${source} ${structure} ${patternLabel(key)}`;
}
