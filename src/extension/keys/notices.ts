import type * as vscode from 'vscode';
import type { KeyListing } from '../../browse/key-listing';
import { t } from '../../language/messages';
import { databasesLabel } from '../../wording/databases';
import { FAILURE_TITLES, type RedisFailure } from '../../redis/failure';
import { countOf, withCommas } from '../../wording/quantities';
import type { ConnectionState } from '../connections/connections';
import { remediesFor } from '../connections/remedies';
import { icon } from '../icon';
import { filterLabel } from './filter-prompt';
import type { NoticeNode } from './nodes';

interface Notice {
  label: string;
  description?: string;
  icon: vscode.ThemeIcon;
  command?: string;
  contextValue?: string;
}

/** The rows that stand above a connection's keys, or in their place. */
export function noticesFor(connection: string, state: ConnectionState, listing: KeyListing | undefined): NoticeNode[] {
  const notices = listing
    ? [...fileNotices(listing), ...filterNotices(listing), ...listingNotices(listing)]
    : connectionNotices(state);
  return notices.map((notice, position) => noticeNode(connection, notice, position, { connection }));
}

export function showMoreNotice(connection: string, prefix: string): NoticeNode {
  const notice = { label: t('Show more'), icon: icon('ellipsis'), command: 'redisLens.showMoreKeys' };
  return noticeNode(connection, notice, prefix, { connection, prefix });
}

function noticeNode(connection: string, notice: Notice, place: string | number, argument: object): NoticeNode {
  const { label, description, command, contextValue } = notice;
  const item: vscode.TreeItem = {
    id: JSON.stringify([connection, 'notice', place, label]),
    label,
    description,
    tooltip: description ?? label,
    iconPath: notice.icon,
    contextValue,
    command: command === undefined ? undefined : { title: label, command, arguments: [argument] },
  };
  return { kind: 'notice', connection, item };
}

function connectionNotices(state: ConnectionState): Notice[] {
  if (state.status === 'failed') return failureNotices(state.failure);
  if (state.status === 'disconnected') {
    return [{ label: t('Connect'), icon: icon('plug'), command: 'redisLens.connect' }];
  }
  return [
    {
      label: t('Connecting…'),
      description: t('click to cancel'),
      icon: icon('loading~spin'),
      command: 'redisLens.disconnect',
    },
  ];
}

function failureNotices(failure: RedisFailure): Notice[] {
  const label = FAILURE_TITLES[failure.kind];
  const description = failure.message.replace(`${label}: `, '').replace(`${label}：`, '');
  return [
    { label, description, icon: icon('error', 'errorForeground') },
    ...remediesFor(failure).map(({ title, command, icon: id }) => ({ label: title, command, icon: icon(id) })),
  ];
}

function fileNotices({ file }: KeyListing): Notice[] {
  if (!file) return [];
  const { damage, expiredKeys } = file;
  const others = databasesLabel(file);
  const notices: (Notice | false)[] = [
    !!damage && { label: t('Incomplete'), description: damage, icon: icon('warning', 'list.warningForeground') },
    expiredKeys > 0 && {
      label: t('{keys} expired by now', { keys: countOf(expiredKeys, 'key') }),
      description: t('still shown, with the TTL from when the file was saved'),
      icon: icon('history'),
    },
    !!others && {
      label: t('Other databases'),
      description: others,
      icon: icon('database'),
      command: 'redisLens.chooseDatabase',
    },
  ];
  return notices.filter((notice) => notice !== false);
}

function filterNotices({ filter, index, state }: KeyListing): Notice[] {
  const label = filterLabel(filter);
  if (!label) return [];
  const matches = countOf(index.size, 'match');
  const description = state.status === 'complete' ? matches : t('{amount} so far', { amount: matches });
  return [{ label, description, icon: icon('filter-filled'), command: 'redisLens.filterKeys', contextValue: 'filter' }];
}

function listingNotices({ state, scanned, total, index, filter }: KeyListing): Notice[] {
  // A scan by type never sees the other keys, so it cannot say how far it has come.
  const progress =
    total === undefined || filter.redisType || filter.counted
      ? countOf(scanned, 'key')
      : t('{part} of {total}', { part: withCommas(Math.min(scanned, total)), total: withCommas(total) });
  switch (state.status) {
    case 'loading':
      return [
        { label: t('Scanning…'), description: progress, icon: icon('loading~spin') },
        { label: t('Cancel'), icon: icon('debug-stop'), command: 'redisLens.cancelScan' },
      ];
    case 'paused':
      return [
        { label: t('Partial list'), description: t('{progress} scanned', { progress }), icon: icon('info') },
        { label: t('Load more'), icon: icon('chevron-down'), command: 'redisLens.loadMoreKeys' },
        { label: t('Load all'), icon: icon('fold-down'), command: 'redisLens.loadAllKeys' },
      ];
    case 'capped':
      return [
        {
          label: t('Partial list'),
          description: t('stopped at {keys}', { keys: countOf(index.size, 'key') }),
          icon: icon('warning'),
        },
        { label: t('Filter to see the rest'), icon: icon('filter'), command: 'redisLens.filterKeys' },
      ];
    case 'failed': {
      const partial = {
        label: t('Partial list'),
        description: t('{progress} scanned', { progress }),
        icon: icon('info'),
      };
      return [...failureNotices(state.failure), ...(index.size > 0 ? [partial] : [])];
    }
    case 'complete':
      return index.size > 0
        ? []
        : [{ label: scanned > 0 || filter.redisType ? t('No key matches') : t('No keys'), icon: icon('info') }];
  }
}
