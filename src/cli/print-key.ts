import type { OpenedKey } from '../browse/key-contents';
import { decodeKey } from '../decode/key-name';
import { EXPANDED_LIMITS, expandedBytesOf, type Judge } from '../diagnose/verdict/judge';
import { KeyVerdict } from '../diagnose/verdict/key-verdict';
import { withStoredText } from '../diagnose/verdict/read-findings';
import type { Decoded } from '../model/decoded';
import type { DataFinding, Readability } from '../model/diagnosis';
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
  hasRespelledTwin: boolean;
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
  /** Absent with no workspace. */
  readability?: Readability;
}

export interface KeyPrinter {
  begin(key: ShownKey): Promise<void>;
  cell(entry: Entry, decoded: Decoded): Promise<void>;
  end(key: ShownKey, ending: KeyEnding): Promise<void>;
}

/** Reads, judges and prints one value at a time, so that a key of any size fits in memory. */
export async function printKey(shown: ShownKey, judge: Judge, printer: KeyPrinter): Promise<void> {
  const { redisType, value, isCut = false, pages } = shown.opened;
  const place = {
    key: decodeKey(shown.bytes),
    redisType,
    twins: shown.twins,
    hasRespelledTwin: shown.hasRespelledTwin,
  };
  const verdict = new KeyVerdict(place);
  const printAll = async (): Promise<boolean> => {
    let expanded = 0;
    for await (const page of pages ?? (value ? [[{ value }]] : [])) {
      for (const entry of page as Entry[]) {
        if (shown.isLimited && expanded > EXPANDED_LIMITS.key) return false;
        const cell = await judge.judgeCell(place, entry, isCut);
        const { decoded, byCode } = cell;
        if (byCode) byCode.findings = byCode.findings.map((finding) => withStoredText(finding, decoded));
        verdict.addCell(cell, entry);
        expanded += expandedBytesOf(decoded);
        if (decoded.findings.some(isProblem)) raiseExitStatus(EXIT.findings);
        await printer.cell(entry, decoded);
      }
    }
    return !isCut && !pages?.isCut;
  };

  await printer.begin(shown);
  const truncated = !(await printAll());
  const { nameFindings, codeFindings } = verdict;
  if (truncated || !(value || pages) || codeFindings.some(isProblem)) raiseExitStatus(EXIT.findings);
  const gap = truncated ? 'entries-left' : value || pages ? undefined : 'other-type';
  const { readability } = verdict.finish(gap, shown.speltBy !== undefined);
  await printer.end(shown, { truncated, nameFindings, codeFindings, readability });
}
