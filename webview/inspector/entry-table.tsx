import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { formatLabel } from '../../src/model/formats';
import type { CellPart, CellSummary, KeyHeader } from '../../src/model/inspection';
import { countOf } from '../../src/model/quantities';
import { Icon, Link, SearchField } from '../shared/controls';
import { Notice } from '../shared/notice';
import { useSlow } from '../shared/use-answer';
import { useTyped } from '../shared/use-typed';
import { clampIndex, EMPTY_WINDOW, ROW_HEIGHT, VirtualList } from '../shared/virtual-list';
import type { InspectorHost } from './inspector-host';
import { useEntries, type Entries } from './use-entries';

const COLUMNS: Readonly<Record<string, { position?: string; field?: string; value: string }>> = {
  hash: { field: 'Field', value: 'Value' },
  list: { position: 'Index', value: 'Value' },
  set: { value: 'Member' },
  zset: { position: 'Score', value: 'Member' },
  stream: { position: 'Id', field: 'Field', value: 'Value' },
};
const READ_AHEAD_ROWS = 30;

interface Props {
  host: InspectorHost;
  header: KeyHeader;
  revision: number;
  selected?: number;
  onSelect: (entry: { index: number; list: number } | undefined) => void;
  onPart: (part: CellPart) => void;
}

export function EntryTable({ host, header, revision, selected, onSelect, onPart }: Props): VNode {
  const [query, onTyping] = useTyped();
  const [inView, setInView] = useState(EMPTY_WINDOW);
  const [paused, setPaused] = useState(false);
  const [entries, retry] = useEntries(
    host,
    revision,
    query,
    paused ? 0 : inView.first + inView.count + READ_AHEAD_ROWS,
  );
  const { rows, list } = entries;
  const columns = COLUMNS[header.redisType] ?? { value: 'Value' };
  const select = (index: number): void =>
    onSelect(rows.length > 0 ? { index: clampIndex(index, rows.length), list } : undefined);

  useEffect(() => select(selected ?? 0), [list, rows.length > 0]);
  useEffect(() => setPaused(false), [query]);

  return (
    <section class={`entries ${header.redisType}`} aria-label="Entries">
      <div class="toolbar">
        <SearchField label="Search entries" onInput={onTyping} />
        <Progress entries={entries} searching={query !== ''} paused={paused} onPause={setPaused} />
      </div>
      {entries.error && (
        <Notice severity="error">
          {entries.error} <Link onClick={retry}>Retry</Link>
        </Notice>
      )}
      <div class="row heading" aria-hidden="true">
        {Object.entries(columns).map(([column, label]) => (
          <span class={column}>{label}</span>
        ))}
      </div>
      <VirtualList
        class="rows"
        style={{ height: Math.max(1, Math.min(rows.length, 10)) * ROW_HEIGHT }}
        role="listbox"
        aria-label="Entries"
        aria-activedescendant={selected === undefined ? undefined : `entry-${selected}`}
        rowCount={rows.length}
        activeRow={selected}
        onMove={(move) => select((selected ?? 0) + move)}
        onWindow={setInView}
      >
        {rows.slice(inView.first, inView.first + inView.count).map(({ position, field, value }, offset) => {
          const index = inView.first + offset;
          return (
            <div
              key={index}
              id={`entry-${index}`}
              class="row"
              role="option"
              aria-selected={index === selected}
              onClick={() => select(index)}
            >
              {position !== undefined && <span class="position">{position}</span>}
              {field && <Summary part="field" summary={field} onPart={onPart} />}
              <Summary part="value" summary={value} onPart={onPart} />
            </div>
          );
        })}
      </VirtualList>
    </section>
  );
}

function Summary({ part, summary, onPart }: { part: CellPart; summary: CellSummary; onPart: Props['onPart'] }): VNode {
  return (
    // A click on a plain field name means its row: there is nothing more to see in the name.
    <span class={part} onClick={() => onPart(summary.format === 'string' ? 'value' : part)}>
      {summary.damaged && <Icon name="warning" />}
      <span class="preview">{summary.preview}</span>
      {summary.note && <span class="dim preview">{summary.note}</span>}
      {(part === 'value' || summary.format !== 'string') && <span class="badge">{formatLabel(summary.format)}</span>}
    </span>
  );
}

function Progress(props: {
  entries: Entries;
  searching: boolean;
  paused: boolean;
  onPause: (paused: boolean) => void;
}): VNode {
  const {
    entries: { rows, scanned, status, loading },
    searching,
    paused,
    onPause,
  } = props;
  const slow = useSlow(loading);
  const read = countOf(scanned, 'entry', 'entries');
  const summary = searching ? `${countOf(rows.length, 'match', 'matches')} in ${read}` : read;
  return (
    <span class="dim" role="status">
      {summary}
      {status === 'full' && '. No more can be held: search to see others.'}
      {status === 'more' && (slow && !searching ? ', reading…' : ' so far ')}
      {status === 'more' && searching && <Link onClick={() => onPause(!paused)}>{paused ? 'Continue' : 'Stop'}</Link>}
    </span>
  );
}
