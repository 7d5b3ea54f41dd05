import type { ComponentChildren, HTMLAttributes, VNode } from 'preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';

export const ROW_HEIGHT = 22;

/** Browsers cap an element's height, so a longer list scrolls in proportion. */
const MAX_SCROLL_HEIGHT = 8_000_000;

/** The rows that are in view. */
interface RowWindow {
  first: number;
  count: number;
  width: number;
}

export const EMPTY_WINDOW: RowWindow = { first: 0, count: 0, width: 0 };

interface Props extends Omit<HTMLAttributes<HTMLDivElement>, 'children'> {
  rowCount: number;
  rowHeight?: number;
  /** Brought into view whenever `activeKey` changes, which by default is this. */
  activeRow?: number;
  activeKey?: unknown;
  /** Asked by the arrow, page, Home and End keys. */
  onMove: (rows: number) => void;
  onWindow: (window: RowWindow) => void;
  /** Draws the rows of the latest window. */
  children: ComponentChildren;
}

/** A scrolling box of equal rows, of which only those in view exist. */
export function VirtualList({
  rowCount,
  rowHeight = ROW_HEIGHT,
  activeRow,
  activeKey = activeRow,
  onMove,
  onWindow,
  onKeyDown,
  children,
  ...attributes
}: Props): VNode {
  const scroller = useRef<HTMLDivElement>(null);
  const [box, setBox] = useState({ width: 0, height: 0 });
  const [wantedFirst, setFirst] = useState(0);

  const fitting = Math.max(1, Math.floor(box.height / rowHeight));
  const lastFirst = Math.max(0, rowCount - fitting);
  const first = Math.min(wantedFirst, lastFirst);
  const scrollRange = Math.min(lastFirst * rowHeight, MAX_SCROLL_HEIGHT);
  const pixelsPerRow = lastFirst === 0 ? rowHeight : scrollRange / lastFirst;

  useLayoutEffect(() => {
    const element = scroller.current!;
    const observer = new ResizeObserver(() => setBox({ width: element.clientWidth, height: element.clientHeight }));
    observer.observe(element);
    return () => observer.disconnect();
  }, []);

  useEffect(() => onWindow({ first, count: fitting + 1, width: box.width }), [first, fitting, box.width]);

  const isActiveInView = activeRow !== undefined && activeRow >= first && activeRow < first + fitting;
  const showActiveRow = (): void => {
    if (activeRow === undefined || box.height === 0 || isActiveInView) return;
    const nearby = activeRow >= first - 1 && activeRow <= first + fitting;
    const above = nearby ? (activeRow < first ? 0 : fitting - 1) : Math.floor(fitting / 3);
    const target = Math.max(0, Math.min(lastFirst, activeRow - above));
    setFirst(target);
    scroller.current!.scrollTop = target * pixelsPerRow;
  };
  useLayoutEffect(showActiveRow, [activeKey, box.height === 0]);

  // A box that shrinks must not lose the active row, unless the user has scrolled away from it.
  const wasActiveInView = useRef(false);
  useLayoutEffect(() => (wasActiveInView.current ? showActiveRow() : undefined), [fitting]);
  useLayoutEffect(() => void (wasActiveInView.current = isActiveInView));

  const onScroll = (): void => {
    const { scrollTop } = scroller.current!;
    // Our own scrolling is rounded to pixels, and must not move the rows that it was for.
    if (Math.abs(scrollTop - first * pixelsPerRow) >= 1) setFirst(Math.round(scrollTop / pixelsPerRow));
  };

  const moves: Record<string, number> = {
    ArrowDown: 1,
    ArrowUp: -1,
    PageDown: fitting,
    PageUp: -fitting,
    End: rowCount,
    Home: -rowCount,
  };

  return (
    <div
      {...attributes}
      ref={scroller}
      tabIndex={0}
      onScroll={onScroll}
      onKeyDown={(event) => {
        const move = moves[event.key];
        if (move === undefined) return onKeyDown?.(event);
        event.preventDefault();
        onMove(move);
      }}
    >
      <div role="presentation" class="virtual-space" style={{ height: box.height + scrollRange }}>
        <div role="presentation" class="virtual-window" style={{ height: box.height }}>
          {children}
        </div>
      </div>
    </div>
  );
}

export function clampIndex(index: number, count: number): number {
  return Math.max(0, Math.min(count - 1, index));
}
