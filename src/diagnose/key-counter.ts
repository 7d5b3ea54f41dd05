import { setImmediate as nextTurn } from 'node:timers/promises';
import { KeyBatchReader, type StoredKey } from '../browse/read-keys';
import { decodeKey } from '../decode/key-name';
import { latin1Of } from '../util/bytes';
import { chunksOf } from '../util/lists';
import { bytesOfEntries, type KeyStore } from '../model/stored-keys';
import { patternLabel, type Use } from '../model/uses';
import type { CodeView } from './code-view';
import type { KeyUses } from './key-uses';
import { Judge, type KeyJudge } from './verdict/judge';

const SAMPLED_NAMES = 10_000;
/** Contents are kept, so that an edit of the code costs Redis nothing. */
const KEPT = { keys: 1000, bytes: 32 * 1024 * 1024 };
const BATCH_KEYS = 100;
// The editor shares this thread.
const NAMES_PER_TURN = 500;

export interface KeyCount {
  matching: number;
  /** Those of them that are known to be readable or unreadable. The others are unjudged, as in an audit. */
  examined: number;
  unreadable: number;
}

/** Counts by a definition's id, and by `countIdOf` a use. */
export class CountsById extends Map<string, KeyCount> {
  /** The keys behind each `matching`. */
  readonly keysOf = new Map<string, Uint8Array[]>();
}

interface SampledKey {
  bytes: Uint8Array;
  name: string;
  /** Null for a key that has vanished; absent for one that has not been asked about. */
  redisType?: string | null;
  contents?: StoredKey;
}

/** Some of a database's keys, read once and counted again whenever the code changes. */
export class KeyCounter {
  private readonly kept = { keys: 0, bytes: 0 };

  private constructor(
    private readonly store: KeyStore,
    private readonly keys: ReadonlyMap<string, SampledKey>,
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
        if (keys.size === SAMPLED_NAMES) return new KeyCounter(store, keys, false, signal);
        keys.set(latin1Of(bytes), { bytes: Buffer.from(bytes), name: decodeKey(bytes).name });
      }
    }
    return new KeyCounter(store, keys, true, signal);
  }

  count(code: CodeView): Promise<CountsById> {
    return this.countWith(code.uses, new Judge({ code }));
  }

  /** For a judge in another thread. */
  async countWith(uses: KeyUses, judge: KeyJudge): Promise<CountsById> {
    const named = await this.namedBy(uses);
    await this.learnTypes(named.filter(({ redisType }) => redisType === undefined));
    const claimed = named.filter(({ name, redisType }) => redisType && uses.claimsOn(name, redisType).length > 0);
    await this.read(claimed.filter(({ contents }) => !contents));

    const counts = new CountsById();
    for (const batch of chunksOf(claimed, BATCH_KEYS)) {
      const read = batch.filter(({ contents }) => contents);
      // Whether a twin exists changes what a failed read returns, but not that it fails.
      const verdicts = await judge.judgeKeys(read.map(({ contents }) => ({ ...contents!, twins: [] })));
      for (const sampled of batch) {
        const verdict = verdicts[read.indexOf(sampled)];
        for (const [id, source] of ownersOf(sampled, uses)) {
          const isUnreadable = verdict?.failingReaders.includes(source) ?? false;
          const isReadable = verdict?.passingReaders.includes(source) ?? false;
          add(counts, id, sampled.bytes, isUnreadable || isReadable, isUnreadable);
        }
      }
      await this.pause();
    }
    return counts;
  }

  private pause(): Promise<void> {
    return nextTurn(undefined, { signal: this.signal });
  }

  /** Those that the code claims, if they are of the right type. */
  private async namedBy(uses: KeyUses): Promise<SampledKey[]> {
    const named: SampledKey[] = [];
    for (const chunk of chunksOf([...this.keys.values()], NAMES_PER_TURN)) {
      named.push(...chunk.filter(({ name }) => uses.matching(name).length + uses.claimsOn(name, 'hash').length > 0));
      await this.pause();
    }
    return named;
  }

  private async learnTypes(keys: SampledKey[]): Promise<void> {
    for (const batch of chunksOf(keys, NAMES_PER_TURN)) {
      this.signal?.throwIfAborted();
      const summaries = await this.store.summarize(batch.map(({ bytes }) => bytes));
      batch.forEach((sampled, position) => (sampled.redisType = summaries[position]?.redisType ?? null));
    }
  }

  private async read(keys: SampledKey[]): Promise<void> {
    const { kept } = this;
    const reader = new KeyBatchReader(this.store);
    for (const batch of chunksOf(keys.slice(0, KEPT.keys - kept.keys), BATCH_KEYS)) {
      if (kept.bytes >= KEPT.bytes) return;
      this.signal?.throwIfAborted();
      kept.keys += batch.length;
      for await (const part of reader.read(batch.map(({ bytes }) => bytes))) {
        for (const contents of part) {
          this.keys.get(latin1Of(contents.key))!.contents = contents;
          kept.bytes += bytesOfEntries(contents.entries);
        }
        if (kept.bytes >= KEPT.bytes) return;
        this.signal?.throwIfAborted();
      }
    }
  }
}

function add(counts: CountsById, id: string, key: Uint8Array, isExamined: boolean, isUnreadable: boolean): void {
  const { matching = 0, examined = 0, unreadable = 0 } = counts.get(id) ?? {};
  counts.set(id, {
    matching: matching + 1,
    examined: examined + Number(isExamined),
    unreadable: unreadable + Number(isUnreadable),
  });
  if (!counts.keysOf.has(id)) counts.keysOf.set(id, []);
  counts.keysOf.get(id)!.push(key);
}

/** The ids under which a key is counted, each with the id of the template, cache or session store behind it. */
function ownersOf({ name, redisType }: SampledKey, uses: KeyUses): Map<string, string> {
  const owners = new Map<string, string>();
  for (const { source, uses: own } of uses.claimsOn(name, redisType!)) {
    owners.set(source.id, source.id);
    for (const { use } of own) owners.set(countIdOf(use), source.id);
  }
  return owners;
}

/** Names a use without its position, so that a count outlives the edits that move it. */
export function countIdOf({ source, structure, key }: Use): string {
  return `${source} ${structure} ${patternLabel(key)}`;
}
