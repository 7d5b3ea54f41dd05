import type { OpenedKey } from '../browse/key-contents';
import { decodeKey } from '../decode/key-name';
import type { CodeFaults } from '../diagnose/diagnose-cell';
import { addFaults, EXPANDED_LIMITS, expandedBytesOf, type Judge } from '../diagnose/verdict/judge';
import { fieldFindings, nameFindings } from '../diagnose/verdict/name-findings';
import type { Decoded } from '../model/decoded';
import type { DataFinding } from '../model/diagnosis';
import { isProblem } from '../model/findings';
import type { Format } from '../model/formats';
import type { Entry } from '../model/stored-keys';
import { EXIT, raiseExitStatus } from './output';

/** One spelling of a key that exists. */
export interface ShownKey {
  bytes: Uint8Array;
  database: number;
  opened: OpenedKey;
  twins: Format[];
  /** With a workspace: the templates and caches that spell the name this way. */
  speltBy?: string[];
  /** It stops once its values, decompressed, pass the limit for one key. */
  isLimited: boolean;
}

/** What is known once a key has been read. */
export interface KeyEnding {
  /** A limit was reached before its end. */
  truncated: boolean;
  /** Of the names of the key and its fields. */
  nameFindings: DataFinding[];
  /** What a workspace makes of its values. */
  codeFindings: DataFinding[];
}

export interface KeyPrinter {
  begin(key: ShownKey): Promise<void>;
  cell(entry: Entry, decoded: Decoded): Promise<void>;
  end(key: ShownKey, ending: KeyEnding): Promise<void>;
}

/** Reads, judges and prints one value at a time, so that a key of any size fits in memory. */
export async function printKey(shown: ShownKey, judge: Judge, printer: KeyPrinter): Promise<void> {
  const { redisType, value, isCut = false, pages } = shown.opened;
  const place = { key: decodeKey(shown.bytes), redisType, twins: shown.twins };
  const names: CodeFaults = { findings: nameFindings(place), failingReaders: [] };
  const code: CodeFaults = { findings: [], failingReaders: [] };
  const printAll = async (): Promise<boolean> => {
    let expanded = 0;
    for await (const page of pages ?? (value ? [[{ value }]] : [])) {
      for (const entry of page as Entry[]) {
        if (shown.isLimited && expanded > EXPANDED_LIMITS.key) return false;
        const { decoded, codeFaults } = await judge.judgeCell(place, entry, isCut);
        expanded += expandedBytesOf(decoded);
        if (decoded.findings.some(isProblem)) raiseExitStatus(EXIT.findings);
        if (codeFaults) addFaults(code, codeFaults);
        if (entry.field) {
          addFaults(names, { findings: fieldFindings(decodeKey(entry.field), redisType), failingReaders: [] });
        }
        await printer.cell(entry, decoded);
      }
    }
    return !isCut && !pages?.isCut;
  };

  await printer.begin(shown);
  const truncated = !(await printAll());
  if (truncated || !(value || pages) || code.findings.some(isProblem)) raiseExitStatus(EXIT.findings);
  await printer.end(shown, { truncated, nameFindings: names.findings, codeFindings: code.findings });
}
