import { noteFor } from '../browse/cell-notes';
import type { FormatOverrides } from '../browse/format-overrides';
import { previewOf, type Preview } from '../browse/preview';
import type { StoredKey } from '../browse/read-keys';
import { decode } from '../decode/decode';
import { isScalar, resolved } from '../decode/nodes';
import { isRefusal } from '../decode/results';
import { toJson } from '../decode/to-json';
import { CodeView, type CodeSource } from '../diagnose/code-view';
import { classesFor, diagnoseCell, type KeyedCell } from '../diagnose/diagnose-cell';
import { Searcher, type SearchReply, type SearchRequest } from '../diagnose/search/searcher';
import { asBeginning, canBeJudged, EXPANDED_LIMITS, Judge, type KeyToJudge } from '../diagnose/verdict/judge';
import { withoutDamage, type Verdict } from '../diagnose/verdict/key-verdict';
import { objectRecordFindings } from '../diagnose/verdict/name-findings';
import { changedClasses } from '../diagnose/verdict/stored-classes';
import { editEntry, type WantedEdit } from '../edit/edit-entry';
import { editablePosition } from '../edit/edit-value';
import { pathText } from '../edit/path';
import { sentences, t } from '../language/messages';
import type { Decoded } from '../model/decoded';
import type { Analysis } from '../model/definitions';
import type { Diagnosis } from '../model/diagnosis';
import type { EntryEdit } from '../model/edits';
import { chainLabel, type Format } from '../model/formats';
import type { CellDetails, CellDiagnosis, CellSummary, CellViewer } from '../protocol/inspection';
import type { Entry } from '../model/stored-keys';
import { CellView } from './cell-view';
import { entriesJson, inStableOrder, type WrittenEntry } from './entries-json';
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

export interface EditableRow {
  path: number[];
  label: string;
  type?: string;
  /** Empty for an object, a collection or very long text. */
  json: string;
}

const MAX_TYPED_LENGTH = 100_000;

/** These store too little to be read in full without the source. A short Protostuff value may not even be recognized. */
const NEED_CLASSES: readonly Format[] = ['kryo', 'fory', 'protobuf', 'protostuff', 'jetcache-json', 'bitmap', 'bytes'];

/** Everything in the editor that decodes values. It runs in a worker, so that it blocks nothing and can be stopped. */
export class CellDecoder {
  private current?: { cell: StoredCell; decoded: Decoded; view: CellView };
  private code?: CodeView;
  private judge = new Judge();
  private readonly gathered = { entries: [] as WrittenEntry[], length: 0, incomplete: 0, chains: new Set<string>() };

  constructor(private readonly reportClasses: CodeSource['reportClasses']) {}

  /** Sets what `judgeKeys`, `searchKeys` and `gatherJson` go by. */
  async judgeBy(analysis: Analysis | undefined, formats: FormatOverrides): Promise<void> {
    this.code = analysis && (await this.openCode(analysis));
    this.judge = new Judge({ code: this.code, formats });
  }

  judgeKeys(keys: readonly KeyToJudge[]): Promise<Verdict[]> {
    return this.judge.judgeKeys(keys);
  }

  searchKeys(keys: readonly StoredKey[], request: SearchRequest): Promise<SearchReply> {
    return new Searcher(this.judge).searchKeys(keys, request);
  }

  preview(values: readonly Uint8Array[]): Preview[] {
    return values.map(previewOf);
  }

  /** `matches` says whether the cell holds `query`. */
  summarize(cells: StoredCell[], query: string): { summary: CellSummary; matches: boolean }[] {
    return cells.map((cell) => {
      const decoded = this.decode(cell, EXPANDED_LIMITS.value);
      const note = noteOf(cell, decoded);
      const isInNote = note?.toLowerCase().includes(query.toLowerCase());
      const matches = query === '' || isInNote || !findText(decoded.value, query).next().done;
      return { summary: { ...summaryOf(decoded), note }, matches };
    });
  }

  /** Keeps a page of a collection for `takeJson`. False if it does not fit, or a value is too large to decode. */
  async gatherJson(page: Entry[], format: Format | undefined, maxLength: number): Promise<boolean> {
    const { gathered, code } = this;
    const options = { format, maxExpandedBytes: maxLength };
    for (const { value, field, ...entry } of page) {
      const decoded = code ? await code.decode(value, options) : decode(value, options);
      const { text, truncated } = toJson(decoded.value, { indent: 2, maxLength: maxLength - gathered.length });
      if (truncated || isRefusal(decoded)) return false;
      // A view of the field would keep the whole page in memory.
      gathered.entries.push({ ...entry, field: field && Uint8Array.from(field), json: text });
      gathered.length += text.length + (field?.length ?? 0);
      gathered.chains.add(chainLabel(decoded));
      if (!decoded.complete && decoded.format !== 'bytes') gathered.incomplete++;
    }
    return true;
  }

  /** `chains` are the formats of the values, with their layers. */
  takeJson(redisType: string, isSorted = false): { text: string; incomplete: number; chains: string[] } {
    const { entries, incomplete, chains } = this.gathered;
    const text = entriesJson(redisType, isSorted ? inStableOrder(redisType, entries) : entries);
    return { text, incomplete, chains: [...chains].sort() };
  }

  /** With `isRefresh` it is the open cell again, and what the user has unfolded stays so. */
  open(cell: StoredCell, isRefresh = false): CellDetails {
    const unfolded = isRefresh ? this.current?.view.unfolded : undefined;
    // Let go of the last value before the next one takes its memory.
    this.current = undefined;
    return this.show(cell, this.decode(cell), unfolded);
  }

  /** Compares the open cell with the code. `keyed` is absent for bytes that no key leads to. */
  async diagnose(analysis: Analysis, keyed?: Omit<KeyedCell, 'value'>): Promise<CellDiagnosis> {
    const { cell, decoded: first } = this.opened;
    const code = (this.code = await this.openCode(analysis));
    const { decoded, classes, readers, findings } = await code.withClasses(() => {
      const classes = keyed ? classesFor(keyed.key.name, keyed.redisType, code.uses, code.catalog) : code.catalog;
      const decoded =
        NEED_CLASSES.includes(first.format) && !cell.isCut
          ? decode(cell.bytes, { format: cell.format, classes })
          : first;
      for (const { name } of decoded.classes) code.catalog.want(name);
      return { decoded, classes, ...diagnosisOf(cell, decoded, code, keyed) };
    });
    const declared = decoded.classes.flatMap(({ name }) => classes.find(name) ?? []);
    return {
      readers,
      findings,
      declaredClasses: declared.flatMap(({ name, location }) => (location ? { name, location } : [])),
      // Another cell may have been opened while the workspace was asked.
      improved:
        decoded !== first && declared.length > 0 && this.current?.cell === cell ? this.show(cell, decoded) : undefined,
    };
  }

  /** What a row of the open cell's tree holds. It throws if the row cannot be edited. */
  editableRow(row: number): EditableRow {
    const { cell, decoded, view } = this.opened;
    const path = view.pathTo(row);
    const { position } = editablePosition(cell.bytes, decoded, path, cell.format);
    const { text, truncated } = toJson(position.node, { maxLength: MAX_TYPED_LENGTH });
    const json = isScalar(resolved(position.node)) && !truncated ? text : '';
    return { path, label: pathText(position), type: position.node.type, json };
  }

  async edit(wanted: WantedEdit, analysis: Analysis | undefined): Promise<EntryEdit> {
    return editEntry(wanted, analysis && (await this.openCode(analysis)));
  }

  ask(method: keyof CellViewer, args: unknown[]): unknown {
    const { view } = this.opened;
    return (view[method] as (...args: unknown[]) => unknown).apply(view, args);
  }

  private get opened(): NonNullable<CellDecoder['current']> {
    if (!this.current) throw new Error(t('No value is open.'));
    return this.current;
  }

  private openCode(analysis: Analysis): Promise<CodeView> {
    return CodeView.open({ analysis, reportClasses: this.reportClasses });
  }

  private decode({ bytes, format, isCut }: StoredCell, maxExpandedBytes?: number): Decoded {
    const decoded = decode(bytes, { format, classes: this.code?.catalog, maxExpandedBytes });
    return isCut ? asBeginning(decoded) : decoded;
  }

  private show(cell: StoredCell, decoded: Decoded, unfolded?: CellView['unfolded']): CellDetails {
    this.current = { cell, decoded, view: new CellView(decoded, unfolded) };
    return {
      ...detailsOf(decoded, cell.bytes.length),
      note: noteOf(cell, decoded),
      notChecked: notChecked(cell, decoded),
    };
  }
}

function diagnosisOf(cell: StoredCell, decoded: Decoded, code: CodeView, keyed?: Omit<KeyedCell, 'value'>): Diagnosis {
  if (!canBeJudged(decoded, cell.isCut ?? false)) return { readers: [], findings: [] };
  if (!keyed) return { readers: [], findings: changedClasses(decoded, code.catalog.seenFrom(undefined)) };
  const { readers, findings } = diagnoseCell(
    { ...keyed, value: { bytes: cell.bytes, decoded } },
    code.uses,
    code.catalog,
  );
  const mapping = keyed.field ? objectRecordFindings(keyed.field, keyed.redisType, decoded) : [];
  return { readers, findings: [...mapping, ...withoutDamage(findings, decoded)] };
}

function notChecked({ isCut = false }: StoredCell, decoded: Decoded): string | undefined {
  if (canBeJudged(decoded, isCut)) return undefined;
  const reason = isCut
    ? t('Not checked: only the beginning of this value was read.')
    : t('Not checked: this value is too large to decode.');
  return sentences(reason, t('We cannot say whether it is damaged, or whether your code can read it.'));
}

function noteOf({ place }: StoredCell, decoded: Decoded): string | undefined {
  return noteFor(place?.layout, { ...place, decoded });
}
