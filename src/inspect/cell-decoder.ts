import { noteFor } from '../browse/cell-notes';
import { decode } from '../decode/decode';
import { classDrift } from '../diagnose/class-drift';
import { CodeView, type CodeSource } from '../diagnose/code-view';
import { diagnoseCell, type KeyedCell } from '../diagnose/diagnose-cell';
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
  /** What gives a value its meaning, such as a session's field name. */
  place?: { layout?: string; field?: string; score?: string };
}

/** Everything in the inspector that decodes. It runs in a worker, so that it can be stopped. */
export class CellDecoder {
  private current?: { cell: StoredCell; decoded: Decoded; view: CellView };
  private code?: CodeView;

  constructor(private readonly reportClasses: CodeSource['reportClasses']) {}

  /** `matches` says whether the cell holds `query`. */
  summarize(cells: StoredCell[], query: string): { summary: CellSummary; matches: boolean }[] {
    return cells.map((cell) => {
      const decoded = this.decode(cell);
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
    const code = (this.code = await CodeView.open({ analysis, reportClasses: this.reportClasses }));
    const decoded = await code.improve(first, cell.bytes, cell.format);
    const { readers, findings } = keyed
      ? diagnoseCell({ ...keyed, value: { bytes: cell.bytes, decoded } }, code.uses, code.catalog)
      : { readers: [], findings: classDrift(decoded, code.catalog) };
    const declared = decoded.classes.flatMap(({ name }) => code.catalog.find(name) ?? []);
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

  private decode({ bytes, format }: StoredCell): Decoded {
    return decode(bytes, { format, shapes: this.code?.catalog });
  }

  private show(cell: StoredCell, decoded: Decoded): CellDetails {
    this.current = { cell, decoded, view: new CellView(decoded) };
    return { ...detailsOf(decoded, cell.bytes.length), note: noteOf(cell, decoded) };
  }
}

function noteOf({ place }: StoredCell, decoded: Decoded): string | undefined {
  return noteFor(place?.layout, { ...place, decoded });
}
