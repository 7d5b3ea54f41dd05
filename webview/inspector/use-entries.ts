import { useEffect, useRef, useState } from 'preact/hooks';
import { messageOf } from '../../src/util/errors';
import type { EntryBatch } from '../../src/protocol/inspection';
import type { InspectorHost } from './inspector-host';

export interface Entries extends EntryBatch {
  /** Changes whenever the list is read from its start, after which an entry may hold other bytes. */
  list: number;
  loading: boolean;
  error?: string;
}

const NO_ENTRIES: Entries = { rows: [], series: 0, scanned: 0, status: 'more', list: 0, loading: true };

/** The entries that hold `query`, read page by page until there are `wanted` of them. */
export function useEntries(
  host: InspectorHost,
  revision: number,
  { query, reversed }: { query: string; reversed: boolean },
  wanted: number,
): [Entries, retry: () => void] {
  const [entries, setEntries] = useState(NO_ENTRIES);
  const latestList = useRef(0);

  const load = (page: Promise<EntryBatch>, list: number): void => {
    const update = (change: (old: Entries) => Partial<Entries>): void => {
      if (list === latestList.current) setEntries((old) => ({ ...old, loading: false, ...change(old) }));
    };
    setEntries((old) => ({ ...old, loading: true, error: undefined }));
    page.then(
      (batch) =>
        update((old) => ({
          ...batch,
          list,
          rows: old.list === list ? old.rows.concat(batch.rows) : batch.rows,
          sought: old.series === batch.series ? old.sought : batch.sought,
        })),
      (error: unknown) =>
        update((old) => ({ ...(old.list !== list && NO_ENTRIES), loading: false, error: messageOf(error) })),
    );
  };
  const start = (): void => load(host.call('findEntries', query, reversed), ++latestList.current);
  const more = (): void => load(host.call('moreEntries'), latestList.current);
  const hasStarted = (): boolean => entries.list === latestList.current;

  useEffect(start, [revision, query, reversed]);

  useEffect(() => {
    const idle = !entries.loading && !entries.error && hasStarted();
    if (idle && entries.status === 'more' && entries.rows.length < wanted) more();
  }, [entries, wanted]);

  return [entries, () => (hasStarted() ? more() : start())];
}
