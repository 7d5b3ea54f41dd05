import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import { t } from '../../src/language/messages';
import { Link } from './controls';

interface Props<Item> {
  items: readonly Item[];
  first: number;
  children: (shown: readonly Item[]) => ComponentChildren;
}

export function ShowMore<Item>({ items, first, children }: Props<Item>): VNode {
  const [count, setCount] = useState(first);
  return (
    <>
      {children(items.slice(0, count))}
      {items.length > count && (
        <p>
          <Link onClick={() => setCount(count * 5)}>
            {t('Show {count} more', { count: Math.min(items.length, count * 5) - count })}
          </Link>
        </p>
      )}
    </>
  );
}
