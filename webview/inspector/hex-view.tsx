import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { t } from '../../src/language/messages';
import type { Span } from '../../src/model/value';
import { useAnswer } from '../shared/use-answer';
import { clampIndex, EMPTY_WINDOW, VirtualList } from '../shared/virtual-list';
import type { InspectorHost } from './inspector-host';

/** What sixteen and eight bytes a row take, in the stylesheet's 12px font. */
const WIDE_PIXELS = 560;
const MEDIUM_PIXELS = 305;

interface Props {
  host: InspectorHost;
  version: unknown;
  length: number;
  /** The bytes of the selected node. */
  span?: Span;
  cursor?: number;
  /** Where decoding stopped. */
  stop?: number;
  onCursor: (offset: number) => void;
}

export function HexView({ host, version, length, span, cursor, stop, onCursor }: Props): VNode {
  const [{ first, count, width }, setWindow] = useState(EMPTY_WINDOW);
  const columns = width >= WIDE_PIXELS ? 16 : width >= MEDIUM_PIXELS ? 8 : 4;
  const { value: page } = useAnswer(
    async () => ({ start: first * columns, bytes: await host.call('bytes', first * columns, count * columns) }),
    [first, count, columns, version],
  );
  const moveBy = (bytes: number): void => onCursor(clampIndex((cursor ?? 0) + bytes, length));

  const cellsOf = (start: number, bytes: number[], draw: (byte: number) => string): VNode[] =>
    bytes.map((byte, column) => {
      const offset = start + column;
      const marks = [
        span && offset >= span.start && offset < span.end && 'selected',
        offset === cursor && 'cursor',
        offset === stop && 'stop',
      ];
      return (
        <span class={marks.filter(Boolean).join(' ')} data-offset={offset} onClick={() => onCursor(offset)}>
          {draw(byte)}
        </span>
      );
    });

  return (
    <div class="hex">
      <VirtualList
        class={`rows columns-${columns}`}
        role="group"
        aria-label={t('Bytes')}
        rowCount={Math.ceil(length / columns)}
        activeRow={cursor === undefined ? undefined : Math.floor(clampIndex(cursor, length) / columns)}
        onMove={(rows) => moveBy(rows * columns)}
        onWindow={setWindow}
        onKeyDown={(event) => {
          if (event.key === 'ArrowLeft') moveBy(-1);
          if (event.key === 'ArrowRight') moveBy(1);
        }}
      >
        {page &&
          Array.from({ length: Math.ceil(page.bytes.length / columns) }, (_, row) => {
            const start = page.start + row * columns;
            const bytes = page.bytes.slice(row * columns, (row + 1) * columns);
            return (
              <div key={start} class="row">
                <span class="dim">{hexOf(start, length > 0xffff ? 8 : 4)}</span>
                <span class="bytes">{cellsOf(start, bytes, (byte) => hexOf(byte, 2))}</span>
                <span class="characters" aria-hidden="true">
                  {cellsOf(start, bytes, characterOf)}
                </span>
              </div>
            );
          })}
      </VirtualList>
      <div class="dim position" role="status">
        {positionText(length, cursor, span)}
      </div>
    </div>
  );
}

function positionText(length: number, cursor: number | undefined, span: Span | undefined): string {
  if (length === 0) return t('No bytes');
  if (cursor === undefined) return '';
  const offset = `${cursor} (0x${hexOf(cursor, 2)})`;
  return span
    ? t('Offset {offset}, {count} selected', { offset, count: span.end - span.start })
    : t('Offset {offset}', { offset });
}

function hexOf(number: number, digits: number): string {
  return number.toString(16).padStart(digits, '0');
}

function characterOf(byte: number): string {
  return byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : '·';
}
