import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { t } from '../../src/language/messages';
import type { ReaderVerdict } from '../../src/model/diagnosis';
import type { OpenedCell, OutlineName, Revealed, SearchResult } from '../../src/protocol/inspection';
import type { NodeAddress } from '../../src/model/search';
import type { SourceLocation } from '../../src/model/source';
import type { Span } from '../../src/model/value';
import { IconButton, SearchField, Tabs, type Choice } from '../shared/controls';
import { Notice } from '../shared/notice';
import { useAction, useAnswer } from '../shared/use-answer';
import { useTyped } from '../shared/use-typed';
import { clampIndex } from '../shared/virtual-list';
import { HexView } from './hex-view';
import type { InspectorHost } from './inspector-host';
import { JsonView } from './json-view';
import { ReadersView } from './readers';
import { TreeView } from './tree-view';

export type ViewName = 'tree' | 'json' | 'hex' | 'raw' | 'readers';

const VIEWS: Choice<ViewName>[] = [
  { value: 'tree', label: t('Tree') },
  { value: 'json', label: 'JSON' },
  { value: 'hex', label: t('Hex') },
  { value: 'raw', label: t('Raw') },
  { value: 'readers', label: t('Readers') },
];

interface Props {
  host: InspectorHost;
  cell: OpenedCell;
  /** Changes when the cell has been decoded anew. */
  version: unknown;
  /** The node to select at first. */
  target?: NodeAddress;
  offersEdit: boolean;
  readers: readonly ReaderVerdict[];
  onOpen: (location: SourceLocation) => void;
  view: ViewName;
  onView: (view: ViewName) => void;
}

/** The views of one cell, and the selection that they share. */
export function CellViews({
  host,
  cell,
  version,
  target,
  offersEdit,
  readers,
  onOpen,
  view: wantedView,
  onView,
}: Props): VNode {
  // Bytes that could not be decoded have no tree worth showing.
  const isDecoded = cell.format !== 'bytes';
  const offered = { tree: isDecoded, json: isDecoded, hex: true, raw: cell.hasRawView, readers: readers.length > 0 };
  const views = VIEWS.filter(({ value }) => offered[value]);
  const view = views.some(({ value }) => value === wantedView) ? wantedView : views[0]!.value;
  const outline: OutlineName = view === 'raw' ? 'raw' : 'value';

  const [rowCounts, setRowCounts] = useState<Partial<Record<OutlineName, number>>>({});
  const [rows, setRows] = useState({ value: 0, raw: 0 });
  const [span, setSpan] = useState<Span>();
  const [cursor, setCursor] = useState(cell.stop?.offset);
  const [failure, run] = useAction();

  const setRowCount = (count: number): void => setRowCounts((old) => ({ ...old, [outline]: count }));
  const setRow = (row: number): void => setRows((old) => ({ ...old, [outline]: row }));
  const show = (revealed: Revealed): void => {
    setRowCount(revealed.rowCount);
    setRow(revealed.row);
    setSpan(revealed.span);
  };
  const selectSpan = (selected: Span): void => {
    setSpan(selected);
    setCursor(selected.start);
  };
  const selectByte = (offset: number): void => {
    setCursor(offset);
    if (isDecoded) run(host.call('revealOffset', outline, offset).then(show));
  };
  const showMatch = (match: Revealed, isRefresh: boolean): void => {
    // The user may have moved on from the match.
    if (isRefresh && match.row !== rows[outline]) return setRowCount(match.rowCount);
    show(match);
    setCursor(match.span.start);
    if (!isRefresh && (view === 'json' || view === 'readers')) onView('tree');
  };

  const edit = (row: number): void => run(host.call('editRow', row));
  const editSelected = (): void => edit(clampIndex(rows.value, rowCounts.value ?? 0));

  useEffect(() => run(host.call('rowCount', outline).then(setRowCount)), [outline, version]);
  useEffect(() => setCursor(cell.stop?.offset), [cell.stop?.offset]);

  const hasSoughtTarget = useRef(false);
  useEffect(() => {
    if (!target || hasSoughtTarget.current || !isDecoded) return;
    if (view !== 'tree') return onView('tree');
    hasSoughtTarget.current = true;
    run(
      host.call('revealNode', target).then((revealed) => {
        if (!revealed) {
          throw new Error(t('The search found {path}, but the value has changed since then.', { path: target.path }));
        }
        showMatch(revealed, false);
      }),
    );
  }, [target !== undefined, view]);

  return (
    <>
      <div class="toolbar">
        <Tabs label={t('View')} choices={views} value={view} onChange={onView} />
        {offersEdit && (view === 'tree' || !isDecoded) && (
          <IconButton icon="edit" label={t('Edit Selected Value… (F2)')} onClick={editSelected} />
        )}
        <Search host={host} version={version} outline={outline} onMatch={showMatch} />
      </div>
      {failure && <Notice severity="error">{failure}</Notice>}
      <div class={`views showing-${view}`}>
        {view === 'json' && <JsonView host={host} version={version} />}
        {(view === 'tree' || view === 'raw') && (
          <TreeView
            key={outline}
            host={host}
            version={version}
            outline={outline}
            rowCount={rowCounts[outline] ?? 0}
            selected={clampIndex(rows[outline], rowCounts[outline] ?? 0)}
            onSelect={setRow}
            onSpan={selectSpan}
            onEdit={offersEdit && view === 'tree' ? edit : undefined}
            onExpand={(row, expanded) => run(host.call('setExpanded', outline, row, expanded).then(setRowCount))}
          />
        )}
        {view === 'readers' && <ReadersView readers={readers} onOpen={onOpen} />}
        {view !== 'json' && view !== 'readers' && (
          <HexView
            host={host}
            version={version}
            length={cell.innerBytes}
            span={span}
            cursor={cursor}
            stop={cell.stop?.offset}
            onCursor={selectByte}
          />
        )}
      </div>
    </>
  );
}

function Search({
  host,
  version,
  outline,
  onMatch,
}: {
  host: InspectorHost;
  version: unknown;
  outline: OutlineName;
  onMatch: (match: Revealed, isRefresh: boolean) => void;
}): VNode {
  const [query, onTyping] = useTyped();
  const [position, setPosition] = useState({ query, index: 0 });
  const index = position.query === query ? position.index : 0;
  const { value: result, error } = useAnswer(
    () => (query ? host.call('search', outline, query, index) : undefined),
    [outline, query, index, version],
  );
  const step = (by: number): void => setPosition({ query, index: index + by });

  const lastShown = useRef<string>();
  useEffect(() => {
    const asked = [outline, query, index].join();
    if (result?.match) onMatch(result.match, asked === lastShown.current);
    lastShown.current = asked;
  }, [result]);

  return (
    <div class="actions">
      <span class="dim" role="status">
        {error ?? (result && matchCount(result))}
      </span>
      <SearchField label={t('Search in value')} onInput={onTyping} onEnter={(backwards) => step(backwards ? -1 : 1)} />
      <IconButton icon="arrow-up" label={t('Previous Match (Shift+Enter)')} onClick={() => step(-1)} />
      <IconButton icon="arrow-down" label={t('Next Match (Enter)')} onClick={() => step(1)} />
    </div>
  );
}

function matchCount({ total, capped, index }: SearchResult): string {
  return total === 0
    ? t('No results')
    : t('{part} of {total}', { part: index + 1, total: `${total}${capped ? '+' : ''}` });
}
