import { useEffect, useRef, useState } from 'preact/hooks';
import { messageOf } from '../../src/model/errors';
import type { EntryBatch } from '../../src/model/inspection';
import type { InspectorHost } from './inspector-host';

export interface Entries extends EntryBatch {
  /** Changes whenever the list starts anew, after which its indexes mean other entries. */
  list: number;
  loading: boolean;
  error?: string;
}

/** The entries that hold `query`, read page by page until there are `wanted` of them. */
export function useEntries(
  host: InspectorHost,
  revision: number,
  query: string,
  wanted: number,
): [Entries, retry: () => void] {
  const [entries, setEntries] = useState<Entries>({ rows: [], scanned: 0, status: 'more', list: 0, loading: true });
  const latestList = useRef(0);

  const load = (page: Promise<EntryBatch>, list: number): void => {
    const update = (change: (old: Entries) => Partial<Entries>): void => {
      if (list === latestList.current) {
        setEntries((old) => ({ ...old, error: undefined, loading: false, list, ...change(old) }));
      }
    };
    const rowsOf = (old: Entries): Entries['rows'] => (old.list === list ? old.rows : []);
    setEntries((old) => ({ ...old, loading: true, error: undefined }));
    page.then(
      (batch) => update((old) => ({ ...batch, rows: rowsOf(old).concat(batch.rows) })),
      (error: unknown) => update((old) => ({ rows: rowsOf(old), error: messageOf(error) })),
    );
  };
  const more = (): void => load(host.call('moreEntries'), latestList.current);

  useEffect(() => load(host.call('findEntries', query), ++latestList.current), [revision, query]);

  useEffect(() => {
    const idle = !entries.loading && !entries.error && entries.list === latestList.current;
    if (idle && entries.status === 'more' && entries.rows.length < wanted) more();
  }, [entries, wanted]);

  return [entries, more];
}
