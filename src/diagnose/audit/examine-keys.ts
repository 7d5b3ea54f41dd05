import { setImmediate as nextTurn } from 'node:timers/promises';
import { decode } from '../../decode/decode';
import { decodeKey } from '../../decode/key-name';
import type { Decoded, DecodedKey } from '../../model/decoded';
import type { DataFinding } from '../../model/diagnosis';
import { isProblem } from '../../model/findings';
import { formatLabel, type Format } from '../../model/formats';
import { isKnownToExist, type Entry, type KeyStore } from '../../model/stored-keys';
import type { CodeView } from '../code-view';
import { diagnoseCell } from '../diagnose-cell';
import type { BatchReader, Beginning } from './batch-reader';

/** Read for every key of a batch at once, so it bounds the audit's memory. */
const FIRST_READ_BYTES = 16 * 1024;
/** A longer string is judged by this much of its beginning. */
const MAX_VALUE_BYTES = 1024 * 1024;
const SLICE_MS = 20;
/** Such a value is judged in less time than it takes to look at the clock a few times. */
const SMALL_BYTES = 1024;

/** What one key holds, and what is wrong with it. */
export interface ExaminedKey {
  bytes: Uint8Array;
  key: DecodedKey;
  redisType: string;
  size: number;
  values: Decoded[];
  findings: DataFinding[];
}

/** Reads and judges a batch of keys. Those that have vanished are left out. */
export async function examineKeys(
  reader: BatchReader,
  keys: readonly Uint8Array[],
  code: CodeView | undefined,
  onKey: (key: ExaminedKey) => void,
): Promise<void> {
  const { store } = reader;
  const names = keys.map(decodeKey);
  const [samples, shadowed] = await Promise.all([reader.read(keys, FIRST_READ_BYTES), findShadowed(store, names)]);
  let sliceEnd = performance.now() + SLICE_MS;
  for (const [position, bytes] of keys.entries()) {
    const sample = samples[position];
    const contents = sample && (sample.complete ? wholeContents(sample) : await largeContents(store, bytes, sample));
    if (!contents) continue;
    const key = names[position]!;
    const examined: ExaminedKey = {
      bytes,
      key,
      redisType: sample.redisType,
      size: contents.size,
      values: [],
      findings: nameFindings(key, shadowed.has(position)),
    };
    for (const entry of contents.entries) {
      const decoded = code ? await code.decode(entry.value) : decode(entry.value);
      judgeCell(examined, entry, decoded, contents.isCut, code, shadowed.has(position) ? ['string'] : []);
    }
    onKey(examined);
    if ((position % 16 !== 0 && contents.size < SMALL_BYTES) || performance.now() < sliceEnd) continue;
    // The editor shares this thread.
    await nextTurn();
    sliceEnd = performance.now() + SLICE_MS;
  }
}

interface Contents {
  entries: readonly Entry[];
  size: number;
  isCut: boolean;
}

function wholeContents({ value, entries = value ? [{ value }] : [] }: Beginning): Contents {
  return {
    entries,
    size: entries.reduce((sum, entry) => sum + entry.value.length + (entry.field?.length ?? 0), 0),
    isCut: false,
  };
}

async function largeContents(store: KeyStore, key: Uint8Array, sample: Beginning): Promise<Contents | undefined> {
  const first = wholeContents(sample);
  if (first.entries.length === 0) return first;
  const description = await store.describe(key);
  if (description?.redisType !== sample.redisType) return undefined;
  const length = description.length ?? 0;
  if (sample.entries) {
    const read = new Set(sample.entries.map((entry) => entry.id ?? entry)).size;
    return { ...first, size: Math.round((first.size * length) / read) };
  }
  const [again] = await store.sample([key], MAX_VALUE_BYTES);
  return again?.value && { entries: [{ value: again.value }], size: length, isCut: !again.complete };
}

/** The positions of serialized keys whose plain spelling exists too. */
async function findShadowed(store: KeyStore, names: readonly DecodedKey[]): Promise<Set<number>> {
  const positions = names.flatMap(({ format }, position) => (format === 'jdk' || format === 'json' ? [position] : []));
  if (positions.length === 0) return new Set();
  const twins = await store.summarize(positions.map((position) => Buffer.from(names[position]!.name)));
  return new Set(positions.filter((_, at) => isKnownToExist(twins[at])));
}

function nameFindings({ format }: DecodedKey, isShadowed: boolean): DataFinding[] {
  const findings: DataFinding[] = [];
  if (format === 'jdk') {
    const message = 'The key name is JDK-serialized, so redis-cli, patterns and every reader with String keys miss it.';
    findings.push({ rule: 'jdk-key', severity: 'warning', message });
  }
  if (isShadowed) {
    const message = `The key exists twice, plain and as ${formatLabel(format)}. Each template sees only its own spelling, so they read different values.`;
    findings.push({ rule: 'shadowed-key', severity: 'warning', message });
  }
  return findings;
}

function judgeCell(
  examined: ExaminedKey,
  entry: Entry,
  decoded: Decoded,
  isCut: boolean,
  code: CodeView | undefined,
  twins: Format[],
): void {
  const { key, redisType, values, findings } = examined;
  const field = entry.field && decodeKey(entry.field);
  values.push(decoded);
  if (field?.format === 'jdk' && redisType === 'hash') {
    const message =
      'The hash has JDK-serialized field names, so HGET and every reader with String hash keys miss them.';
    findings.push({ rule: 'jdk-key', severity: 'warning', message, subject: 'fields' });
  }
  // An early end is our doing where only the beginning was read.
  if (isCut) return;
  for (const { rule, severity, message } of decoded.findings.filter(isProblem)) {
    findings.push({ rule, severity, message });
  }
  if (!code) return;
  const cell = { key, redisType, field, twins, value: { bytes: entry.value, decoded } };
  findings.push(...diagnoseCell(cell, code.uses, code.catalog, { claimedOnly: true }).findings);
}
