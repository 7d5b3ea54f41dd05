import * as vscode from 'vscode';
import type { KeyFacts, KeyListing } from '../../browse/key-listing';
import { fill, t } from '../../language/messages';
import { escapeBytes } from '../../util/escaped-bytes';
import { formatLabel } from '../../model/formats';
import { REDIS_TYPES, typeLabel } from '../../model/redis-types';
import type { KeyReference } from '../../model/stored-keys';
import { describeConnection, type SavedConnection } from '../../redis/saved-connections';
import { countOf, duration, withCommas } from '../../wording/quantities';
import { connectionIcon, isPlacedByDatabase, placeOf } from '../connections/connection-labels';
import type { ConnectionState } from '../connections/connections';
import { icon } from '../icon';
import { rowText } from '../stored-text';
import { filterLabel } from './filter-prompt';
import type { FolderNode, KeyNode } from './nodes';

const { Collapsed, Expanded } = vscode.TreeItemCollapsibleState;
const TOOLTIP_BYTES = 300;
/** A filter that leaves this few keys shows them without further clicks. */
const AUTO_EXPAND_KEYS = 30;

const STATUS_LABELS: Record<ConnectionState['status'], string> = {
  disconnected: t('disconnected'),
  connecting: t('connecting'),
  connected: t('connected'),
  failed: t('failed'),
};

export function connectionItem(
  saved: SavedConnection,
  { status }: ConnectionState,
  isWritable: boolean,
  listing?: KeyListing,
): vscode.TreeItem {
  const item = new vscode.TreeItem(saved.name, status === 'disconnected' ? Collapsed : Expanded);
  const failed = status === 'failed' || listing?.state.status === 'failed' || saved.problem !== undefined;
  const where = describeConnection(saved);
  const isSnapshot = saved.snapshot !== undefined;
  const total = listing?.total === undefined ? '' : countOf(listing.total, 'key');
  const place = placeOf(saved);
  const isDatabase = isPlacedByDatabase(saved);
  item.description = [
    // A narrow view cuts off the end, and the database must not go with it.
    isDatabase && place,
    isWritable && t('writable'),
    listing && filterLabel(listing.filter) !== '' && t('filtered'),
    total,
    !isDatabase && place,
  ]
    .filter(Boolean)
    .join(' · ');
  const access = fill(isWritable ? t('Writable, {status}') : t('Read-only, {status}'), {
    status: STATUS_LABELS[status],
  });
  const taken =
    listing?.takenAt !== undefined &&
    fill(saved.isRdb ? t('Saved {time}') : t('Taken {time}'), { time: new Date(listing.takenAt).toLocaleString() });
  const origin = saved.scope === 'workspace' && t('From workspace settings');
  item.tooltip =
    saved.problem ?? [where, access, taken, origin, ...(listing?.file?.notes ?? [])].filter(Boolean).join('\n');
  const colour = failed ? 'errorForeground' : status === 'connected' ? 'charts.green' : undefined;
  item.iconPath = isWritable ? icon('unlock', 'list.warningForeground') : connectionIcon(saved, colour);
  item.contextValue = `connection.${status}${saved.isRdb ? '.rdb' : ''}${isSnapshot ? '.snapshot' : isWritable ? '.writable' : ''}`;
  // VS Code remembers expansion by id, so a new id is what opens and closes the row along with the connection.
  item.id = JSON.stringify([saved.name, status === 'disconnected']);
  return item;
}

export function folderItem({ connection, folder, isOnlyChild }: FolderNode, listing?: KeyListing): vscode.TreeItem {
  const isComplete = listing?.state.status === 'complete';
  const fewMatch = isComplete && filterLabel(listing.filter) !== '' && listing.index.size <= AUTO_EXPAND_KEYS;
  const isCache = folder.prefix.endsWith('::');
  const count = isComplete
    ? countOf(folder.keyCount, 'key')
    : t('{count}+ keys', { count: withCommas(folder.keyCount) });
  const item = new vscode.TreeItem(rowText(folder.label), fewMatch || isOnlyChild ? Expanded : Collapsed);
  item.id = JSON.stringify([connection, 'folder', folder.prefix, fewMatch]);
  item.description = isCache ? `${count} · ${t('cache')}` : count;
  item.tooltip = `${rowText(folder.prefix)}*\n${count}`;
  item.iconPath = icon(isCache ? 'archive' : 'symbol-folder');
  item.contextValue = 'folder';
  return item;
}

function referenceTo({ connection, key }: KeyNode): KeyReference {
  return { connection, keyHex: key.bytes.toString('hex') };
}

export function keyItem(node: KeyNode): vscode.TreeItem {
  const { key, facts, hasTwin } = node;
  const reference = referenceTo(node);
  const known = typeof facts === 'object' ? facts : undefined;
  const isPlain = key.format === 'string';
  const spelling = isPlain ? (hasTwin ? t('plain key') : '') : t('{format} key', { format: formatLabel(key.format) });
  const ttlMs = known?.expiresAt ? Math.max(0, known.expiresAt - Date.now()) : known?.frozenTtlMs;
  const ttl = ttlMs === undefined ? '' : `TTL ${duration(ttlMs)}`;
  const type = known ? typeLabel(known.redisType) : facts === 'gone' ? t('no longer exists') : '';

  const item = new vscode.TreeItem(rowText(key.label));
  item.id = JSON.stringify(reference);
  item.description = [spelling, known?.redisType === 'string' ? '' : type, ttl].filter(Boolean).join(' · ');
  const iconId = REDIS_TYPES.get(known?.redisType ?? '')?.icon ?? (facts === 'gone' ? 'circle-slash' : 'key');
  item.iconPath = icon(iconId, key.format === 'jdk' ? 'list.warningForeground' : 'icon.foreground');
  const bytes = `"${escapeBytes(key.bytes.subarray(0, TOOLTIP_BYTES))}${key.bytes.length > TOOLTIP_BYTES ? '…' : '"'}`;
  item.tooltip = [
    rowText(key.name, 1000),
    isPlain ? '' : t('Stored as {bytes}', { bytes }),
    hasTwin ? t('Another key has the same name, serialized differently. To Redis, they are two different keys.') : '',
    known ? `${type} · ${expiryText(known)}` : type,
  ]
    .filter(Boolean)
    .join('\n');
  item.accessibilityInformation = { label: [rowText(key.label), spelling, type, ttl].filter(Boolean).join(', ') };
  item.contextValue = known?.redisType === 'stream' ? 'key.stream' : 'key';
  item.command = { title: t('Inspect'), command: 'redisLens.inspectKey', arguments: [reference] };
  return item;
}

function expiryText({ expiresAt, frozenTtlMs }: KeyFacts): string {
  if (frozenTtlMs !== undefined) return t('had {time} left when the file was saved', { time: duration(frozenTtlMs) });
  return expiresAt ? t('expires {time}', { time: new Date(expiresAt).toLocaleString() }) : t('never expires');
}
