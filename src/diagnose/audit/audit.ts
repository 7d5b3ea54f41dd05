import { setTimeout as sleep } from 'node:timers/promises';
import { ByteTable } from '../../browse/byte-table';
import { compileKeyFilter, globFilter } from '../../browse/key-filter';
import { decodeKey } from '../../decode/key-name';
import type { AuditFinding, AuditGroup, AuditReport } from '../../model/audit';
import { faultOf } from '../../model/diagnosis';
import { messageOf } from '../../model/errors';
import { countOf } from '../../model/quantities';
import { FORBIDDEN_TYPE, type KeyStore } from '../../model/stored-keys';
import type { CodeView } from '../code-view';
import { BatchReader } from './batch-reader';
import { examineKeys, type ExaminedKey } from './examine-keys';
import { patternIn, Tally } from './tally';

const BATCH_KEYS = 1000;
/** SCAN may repeat a key. Past this many, remembering them would cost more than the odd double count. */
const MAX_REMEMBERED_KEYS = 1_000_000;
const PROGRESS_MS = 500;

interface AuditOptions {
  /** Stop after this many keys. SCAN's order is that of a hash table, so they are a fair sample. */
  sample?: number;
  keysPerSecond?: number;
  /** Globs for decoded names, of which one must match. */
  match?: string | readonly string[];
  /** These keys, in place of a scan. */
  keys?: Uint8Array[];
  code?: CodeView;
  signal?: AbortSignal;
  onProgress?: (report: AuditReport) => void;
}

/** Cancelled or cut off, it still reports what it has seen. It rejects only where it has seen nothing. */
export async function audit(store: KeyStore, options: AuditOptions = {}): Promise<AuditReport> {
  const total = await store.countKeys();
  const tally = new Tally();
  let scanned = 0;
  let denied = 0;
  const report = (partialBecause: string | undefined): AuditReport => ({
    scanned,
    total,
    complete: !partialBecause,
    partialBecause,
    ...tally.results(),
  });

  let nextProgress = 0;
  try {
    const stopped = await examineAll(store, options, (examined) => {
      if (examined.redisType === FORBIDDEN_TYPE) return void denied++;
      tally.add(examined);
      scanned++;
      if (!options.onProgress || performance.now() < nextProgress) return;
      nextProgress = performance.now() + PROGRESS_MS;
      options.onProgress(report('The audit is still running.'));
    });
    return report(stopped ?? (denied > 0 ? `The server denied access to ${countOf(denied, 'key')}.` : tally.overflow));
  } catch (error) {
    if (scanned === 0) throw error;
    return report(`The audit was cut off. ${messageOf(error)}`);
  }
}

/** Every key that has a finding's fault now, where a report keeps only examples. `groups` are that report's. */
export function keysOfFinding(
  store: KeyStore,
  finding: AuditFinding,
  groups: readonly AuditGroup[],
  options: AuditOptions = {},
): Promise<Uint8Array[]> {
  const patternOf = patternIn(groups);
  // `user:*` also matches the keys of `user:*:cart`, which the report lists apart.
  const hasFault = ({ key, findings }: ExaminedKey): boolean =>
    patternOf(key.name) === finding.pattern && findings.some((other) => faultOf(other) === faultOf(finding));
  return keysWhere(store, { ...options, match: finding.pattern }, hasFault);
}

/** Every key in which an audit finds a rule's fault. */
export async function keysOfRule(store: KeyStore, rule: string, options: AuditOptions): Promise<Uint8Array[]> {
  if (rule === 'mixed-formats') throw new Error('mixed-formats does not say which keys are wrong. Use --match.');
  return keysWhere(store, options, ({ findings }) => findings.some((finding) => finding.rule === rule));
}

async function keysWhere(
  store: KeyStore,
  options: AuditOptions,
  isWanted: (key: ExaminedKey) => boolean,
): Promise<Uint8Array[]> {
  const keys: Uint8Array[] = [];
  await examineAll(store, options, (examined) => {
    if (isWanted(examined)) keys.push(Buffer.from(examined.bytes));
  });
  options.signal?.throwIfAborted();
  return keys;
}

/** Resolves to the reason for stopping early, if there was one. */
async function examineAll(
  store: KeyStore,
  options: AuditOptions,
  onKey: (key: ExaminedKey) => void,
): Promise<string | undefined> {
  const { sample = Infinity, keysPerSecond = Infinity, match, code, signal } = options;
  // Several small batches a second, so that a rate limit is not one burst and a long wait.
  const batchSize = Math.min(BATCH_KEYS, Math.ceil(keysPerSecond / 10));
  const matches = compileKeyFilter(globFilter(match));
  const reader = new BatchReader(store);
  const seen = new ByteTable();
  const isNew = (key: Uint8Array): boolean => seen.size >= MAX_REMEMBERED_KEYS || seen.add(key);
  const started = performance.now();
  let taken = 0;

  for await (const scannedKeys of options.keys ? [options.keys] : store.scan()) {
    const keys = scannedKeys.filter((key) => (match === undefined || matches(decodeKey(key), key)) && isNew(key));
    for (let from = 0; from < keys.length;) {
      if (taken === sample) return `Only a sample of ${countOf(sample, 'key')} was asked for.`;
      const wait = started + (1000 * taken) / keysPerSecond - performance.now();
      if (wait > 0) await sleep(wait, undefined, { signal }).catch(() => {});
      if (signal?.aborted) break;
      const batch = keys.slice(from, from + Math.min(batchSize, sample - taken));
      from += batch.length;
      taken += batch.length;
      await examineKeys(reader, batch, code, onKey);
    }
    if (signal?.aborted) return 'The audit was cancelled.';
  }
  return undefined;
}
