import type { VNode } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import { t } from '../../src/language/messages';
import { formatLabel } from '../../src/model/formats';
import {
  opensReversed,
  type CellPart,
  type CellSummary,
  type EntryRow,
  type KeyHeader,
} from '../../src/protocol/inspection';
import { countOf } from '../../src/wording/quantities';
import { ClippedText } from '../shared/clipped-text';
import { Dropdown, Icon, IconButton, Link, SearchField } from '../shared/controls';
import { Notice } from '../shared/notice';
import { useAction, useSlow } from '../shared/use-answer';
import { useTyped } from '../shared/use-typed';
import { clampIndex, EMPTY_WINDOW, ROW_HEIGHT, VirtualList } from '../shared/virtual-list';
import type { InspectorHost } from './inspector-host';
import { SelectedEntry } from './selected-entry';
import { useEntries, type Entries } from './use-entries';

const COLUMNS: Readonly<Record<string, { position?: string; field?: string; value: string }>> = {
  hash: { field: t('Field'), value: t('Value') },
  list: { position: t('Index'), value: t('Value') },
  set: { value: t('Member') },
  zset: { position: t('Score'), value: t('Member') },
  stream: { position: t('Id'), field: t('Field'), value: t('Value') },
};
const ORDERS: Readonly<Record<string, { forwards: string; reversed: string }>> = {
  list: { forwards: t('From the head'), reversed: t('From the tail') },
  zset: { forwards: t('Lowest first'), reversed: t('Highest first') },
  stream: { forwards: t('Oldest first'), reversed: t('Newest first') },
};
const READ_AHEAD_ROWS = 30;
/** In a narrower table, the value has a line of its own. */
const ONE_LINE_PIXELS = 560;
const TWO_LINE_HEIGHT = 40;
const TABLE_HEIGHT = 10 * ROW_HEIGHT;
/** In characters, as a column's other widths are. */
const BADGE_WIDTH = 8;

export interface Selection {
  row: EntryRow;
  /** These two are those of the list in which the row was last seen. */
  series: number;
  list: number;
  /** A search of values found this entry. */
  isSought: boolean;
}

interface Props {
  host: InspectorHost;
  header: KeyHeader;
  revision: number;
  /** It opens on the match of a search, which reads a collection from its start. */
  hasTarget: boolean;
  selection?: Selection;
  onSelect: (selection: Selection | undefined) => void;
  onPart: (part: CellPart) => void;
}

export function EntryTable({ host, header, revision, hasTarget, selection, onSelect, onPart }: Props): VNode {
  const { redisType } = header;
  const [query, onTyping] = useTyped();
  const [reversed, setReversed] = useState(!hasTarget && opensReversed(redisType));
  const [inView, setInView] = useState(EMPTY_WINDOW);
  const [paused, setPaused] = useState(false);
  const [failure, run] = useAction();
  const wanted = paused ? 0 : inView.first + inView.count + READ_AHEAD_ROWS;
  const [entries, retry] = useEntries(host, revision, { query, reversed }, wanted);
  const { rows, series, list } = entries;
  const columns = COLUMNS[redisType] ?? { value: t('Value') };
  const order = ORDERS[redisType];
  const widths = useMemo(() => columnWidths(rows, columns.position), [rows]);
  const hasTwoLines = inView.width < ONE_LINE_PIXELS && redisType !== 'list' && redisType !== 'set';
  const rowHeight = hasTwoLines ? TWO_LINE_HEIGHT : ROW_HEIGHT;

  const chosen = selection?.series === series ? selection.row : undefined;
  const selected = useMemo(() => rows.findIndex(({ id }) => id === chosen?.id), [rows, chosen?.id]);
  const select = (index: number): void => {
    const row = rows[clampIndex(index, rows.length)];
    onSelect(row && { row, series, list, isSought: row.id === entries.sought });
  };
  const first = (): number => rows.findIndex(({ id }) => id === entries.sought);

  // An entry that a refresh has not found stays selected, so that what the user is reading does not change.
  useEffect(
    () => (chosen && selected < 0 ? undefined : select(chosen ? selected : first())),
    [list, rows.length > 0, selected < 0],
  );
  useEffect(() => setPaused(false), [query]);

  return (
    <section class={`entries ${redisType} ${hasTwoLines ? 'two-lines' : ''}`} style={widths} aria-label={t('Entries')}>
      <div class="toolbar">
        <SearchField label={t('Search entries')} onInput={onTyping} />
        <Progress
          entries={entries}
          isStream={redisType === 'stream'}
          searching={query !== ''}
          paused={paused}
          onPause={setPaused}
        />
        <div class="actions">
          {order && (
            <Dropdown
              label={t('Order')}
              choices={Object.entries(order).map(([value, label]) => ({ value, label }))}
              value={reversed ? 'reversed' : 'forwards'}
              onChange={(value) => setReversed(value === 'reversed')}
            />
          )}
          <IconButton icon="copy" label={t('Copy All as JSON')} onClick={() => run(host.call('copyAllJson'))} />
          <IconButton
            icon="go-to-file"
            label={t('Open All as Document')}
            onClick={() => run(host.call('openAllAsDocument'))}
          />
        </div>
      </div>
      {failure && <Notice severity="error">{failure}</Notice>}
      {hasTarget && list === 1 && entries.sought === undefined && (
        <Notice severity="warning">
          {t('The entry that the search found has changed, or is too far down to be listed.')}
        </Notice>
      )}
      {entries.error && (
        <Notice severity="error">
          {entries.error} <Link onClick={retry}>{t('Retry')}</Link>
        </Notice>
      )}
      <div class="row heading" aria-hidden="true">
        {Object.entries(columns).map(([column, label]) => (
          <span class={column}>{label}</span>
        ))}
      </div>
      <VirtualList
        class="rows"
        style={{ height: Math.max(1, Math.min(rows.length, Math.floor(TABLE_HEIGHT / rowHeight))) * rowHeight }}
        role="listbox"
        aria-label={t('Entries')}
        aria-activedescendant={selected < 0 ? undefined : `entry-${selected}`}
        rowCount={rows.length}
        rowHeight={rowHeight}
        activeRow={selected < 0 ? undefined : selected}
        activeKey={`${series} ${chosen?.id}`}
        onMove={(move) => select(selected + move)}
        onWindow={setInView}
      >
        {rows.slice(inView.first, inView.first + inView.count).map(({ id, position, field, value }, offset) => {
          const index = inView.first + offset;
          return (
            <div
              key={id}
              id={`entry-${index}`}
              class="row"
              style={{ height: rowHeight }}
              role="option"
              aria-selected={index === selected}
              onClick={() => select(index)}
            >
              {position !== undefined && (
                <span class="position">
                  <ClippedText text={position} />
                </span>
              )}
              {field && <Summary part="field" summary={field} onPart={onPart} />}
              <Summary part="value" summary={value} onPart={onPart} />
            </div>
          );
        })}
      </VirtualList>
      {chosen && (
        <SelectedEntry
          row={chosen}
          positionLabel={columns.position}
          lost={selected < 0 ? { inWhole: entries.status === 'done' } : undefined}
          onCopy={(text) => run(host.call('copyText', text))}
        />
      )}
    </section>
  );
}

/** A column is as wide as its longest text, as far as the stylesheet allows. */
function columnWidths(rows: EntryRow[], positionLabel = ''): Record<string, string> {
  let [positions, fields] = [columnsOf(positionLabel), columnsOf(t('Field'))];
  for (const { position = '', field } of rows) {
    positions = Math.max(positions, position.length);
    if (field) fields = Math.max(fields, columnsOf(field.preview) + (field.format === 'string' ? 0 : BADGE_WIDTH));
  }
  return { '--position-width': `${positions + 0.5}ch`, '--field-width': `${fields + 0.5}ch` };
}

/** In a monospaced font, a Chinese character is up to twice as wide as a Latin one. */
function columnsOf(text: string): number {
  return text.length + (text.match(/[\u2e80-\ud7af\uff00-\uff60]/g)?.length ?? 0);
}

function Summary({ part, summary, onPart }: { part: CellPart; summary: CellSummary; onPart: Props['onPart'] }): VNode {
  return (
    // A click on a plain field name means its row: there is nothing more to see in the name.
    <span class={part} onClick={() => onPart(summary.format === 'string' ? 'value' : part)}>
      {summary.damaged && <Icon name="warning" />}
      <ClippedText class="preview" text={summary.preview} />
      {summary.note && <ClippedText class="dim preview note" text={summary.note} />}
      {(part === 'value' || summary.format !== 'string') && <span class="badge">{formatLabel(summary.format)}</span>}
    </span>
  );
}

function Progress(props: {
  entries: Entries;
  isStream: boolean;
  searching: boolean;
  paused: boolean;
  onPause: (paused: boolean) => void;
}): VNode {
  const {
    entries: { rows, scanned, status, loading },
    isStream,
    searching,
    paused,
    onPause,
  } = props;
  const slow = useSlow(loading);
  // A message has a row for each of its fields.
  const read = isStream ? countOf(scanned, 'field') : countOf(scanned, 'entry');
  const amount = searching
    ? t('{matches} in {entries}', { matches: countOf(rows.length, 'match'), entries: read })
    : read;
  return (
    <span class="dim" role="status">
      {status === 'done' && amount}
      {status === 'full' && t('{amount}. The list is full: search to see others.', { amount })}
      {status === 'more' &&
        (slow && !searching ? t('{amount}, reading…', { amount }) : t('{amount} so far', { amount }))}{' '}
      {status === 'more' && searching && (
        <Link onClick={() => onPause(!paused)}>{paused ? t('Continue') : t('Stop')}</Link>
      )}
    </span>
  );
}
