import { compileOverrides, type FormatOverrides } from '../../browse/format-overrides';
import type { StoredKey } from '../../browse/read-keys';
import { decode } from '../../decode/decode';
import { decodeKey } from '../../decode/key-name';
import { isRefusal } from '../../decode/results';
import type { Decoded, DecodedKey } from '../../model/decoded';
import { faultOf, type DataFinding } from '../../model/diagnosis';
import { isProblem } from '../../model/findings';
import type { Format } from '../../model/formats';
import type { Entry } from '../../model/stored-keys';
import { writerKindOf } from '../audit/mixed-formats';
import type { CodeView } from '../code-view';
import { classesFor, codeFaultsOf, type CodeFaults } from '../diagnose-cell';
import { storedLabel } from '../reads/outcomes';
import { fieldFindings, nameFindings } from './name-findings';

/** What one value, and all the values of one key, may grow to when they are decompressed. */
export const EXPANDED_LIMITS = { value: 32 * 1024 * 1024, key: 256 * 1024 * 1024 };

/** A key as its values are judged. */
export interface KeyPlace {
  key: DecodedKey;
  redisType: string;
  /** The other spellings of its name that exist, of those that someone has looked for. */
  twins: readonly Format[];
}

export interface JudgedCell {
  /** Its findings are those that the bytes alone show. */
  decoded: Decoded;
  /** Absent with no workspace. */
  codeFaults?: CodeFaults;
  /** False if only its beginning was read, or it is past a limit of the decoder. */
  isJudged: boolean;
}

/** A key that has been read. It is plain data, as is its verdict, so a worker can judge it. */
export type KeyToJudge = StoredKey & Pick<KeyPlace, 'twins'>;

export interface Verdict extends CodeFaults {
  /** What kinds of values it holds. */
  values: { format: Format; type?: string; writerKind?: string; count: number }[];
  /** The values that were read, but are too large to judge. */
  tooLarge: number;
}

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
    for (const { key, redisType, twins, entries, gap } of keys) {
      const place = { key: decodeKey(key), redisType, twins };
      const verdict: Verdict = { values: [], findings: nameFindings(place), failingReaders: [], tooLarge: 0 };
      let expanded = 0;
      for (const entry of entries) {
        if (expanded > EXPANDED_LIMITS.key) {
          verdict.tooLarge++;
          continue;
        }
        const judging = this.judgeCell(place, entry, gap === 'value-too-large');
        // Most cells need no waiting, and an audit meets millions.
        const cell = judging instanceof Promise ? await judging : judging;
        expanded += expandedBytesOf(cell.decoded);
        addCell(verdict, cell, place, entry);
      }
      if (gap === 'value-too-large') verdict.tooLarge = 1;
      verdicts.push(verdict);
    }
    return verdicts;
  }

  /** It waits only if the workspace must be asked about a class. `isCut` is for the beginning of a value. */
  judgeCell(place: KeyPlace, entry: Entry, isCut = false): JudgedCell | Promise<JudgedCell> {
    const { code, maxExpandedBytes = EXPANDED_LIMITS.value } = this.options;
    const { key, redisType } = place;
    const format = this.overrideOf(key.name)?.remembered;
    const options = {
      format,
      maxExpandedBytes,
      shapes: code && classesFor(key.name, redisType, code.uses, code.catalog),
    };
    const decoded = decode(entry.value, options);
    if (!code || code.knowsClassesOf(decoded)) return this.judgeDecoded(place, entry, decoded, isCut);
    return code.improve(decoded, entry.value, options).then((better) => this.judgeDecoded(place, entry, better, isCut));
  }

  private judgeDecoded(place: KeyPlace, entry: Entry, decoded: Decoded, isCut: boolean): JudgedCell {
    const { code } = this.options;
    if (!canBeJudged(decoded, isCut)) return { decoded: isCut ? asBeginning(decoded) : decoded, isJudged: false };
    if (!code) return { decoded, isJudged: true };
    const { key, redisType, twins } = place;
    const cell = {
      key,
      redisType,
      twins,
      field: entry.field && decodeKey(entry.field),
      value: { bytes: entry.value, decoded },
    };
    return { decoded, isJudged: true, codeFaults: codeFaultsOf(cell, code.uses, code.catalog) };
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

function addCell(verdict: Verdict, cell: JudgedCell, { redisType }: KeyPlace, { field }: Entry): void {
  const { format, type } = cell.decoded;
  const fieldName = field && decodeKey(field);
  const writerKind = cell.isJudged ? writerKindOf(cell.decoded, redisType, fieldName?.name) : undefined;
  const last = verdict.values.at(-1);
  if (last?.format === format && last.type === type && last.writerKind === writerKind) last.count++;
  else verdict.values.push({ format, type, writerKind, count: 1 });
  if (!cell.isJudged) verdict.tooLarge++;
  else if (cell.decoded.findings.length > 0) {
    addFaults(verdict, { findings: damageOf(cell.decoded), failingReaders: [] });
  }
  if (cell.codeFaults) addFaults(verdict, cell.codeFaults);
  if (fieldName) addFaults(verdict, { findings: fieldFindings(fieldName, redisType), failingReaders: [] });
}

function damageOf(decoded: Decoded): DataFinding[] {
  const cause = storedLabel(decoded);
  return decoded.findings.filter(isProblem).map(({ rule, severity, message }) => ({ rule, severity, message, cause }));
}

/** Many entries of one collection can have the same fault. Past this many different ones, the key is plainly broken. */
const MAX_FAULTS_PER_KEY = 100;

export function addFaults(all: CodeFaults, { findings, failingReaders }: CodeFaults): void {
  for (const id of failingReaders) if (!all.failingReaders.includes(id)) all.failingReaders.push(id);
  for (const finding of findings) {
    const isNewRule = !all.findings.some(({ rule }) => rule === finding.rule);
    const isNew = (): boolean => !all.findings.some((known) => faultOf(known) === faultOf(finding));
    if (isNewRule || (all.findings.length < MAX_FAULTS_PER_KEY && isNew())) all.findings.push(finding);
  }
}
