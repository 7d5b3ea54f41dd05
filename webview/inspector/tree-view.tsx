import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { OutlineName, OutlineRow } from '../../src/model/inspection';
import { afterLastDot } from '../../src/model/java-types';
import type { Span } from '../../src/model/value';
import { Icon } from '../shared/controls';
import { useAnswer } from '../shared/use-answer';
import { clampIndex, EMPTY_WINDOW, VirtualList } from '../shared/virtual-list';
import type { InspectorHost } from './inspector-host';

const INDENT_PIXELS = 14;
const MAX_INDENT_LEVELS = 24;

interface Props {
  host: InspectorHost;
  outline: OutlineName;
  rowCount: number;
  selected: number;
  onSelect: (row: number) => void;
  onSpan: (span: Span) => void;
  onExpand: (row: number, expanded: boolean) => void;
}

export function TreeView({ host, outline, rowCount, selected, onSelect, onSpan, onExpand }: Props): VNode {
  const [{ first, count }, setWindow] = useState(EMPTY_WINDOW);
  // A row that the user picked; a row that the hex view or a search picked brings its own bytes.
  const [picked, setPicked] = useState<{ row: number }>();
  const { value: page } = useAnswer(
    async () => ({ first, rows: await host.call('rows', outline, first, count) }),
    [first, count, rowCount],
  );
  const { value: current } = useAnswer(() => readRow(host, outline, selected), [selected, rowCount]);

  useEffect(() => {
    if (current && current.index === picked?.row) onSpan(current.row);
  }, [picked, current?.index]);

  const pick = (row: number): void => {
    setPicked({ row });
    onSelect(row);
  };
  useEffect(() => setPicked((old) => (old?.row === selected ? old : undefined)), [selected]);

  const onKey = async (key: string): Promise<void> => {
    const [row] = await host.call('rows', outline, selected, 1);
    if (!row) return;
    if (key === 'ArrowLeft' && !row.expanded) pick(Math.max(0, row.parentRow));
    else if (key === 'ArrowRight' && row.expanded) pick(selected + 1);
    else onExpand(selected, !row.expanded);
  };

  return (
    <div class="tree">
      <VirtualList
        class="rows"
        role="tree"
        aria-label="Decoded value"
        aria-activedescendant={selected >= first && selected < first + count ? `node-${selected}` : undefined}
        rowCount={rowCount}
        activeRow={selected}
        onMove={(move) => pick(clampIndex(selected + move, rowCount))}
        onWindow={setWindow}
        onKeyDown={(event) => {
          if (!['ArrowLeft', 'ArrowRight', 'Enter', ' '].includes(event.key)) return;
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
          return <Row key={index} index={index} row={row} selected={index === selected} onClick={onClick} />;
        })}
      </VirtualList>
      {current?.text !== undefined && (
        <pre class="full-text" tabIndex={0} role="region" aria-label="Full text">
          {current.text}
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

function Row({
  index,
  row,
  selected,
  onClick,
}: {
  index: number;
  row: OutlineRow;
  selected: boolean;
  onClick: () => void;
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
      style={{ paddingLeft: Math.min(row.depth, MAX_INDENT_LEVELS) * INDENT_PIXELS }}
      onClick={onClick}
    >
      <span class="twistie">
        {row.expanded !== undefined && <Icon name={row.expanded ? 'chevron-down' : 'chevron-right'} />}
      </span>
      {row.depth > 0 && <span class="name">{row.label}:</span>}
      {isContainer && type}
      <span class={`preview ${isContainer ? 'dim' : row.kind}`}>
        {row.kind === 'string' ? JSON.stringify(row.text) : row.text}
      </span>
      {!isContainer && row.kind !== 'string' && type}
    </div>
  );
}
