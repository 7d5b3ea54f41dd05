import { compileOverrides, type FormatOverrides } from '../../browse/format-overrides';
import type { StoredKey } from '../../browse/read-keys';
import { decode } from '../../decode/decode';
import { decodeKey } from '../../decode/key-name';
import { isRefusal } from '../../decode/results';
import type { Decoded } from '../../model/decoded';
import type { Entry } from '../../model/stored-keys';
import type { CodeView } from '../code-view';
import { classesFor, verdictOnCell } from '../diagnose-cell';
import { KeyVerdict, type JudgedCell, type KeyPlace, type Verdict } from './key-verdict';

/** What one value, and all the values of one key, may grow to when they are decompressed. */
export const EXPANDED_LIMITS = { value: 32 * 1024 * 1024, key: 256 * 1024 * 1024 };

/** A key that has been read. It is plain data, as is its verdict, so a worker can judge it. */
export type KeyToJudge = StoredKey & Pick<KeyPlace, 'twins' | 'hasRespelledTwin' | 'outlives'>;

export interface KeyJudge {
  /** Verdicts come in the order of the keys, and list each fault of a key once. */
  judgeKeys(keys: readonly KeyToJudge[]): Promise<Verdict[]>;
}

export interface JudgeOptions {
  code?: CodeView;
  formats?: FormatOverrides;
  maxExpandedBytes?: number;
}

/** Decodes and judges stored values. Every feature that says what is wrong with a key asks one of these. */
export class Judge implements KeyJudge {
  private readonly overrideOf: ReturnType<typeof compileOverrides>;

  constructor(private readonly options: JudgeOptions = {}) {
    this.overrideOf = compileOverrides(options.formats ?? {});
  }

  async judgeKeys(keys: readonly KeyToJudge[]): Promise<Verdict[]> {
    const verdicts: Verdict[] = [];
    for (const { key, redisType, twins, hasRespelledTwin, outlives, entries, gap } of keys) {
      const place = { key: decodeKey(key), redisType, twins, hasRespelledTwin, outlives };
      const verdict = new KeyVerdict(place);
      let expanded = 0;
      for (const entry of entries) {
        if (expanded > EXPANDED_LIMITS.key) {
          verdict.skipCell();
          continue;
        }
        const judging = this.judgeCell(place, entry, gap === 'value-too-large');
        // Most cells need no waiting, and an audit meets millions.
        const cell = judging instanceof Promise ? await judging : judging;
        expanded += expandedBytesOf(cell.decoded);
        verdict.addCell(cell, entry);
      }
      verdicts.push(verdict.finish(gap, this.options.code !== undefined));
    }
    return verdicts;
  }

  /** It waits only if the workspace must be asked about a class. `isCut` is for the beginning of a value. */
  judgeCell(place: KeyPlace, entry: Entry, isCut = false): JudgedCell | Promise<JudgedCell> {
    const { code } = this.options;
    return code ? code.withClasses(() => this.judged(place, entry, isCut)) : this.judged(place, entry, isCut);
  }

  /** A value as `judgeCell` would see it. It too waits only if the workspace must be asked. */
  decodeValue(name: string, redisType: string, value: Uint8Array, maxBytes?: number): Decoded | Promise<Decoded> {
    const { code } = this.options;
    if (!code) return this.decoded(name, redisType, value, maxBytes);
    return code.withClasses(() => this.decoded(name, redisType, value, maxBytes));
  }

  private decoded(name: string, redisType: string, value: Uint8Array, maxBytes?: number): Decoded {
    const { code, maxExpandedBytes = EXPANDED_LIMITS.value } = this.options;
    const format = this.overrideOf(name)?.remembered;
    const classes = code && classesFor(name, redisType, code.uses, code.catalog);
    return decode(value, { format, maxExpandedBytes: maxBytes ?? maxExpandedBytes, classes });
  }

  private judged({ key, redisType, twins }: KeyPlace, entry: Entry, isCut: boolean): JudgedCell {
    const { code } = this.options;
    const decoded = this.decoded(key.name, redisType, entry.value);
    if (!canBeJudged(decoded, isCut)) return { decoded: isCut ? asBeginning(decoded) : decoded, isJudged: false };
    if (!code) return { decoded, isJudged: true };
    const field = entry.field && decodeKey(entry.field);
    const cell = { key, redisType, twins, field, value: { bytes: entry.value, decoded } };
    return { decoded, isJudged: true, byCode: verdictOnCell(cell, code.uses, code.catalog) };
  }
}

/** How much of a key's allowance a value has used. */
export function expandedBytesOf(decoded: Decoded): number {
  return isRefusal(decoded) ? EXPANDED_LIMITS.value : decoded.bytes.length;
}

/** An early end is our own doing if only the beginning was read, or a limit was reached. */
export function canBeJudged(decoded: Decoded, isCut: boolean): boolean {
  return !isCut && !isRefusal(decoded);
}

/** The beginning of a value, without the damage that cutting it off has caused. */
export function asBeginning(decoded: Decoded): Decoded {
  return { ...decoded, findings: [] };
}
