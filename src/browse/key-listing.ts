import { decodeKey } from '../decode/key-name';
import type { FileFacts, KeyStore, KeySummary } from '../model/stored-keys';
import { asFailure, type RedisFailure } from '../redis/failure';
import { compileKeyFilter, type KeyFilter, type KeyMatcher } from './key-filter';
import { KeyIndex, type IndexedKey } from './key-index';
import { candidatesOf } from './select-keys';

type ListingState =
  /** `paused` is a partial listing that can go on; `capped` is one that has reached a limit. */
  { status: 'loading' | 'paused' | 'complete' | 'capped' } | { status: 'failed'; failure: RedisFailure };

export interface KeyFacts {
  redisType: string;
  /** On this machine's clock; null for a key that never expires. */
  expiresAt: number | null;
  /** In a snapshot, the TTL as it was, in place of `expiresAt`. */
  frozenTtlMs?: number;
}

const KEYS_PER_LOAD = 10_000;
const MAX_LISTED_KEYS = 2_000_000;
const MAX_LISTED_BYTES = 256 * 1024 * 1024;

/** The keys of a store that pass a filter, loaded a part at a time. */
export class KeyListing {
  readonly index = new KeyIndex();
  state: ListingState = { status: 'paused' };
  /** How many keys the scan has gone through, matching or not. */
  scanned = 0;
  /** How many keys the store holds, where it says. */
  total: number | undefined;
  private readonly matches: KeyMatcher;
  private readonly facts = new Map<number, KeyFacts | undefined>();
  private batches: AsyncGenerator<Uint8Array[], void> | undefined;
  private wanted = 0;
  private running: Promise<void> | undefined;

  constructor(
    private readonly store: KeyStore,
    readonly filter: KeyFilter,
    private readonly onChange: () => void,
    private readonly maxKeys = MAX_LISTED_KEYS,
  ) {
    this.matches = compileKeyFilter(filter);
  }

  get takenAt(): number | undefined {
    return this.store.takenAt;
  }

  get file(): FileFacts | undefined {
    return this.store.file;
  }

  /** Scans until `count` more keys are listed. After a failure it begins again, keeping what it has. It never rejects. */
  load(count = KEYS_PER_LOAD): Promise<void> {
    if (this.state.status === 'complete' || this.state.status === 'capped') return Promise.resolve();
    this.wanted = this.index.size + count;
    this.setState({ status: 'loading' });
    return (this.running ??= this.run());
  }

  /** Takes effect at once, even where the server has stopped answering. */
  cancel(): void {
    if (this.state.status === 'loading') this.setState({ status: 'paused' });
  }

  /** Types and expiry, in one round trip for the keys not asked about before. Undefined stands for a vanished key. */
  async factsOf(keys: readonly IndexedKey[]): Promise<(KeyFacts | undefined)[]> {
    const now = Date.now();
    const wanted = keys.filter(({ id }) => !this.facts.has(id) || (this.facts.get(id)?.expiresAt ?? Infinity) <= now);
    const summaries = wanted.length > 0 ? await this.store.summarize(wanted.map(({ bytes }) => bytes)) : [];
    wanted.forEach(({ id }, position) => this.facts.set(id, factsFrom(summaries[position])));
    return keys.map(({ id }) => this.facts.get(id));
  }

  /** Records a failure that was met outside the scan, so that there is one state to show. */
  fail(error: unknown): void {
    this.setState({ status: 'failed', failure: asFailure(error) });
  }

  private async run(): Promise<void> {
    try {
      do await this.loadBatch();
      while (this.state.status === 'loading');
    } catch (error) {
      this.batches = undefined;
      this.fail(error);
    }
    this.running = undefined;
  }

  private async loadBatch(): Promise<void> {
    if (!this.batches) {
      this.scanned = 0;
      this.batches = candidatesOf(this.store, this.filter);
      // The scan meets the same failure, and reports it.
      const counting = this.store.countKeys().then(
        (total) => (this.total = total),
        () => {},
      );
      // Counted keys need no scan, and would be drawn before the total is in.
      if (this.filter.counted) await counting;
    }
    const { done, value: batch } = await this.batches.next();
    if (done) return this.setState({ status: 'complete' });

    const { index } = this;
    for (const bytes of batch) {
      const key = decodeKey(bytes);
      if (this.matches(key, bytes)) {
        if (index.size >= this.maxKeys || index.byteLength >= MAX_LISTED_BYTES) {
          this.batches = undefined;
          return this.setState({ status: 'capped' });
        }
        index.add(bytes, key.name);
      }
      this.scanned++;
    }
    const isLastBatch = this.total !== undefined && this.scanned === this.total;
    if (index.size >= this.wanted && !isLastBatch) this.cancel();
    else this.onChange();
  }

  private setState(state: ListingState): void {
    this.state = state;
    this.onChange();
  }
}

function factsFrom(summary: KeySummary | undefined): KeyFacts | undefined {
  if (!summary) return undefined;
  const { redisType, ttlMs, takenAt } = summary;
  if (ttlMs === null) return { redisType, expiresAt: null };
  if (takenAt !== undefined) return { redisType, expiresAt: null, frozenTtlMs: ttlMs };
  return { redisType, expiresAt: Date.now() + ttlMs };
}
