import { setImmediate as nextTurn } from 'node:timers/promises';
import { decodeKey } from '../decode/key-name';
import { latin1Of } from '../model/bytes';
import type { DecodedKey } from '../model/decoded';
import { chunksOf } from '../model/lists';
import type { Entry, KeyStore } from '../model/stored-keys';
import { patternLabel, type Use } from '../model/uses';
import type { CodeView } from './code-view';
import { diagnoseCell } from './diagnose-cell';
import { isSessionOf, type KeyUses } from './key-uses';

const SAMPLED_NAMES = 10_000;
const READ_KEYS = 1000;
const READ_BYTES = 16 * 1024;
const READ_ENTRIES = 20;
const BATCH_KEYS = 100;
// The editor shares this thread.
const NAMES_PER_TURN = 500;
const KEYS_PER_TURN = 50;

export interface KeyCount {
  matching: number;
  /** Those of them whose values were read. */
  examined: number;
  unreadable: number;
}

interface Contents {
  redisType: string;
  entries: Entry[];
}

interface SampledKey {
  bytes: Uint8Array;
  key: DecodedKey;
  /** Null for a key that has vanished; absent for one that has not been read. */
  contents?: Contents | null;
}

/** Some of a database's keys, read once and counted again whenever the code changes. */
export class KeyCounter {
  private constructor(
    private readonly store: KeyStore,
    private readonly keys: SampledKey[],
    /** The database holds no other keys. */
    readonly complete: boolean,
    private readonly signal: AbortSignal | undefined,
  ) {}

  /** Once `signal` is aborted, this and every count reject, and ask Redis for nothing more. */
  static async take(store: KeyStore, signal?: AbortSignal): Promise<KeyCounter> {
    const keys = new Map<string, SampledKey>();
    for await (const batch of store.scan()) {
      signal?.throwIfAborted();
      for (const bytes of batch) {
        if (keys.size === SAMPLED_NAMES) return new KeyCounter(store, [...keys.values()], false, signal);
        keys.set(latin1Of(bytes), { bytes: Buffer.from(bytes), key: decodeKey(bytes) });
      }
    }
    return new KeyCounter(store, [...keys.values()], true, signal);
  }

  /** Counts by a definition's id, and by `countIdOf` a use. */
  async count(code: CodeView): Promise<Map<string, KeyCount>> {
    const claimed = await this.claimedBy(code.uses);
    await this.read(claimed.slice(0, READ_KEYS).filter(({ contents }) => contents === undefined));

    const counts = new Map<string, KeyCount>();
    for (const [position, { key, contents }] of claimed.entries()) {
      if (contents === null) continue;
      const failing = contents && (await failingSources(key, contents, code));
      for (const [id, source] of ownersOf(key.name, contents?.redisType, code.uses)) {
        const count = counts.get(id) ?? { matching: 0, examined: 0, unreadable: 0 };
        counts.set(id, count);
        count.matching++;
        if (failing) count.examined++;
        if (failing?.has(source)) count.unreadable++;
      }
      if ((position + 1) % KEYS_PER_TURN === 0) await this.pause();
    }
    return counts;
  }

  private pause(): Promise<void> {
    return nextTurn(undefined, { signal: this.signal });
  }

  private async claimedBy(uses: KeyUses): Promise<SampledKey[]> {
    const claimed: SampledKey[] = [];
    for (const chunk of chunksOf(this.keys, NAMES_PER_TURN)) {
      claimed.push(...chunk.filter(({ key }) => ownersOf(key.name, undefined, uses).size > 0));
      await this.pause();
    }
    return claimed;
  }

  private async read(keys: SampledKey[]): Promise<void> {
    for (const batch of chunksOf(keys, BATCH_KEYS)) {
      this.signal?.throwIfAborted();
      const names = batch.map(({ bytes }) => bytes);
      const samples = await this.store.sample(names, READ_BYTES);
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

/** The ids under which a key is counted, each with the id of the template, cache or session store behind it. */
function ownersOf(name: string, redisType: string | undefined, uses: KeyUses): Map<string, string> {
  const owners = new Map<string, string>();
  for (const { use } of uses.matching(name, redisType)) {
    if (use.source !== undefined) owners.set(use.source, use.source).set(countIdOf(use), use.source);
  }
  for (const source of uses.sources) {
    if (isSessionOf(source, name, redisType ?? 'hash')) owners.set(source.id, source.id);
  }
  return owners;
}

async function failingSources(key: DecodedKey, { redisType, entries }: Contents, code: CodeView): Promise<Set<string>> {
  const failing = new Set<string>();
  for (const { field, value: bytes } of entries) {
    const cell = {
      key,
      redisType,
      field: field && decodeKey(field),
      value: { bytes, decoded: await code.decode(bytes) },
    };
    const { readers } = diagnoseCell(cell, code.uses, code.catalog, { claimedOnly: true });
    for (const { id, mismatch } of readers) if (mismatch) failing.add(id);
  }
  return failing;
}

/** Names a use without its position, so that a count outlives the edits that move it. */
export function countIdOf({ source, structure, key }: Use): string {
  return `${source} ${structure} ${patternLabel(key)}`;
}
