import { noteFor } from '../browse/cell-notes';
import type { FormatOverrides } from '../browse/format-overrides';
import { previewOf, type Preview } from '../browse/preview';
import { decode } from '../decode/decode';
import { classDrift } from '../diagnose/class-drift';
import { CodeView, type CodeSource } from '../diagnose/code-view';
import { classesFor, diagnoseCell, type KeyedCell } from '../diagnose/diagnose-cell';
import { asBeginning, canBeJudged, EXPANDED_LIMITS, Judge, type KeyToJudge, type Verdict } from '../diagnose/verdict/judge';
import type { Decoded } from '../model/decoded';
import type { Analysis } from '../model/definitions';
import type { Format } from '../model/formats';
import type { CellDetails, CellDiagnosis, CellSummary, CellViewer } from '../model/inspection';
import { CellView } from './cell-view';
import { findText } from './find-nodes';
import { detailsOf, summaryOf } from './summaries';

export interface StoredCell {
  bytes: Uint8Array;
  /** Replaces detection. */
  format?: Format;
  /** Only the beginning of the value was read. */
  isCut?: boolean;
  /** What gives a value its meaning, such as a session's field name. */
  place?: { layout?: string; field?: string; score?: string };
}

/** Everything in the editor that decodes values. It runs in a worker, so that it blocks nothing and can be stopped. */
export class CellDecoder {
  private current?: { cell: StoredCell; decoded: Decoded; view: CellView };
  private code?: CodeView;
  private judge = new Judge();

  constructor(private readonly reportClasses: CodeSource['reportClasses']) {}

  /** Sets what `judgeKeys` goes by. */
  async judgeBy(analysis: Analysis | undefined, formats: FormatOverrides): Promise<void> {
    this.judge = new Judge({ code: analysis && (await this.openCode(analysis)), formats });
  }

  judgeKeys(keys: readonly KeyToJudge[]): Promise<Verdict[]> {
    return this.judge.judgeKeys(keys);
  }

  preview(values: readonly Uint8Array[]): Preview[] {
    return values.map(previewOf);
  }

  /** `matches` says whether the cell holds `query`. */
  summarize(cells: StoredCell[], query: string): { summary: CellSummary; matches: boolean }[] {
    return cells.map((cell) => {
      const decoded = this.decode(cell, EXPANDED_LIMITS.value);
      const matches = query === '' || !findText(decoded.value, query).next().done;
      return { summary: { ...summaryOf(decoded), note: noteOf(cell, decoded) }, matches };
    });
  }

  open(cell: StoredCell): CellDetails {
    // Let go of the last value before the next one takes its memory.
    this.current = undefined;
    return this.show(cell, this.decode(cell));
  }

  /** Compares the open cell with the code. `keyed` is absent for bytes that no key leads to. */
  async diagnose(analysis: Analysis, keyed?: Omit<KeyedCell, 'value'>): Promise<CellDiagnosis> {
    const { cell, decoded: first } = this.opened;
    const code = (this.code = await this.openCode(analysis));
    const classes = keyed ? classesFor(keyed.key.name, keyed.redisType, code.uses, code.catalog) : code.catalog;
    const decoded = await code.improve(first, cell.bytes, { format: cell.format, shapes: classes });
    const { readers, findings } = !canBeJudged(decoded, cell.isCut ?? false)
      ? { readers: [], findings: [] }
      : keyed
        ? diagnoseCell({ ...keyed, value: { bytes: cell.bytes, decoded } }, code.uses, code.catalog)
        : { readers: [], findings: classDrift(decoded, classes) };
    const declared = decoded.classes.flatMap(({ name }) => classes.find(name) ?? []);
    return {
      readers,
      findings,
      declaredClasses: declared.map(({ name, location }) => ({ name, location })),
      // Another cell may have been opened while the workspace was asked.
      improved: decoded !== first && this.current?.cell === cell ? this.show(cell, decoded) : undefined,
    };
  }

  ask(method: keyof CellViewer, args: unknown[]): unknown {
    const { view } = this.opened;
    return (view[method] as (...args: unknown[]) => unknown).apply(view, args);
  }

  private get opened(): NonNullable<CellDecoder['current']> {
    if (!this.current) throw new Error('No value is open.');
    return this.current;
  }

  private openCode(analysis: Analysis): Promise<CodeView> {
    return CodeView.open({ analysis, reportClasses: this.reportClasses });
  }

  private decode({ bytes, format, isCut }: StoredCell, maxExpandedBytes?: number): Decoded {
    const decoded = decode(bytes, { format, shapes: this.code?.catalog, maxExpandedBytes });
    return isCut ? asBeginning(decoded) : decoded;
  }

  private show(cell: StoredCell, decoded: Decoded): CellDetails {
    this.current = { cell, decoded, view: new CellView(decoded) };
    return { ...detailsOf(decoded, cell.bytes.length), note: noteOf(cell, decoded) };
  }
}

function noteOf({ place }: StoredCell, decoded: Decoded): string | undefined {
  return noteFor(place?.layout, { ...place, decoded });
}
