import { decode } from '../decode/decode';
import type { Format } from '../model/formats';
import type { CellDetails, CellSummary, CellViewer } from '../model/inspection';
import { CellView } from './cell-view';
import { findText } from './find-nodes';
import { detailsOf, summaryOf } from './summaries';

export interface StoredCell {
  bytes: Uint8Array;
  /** Replaces detection. */
  format?: Format;
}

/** Everything in the inspector that decodes. It runs in a worker, so that it can be stopped. */
export class CellDecoder {
  private view?: CellView;

  /** `matches` says whether the cell holds `query`. */
  summarize(cells: StoredCell[], query: string): { summary: CellSummary; matches: boolean }[] {
    return cells.map(({ bytes, format }) => {
      const decoded = decode(bytes, { format });
      return { summary: summaryOf(decoded), matches: query === '' || !findText(decoded.value, query).next().done };
    });
  }

  open({ bytes, format }: StoredCell): CellDetails {
    // Let go of the last value before the next one takes its memory.
    this.view = undefined;
    const decoded = decode(bytes, { format });
    this.view = new CellView(decoded);
    return detailsOf(decoded, bytes.length);
  }

  ask(method: keyof CellViewer, args: unknown[]): unknown {
    if (!this.view) throw new Error('No value is open.');
    return (this.view[method] as (...args: unknown[]) => unknown).apply(this.view, args);
  }
}
