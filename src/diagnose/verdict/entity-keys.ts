// The hashes that the sets of a @RedisHash repository point to.
import type { DecodedKey } from '../../model/decoded';
import type { Entry } from '../../model/stored-keys';
import { asBuffer } from '../../util/bytes';
import type { KeyUses } from '../key-uses';

const INDEX_LIST = ':idx';
const MAX_IDS = 1000;

/** The keys that must exist if this set is a repository's, and what the set holds of them. */
export function entitiesOf(
  { name, format }: DecodedKey,
  members: readonly Entry[],
  uses: KeyUses | undefined,
): { held: 'ids' | 'indexes'; keys: Uint8Array[] } | undefined {
  if (format !== 'string' || members.length === 0) return undefined;
  if (name.endsWith(INDEX_LIST) && listsIndexes(name, members)) {
    return { held: 'indexes', keys: [Buffer.from(name.slice(0, -INDEX_LIST.length))] };
  }
  const prefix = uses?.matching(name, 'set').find(({ use }) => use.memberPrefix)?.use.memberPrefix;
  if (prefix === undefined) return undefined;
  return {
    held: 'ids',
    keys: members.slice(0, MAX_IDS).map(({ value }) => Buffer.concat([Buffer.from(prefix), value])),
  };
}

/** `carts:7:idx` holds names such as `carts:owner:ada`. */
function listsIndexes(name: string, members: readonly Entry[]): boolean {
  const [keyspace, id, ...rest] = name.split(':');
  const isIndex = ({ value }: Entry): boolean => {
    const [first, property = '', ...indexed] = asBuffer(value).toString().split(':');
    return (
      first === keyspace &&
      indexed.length > 0 &&
      (rest.length > 1 || (property !== id && /^[a-z][\w.]*$/i.test(property)))
    );
  };
  return rest.length > 0 && members.every(isIndex);
}
