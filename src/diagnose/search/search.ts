import { KeyBatchReader, type StoredKey } from '../../browse/read-keys';
import { readWholeKey } from '../../browse/read-whole-key';
import { MAX_BYTES } from '../../decode/limits';
import type { KeyResult, SearchGap, SearchQuery, SearchReport } from '../../model/search';
import type { KeyStore } from '../../model/stored-keys';
import { messageOf } from '../../util/errors';
import { batchesOf, type KeyScope } from '../audit/examine-all';
import { checkQuery } from './criteria';
import type { KeySearcher } from './searcher';

/** The report names this many keys for each reason. */
const NAMED_KEYS = 1000;

export interface SearchOptions extends KeyScope {
  searcher: KeySearcher;
  /** Of each match's JSON. */
  maxJsonLength: number;
  maxMatches?: number;
  /** Reads past the limits on one key's size. */
  readsAll?: boolean;
}

/** Whether reading past the limits would close this gap. */
export function isDueToLimits(gap: SearchGap | undefined): boolean {
  return gap === 'entries-left' || gap === 'value-too-large' || gap === 'too-large-to-decode';
}

/** One search of a store. It reads as the audit does: in paced batches, each key once and within the limits. */
export class Search {
  /** As things stand. */
  readonly report: SearchReport = {
    scanned: 0,
    matches: 0,
    matchingKeys: 0,
    incompleteKeys: 0,
    gaps: new Map(),
    ending: 'running',
  };
  /** A key's results follow each other, and it is counted once. */
  private last?: { key: Uint8Array; hasMatch: boolean; gaps: Set<SearchGap> };

  constructor(
    private readonly store: KeyStore,
    private readonly query: SearchQuery,
    private readonly options: SearchOptions,
  ) {
    checkQuery(query);
  }

  /** What each part of the keys gave, which may be nothing. It throws only if it fails before any key is searched. */
  async *results(): AsyncGenerator<KeyResult[], void> {
    const { report, options } = this;
    try {
      report.ending = yield* this.searchBatches();
    } catch (error) {
      report.ending = options.signal?.aborted ? 'cancelled' : 'failed';
      report.failure = messageOf(error);
      if (report.ending === 'failed' && report.scanned === 0) throw error;
    }
  }

  private async *searchBatches(): AsyncGenerator<KeyResult[], SearchReport['ending']> {
    const { store, options, report } = this;
    const { maxMatches = Infinity, signal } = options;
    const checkForRestart = await store.watchForRestart?.();
    const reader = new KeyBatchReader(store);
    const batches = batchesOf(store, options);
    let step = await batches.next();
    for (; !step.done; step = await batches.next()) {
      for await (const part of reader.read(step.value)) {
        for await (const results of this.searchPart(part)) {
          yield results;
          if (report.matches >= maxMatches) return 'limit';
          if (signal?.aborted) return 'cancelled';
        }
      }
    }
    if (step.value === 'cancelled') return step.value;
    await checkForRestart?.();
    report.failure = store.file?.damage;
    return report.failure === undefined ? step.value : 'failed';
  }

  private async *searchPart(part: StoredKey[]): AsyncGenerator<KeyResult[], void> {
    const isReadAgain = ({ gap }: StoredKey): boolean => this.options.readsAll === true && isDueToLimits(gap);
    const others = part.filter((stored) => !isReadAgain(stored));
    yield* this.searchKeys(others, true);
    for (const large of part.filter(isReadAgain)) {
      this.report.scanned++;
      for await (const page of readWholeKey(this.store, large)) yield* this.searchKeys([page], false);
    }
  }

  private async *searchKeys(all: StoredKey[], countsKeys: boolean): AsyncGenerator<KeyResult[], void> {
    const { searcher, maxJsonLength, readsAll } = this.options;
    const request = { query: this.query, maxJsonLength, maxExpandedBytes: readsAll ? MAX_BYTES : undefined };
    let uncounted = 0;
    for (let [keys, skippedEntries] = [all, 0]; keys.length > 0;) {
      const { results, next } = await searcher.searchKeys(keys, { ...request, skippedEntries });
      // A key that is left half searched is counted now, and not again.
      const reached = next ? next.position + 1 : keys.length;
      if (countsKeys) this.report.scanned += reached - uncounted;
      yield results.flatMap(({ position, matches, gaps }) =>
        this.counted({ ...namesOf(keys[position]!), matches, gaps }),
      );
      [keys, skippedEntries, uncounted] = [keys.slice(next?.position ?? keys.length), next?.entry ?? 0, 1];
    }
  }

  /** Adds a result to the report. What is returned has no match past the limit, and no gap that was told before. */
  private counted(result: KeyResult): KeyResult[] {
    const { report, options } = this;
    const { key } = result;
    if (this.last?.key !== key) this.last = { key, hasMatch: false, gaps: new Set() };
    const { last } = this;
    const matches = result.matches.slice(0, (options.maxMatches ?? Infinity) - report.matches);
    const gaps = result.gaps.filter((gap) => !last.gaps.has(gap));
    report.matches += matches.length;
    if (matches.length > 0 && !last.hasMatch) report.matchingKeys++;
    if (gaps.length > 0 && last.gaps.size === 0) report.incompleteKeys++;
    last.hasMatch ||= matches.length > 0;
    if (matches.length + gaps.length === 0) return [];
    // A view of the name would keep the server's whole reply in memory.
    const copy = Uint8Array.from(key);
    for (const gap of gaps) {
      last.gaps.add(gap);
      const tally = report.gaps.get(gap) ?? { count: 0, keys: [] };
      if (++tally.count <= NAMED_KEYS) tally.keys.push(copy);
      report.gaps.set(gap, tally);
    }
    return [{ ...result, key: copy, matches, gaps }];
  }
}

function namesOf({ key, redisType }: StoredKey): Pick<KeyResult, 'key' | 'redisType'> {
  return { key, redisType };
}
