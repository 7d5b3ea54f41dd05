import { t } from '../language/messages';
import type { Entry } from './stored-keys';

/** An edit for the eye. The two values are JSON, or its beginning. */
export interface ShownEdit {
  path: string;
  before: string;
  after: string;
}

/** Changes a string, or changes or removes one entry of a collection. */
export interface EntryEdit {
  kind: 'entry';
  redisType: string;
  /** As it was read. The edit is refused if the key no longer holds it. */
  entry: Entry;
  /** Absent for a removal. */
  value?: Uint8Array;
  shown?: ShownEdit;
  notes?: string[];
  /** How the workspace's readers would fail on the new value, though not on the old one. */
  warnings?: string[];
}

/** What a user can do to one key. A `ttlMs` of null removes the TTL. */
export type Edit = EntryEdit | { kind: 'expire'; ttlMs: number | null } | { kind: 'rename'; target: Uint8Array };

/** A string is its own one entry. */
const EDITABLE_TYPES: readonly string[] = ['string', 'hash', 'list', 'set', 'zset'];

export function requireEditableType(redisType: string): void {
  if (EDITABLE_TYPES.includes(redisType)) return;
  throw new Error(
    t('The contents of a {redisType} are read-only. Its TTL and its name can be changed.', { redisType }),
  );
}
