import { t } from '../language/messages';
import type { FileFacts } from '../model/stored-keys';
import { countOf } from './quantities';

const SHOWN_DATABASES = 16;

/** The other databases of an RDB file, as `database 2 (5 keys), database 3 (1 key)`. Empty if it has none. */
export function databasesLabel({ database: open, databases }: FileFacts): string {
  const others = [...databases].filter(([database]) => database !== open);
  const labels = others
    .slice(0, SHOWN_DATABASES)
    .map(([database, keys]) => t('database {database} ({keys})', { database, keys: countOf(keys, 'key') }));
  return [...labels, ...(others.length > SHOWN_DATABASES ? ['…'] : [])].join(', ');
}
