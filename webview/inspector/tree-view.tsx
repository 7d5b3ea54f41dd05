import type { VNode } from 'preact';
import { useEffect, useLayoutEffect, useState } from 'preact/hooks';
import { t } from '../../src/language/messages';
import type { OutlineName, OutlineRow } from '../../src/protocol/inspection';
import { afterLastDot } from '../../src/model/java-types';
import type { Span } from '../../src/model/value';
import { ClippedText, hasClippedText } from '../shared/clipped-text';
import { Icon } from '../shared/controls';
import { useAnswer } from '../shared/use-answer';
import { clampIndex, EMPTY_WINDOW, VirtualList } from '../shared/virtual-list';
import type { InspectorHost } from './inspector-host';

const INDENT_PIXELS = 14;
/** Deeper rows are indented no further, so that their values stay in view. */
const MAX_INDENT = '30%';

interface Props {
  host: InspectorHost;
  version: unknown;
  outline: OutlineName;
  rowCount: number;
  selected: number;
  onSelect: (row: number) => void;
  onSpan: (span: Span) => void;
  onExpand: (row: number, expanded: boolean) => void;
  onEdit?: (row: number) => void;
}

export function TreeView({
  host,
  version,
  outline,
  rowCount,
  selected,
  onSelect,
  onSpan,
  onExpand,
  onEdit,
}: Props): VNode {
  const [{ first, count, width }, setWindow] = useState(EMPTY_WINDOW);
  // A row that the user picked; a row that the hex view or a search picked brings its own bytes.
  const [picked, setPicked] = useState<{ row: number }>();
  const { value: page } = useAnswer(
    async () => ({ first, rows: await host.call('rows', outline, first, count) }),
    [first, count, rowCount, version],
  );
  const { value: current } = useAnswer(() => readRow(host, outline, selected), [selected, rowCount, version]);

  const [isClipped, setClipped] = useState(false);
  useLayoutEffect(() => {
    // A row that has been scrolled away stays as it was: hiding its text could bring it back into view.
    const element = document.getElementById(`node-${selected}`);
    if (element) setClipped(hasClippedText(element));
  }, [page, selected, width]);
  const fullText = current && (current.text ?? (isClipped ? lineOf(current.row) : undefined));

  useEffect(() => {
    if (current && current.index === picked?.row) onSpan(current.row);
  }, [picked, current?.index, current?.row.start, current?.row.end]);

  const pick = (row: number): void => {
    setPicked({ row });
    onSelect(row);
  };
  useEffect(() => setPicked((old) => (old?.row === selected ? old : undefined)), [selected]);

  const onKey = async (key: string): Promise<void> => {
    const [row] = await host.call('rows', outline, selected, 1);
    if (!row) return;
    if (key === 'F2' || (key === 'Enter' && row.expanded === undefined)) onEdit?.(selected);
    else if (key === 'ArrowLeft' && !row.expanded) pick(Math.max(0, row.parentRow));
    else if (key === 'ArrowRight' && row.expanded) pick(selected + 1);
    else onExpand(selected, !row.expanded);
  };

  return (
    <div class="tree">
      <VirtualList
        class="rows"
        role="tree"
        aria-label={t('Decoded value')}
        aria-activedescendant={selected >= first && selected < first + count ? `node-${selected}` : undefined}
        rowCount={rowCount}
        activeRow={selected}
        onMove={(move) => pick(clampIndex(selected + move, rowCount))}
        onWindow={setWindow}
        onKeyDown={(event) => {
          if (!['ArrowLeft', 'ArrowRight', 'Enter', ' ', 'F2'].includes(event.key)) return;
          event.preventDefault();
          void onKey(event.key);
        }}
      >
        {page?.rows.map((row, offset) => {
          const index = page.first + offset;
          const onClick = (): void => {
            pick(index);
            if (row.expanded !== undefined) onExpand(index, !row.expanded);
          };
          return (
            <Row
              key={index}
              index={index}
              row={row}
              selected={index === selected}
              onClick={onClick}
              onDblClick={() => row.expanded === undefined && onEdit?.(index)}
            />
          );
        })}
      </VirtualList>
      {fullText !== undefined && (
        <pre class="full-text" tabIndex={0} role="region" aria-label={t('Full text')}>
          {fullText}
        </pre>
      )}
    </div>
  );
}

async function readRow(
  host: InspectorHost,
  outline: OutlineName,
  index: number,
): Promise<{ index: number; row: OutlineRow; text?: string } | undefined> {
  const [row] = await host.call('rows', outline, index, 1);
  return row && { index, row, text: row.hasMoreText ? await host.call('rowText', outline, index) : undefined };
}

function lineOf({ depth, label, text }: OutlineRow): string {
  return depth > 0 ? `${label}: ${text}` : text;
}

function Row({
  index,
  row,
  selected,
  onClick,
  onDblClick,
}: {
  index: number;
  row: OutlineRow;
  selected: boolean;
  onClick: () => void;
  onDblClick: () => void;
}): VNode {
  const isContainer = row.kind === 'object' || row.kind === 'list' || row.kind === 'map';
  const type = row.type && (
    <span class="type" title={row.type}>
      {afterLastDot(row.type)}
    </span>
  );
  return (
    <div
      id={`node-${index}`}
      class="row"
      role="treeitem"
      aria-level={row.depth + 1}
      aria-expanded={row.expanded}
      aria-selected={selected}
      style={{ paddingLeft: `min(${row.depth * INDENT_PIXELS}px, ${MAX_INDENT})` }}
      onClick={onClick}
      onDblClick={onDblClick}
    >
      <span class="twistie">
        {row.expanded !== undefined && <Icon name={row.expanded ? 'chevron-down' : 'chevron-right'} />}
      </span>
      {row.depth > 0 && <ClippedText class="name" text={`${row.label}:`} />}
      {isContainer && type}
      <ClippedText
        class={`preview ${isContainer ? 'dim' : row.kind}`}
        text={row.kind === 'string' ? JSON.stringify(row.text) : row.text}
      />
      {!isContainer && !(row.kind === 'string' && row.type === 'java.lang.String') && type}
      {row.ordinal !== undefined && (
        <span class="inferred">{t('inferred from position {position}', { position: row.ordinal })}</span>
      )}
      {row.isPositional && <span class="inferred">{t('names inferred by position')}</span>}
    </div>
  );
}
