import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { NAMES, OTHER_CLIENTS } from '../../src/faults/data-messages';
import { sentences, t } from '../../src/language/messages';
import { formatLabel } from '../../src/model/formats';
import { isOnServer, type InspectorState, type KeyHeader } from '../../src/protocol/inspection';
import { typeLabel } from '../../src/model/redis-types';
import { byteSize, countOf, duration, type Noun } from '../../src/wording/quantities';
import { Icon, IconButton } from '../shared/controls';
import { Message } from '../shared/message';
import type { InspectorHost } from './inspector-host';

const ENTRY_NAMES: Readonly<Record<string, Noun>> = { hash: 'field', list: 'item', stream: 'message' };

export function KeyFacts({ host, state }: { host: InspectorHost; state: InspectorState }): VNode {
  const key = state.status === 'ready' ? state.key : undefined;
  return (
    <header>
      <div class="title">
        <h1 title={state.title}>{state.title || t('(empty name)')}</h1>
        <IconButton icon="refresh" label={t('Refresh')} onClick={() => void host.call('refresh')} />
        {key && <IconButton icon="diff" label={t('Compare With…')} onClick={() => void host.call('compare')} />}
        {isOnServer(key) && (
          <>
            <IconButton icon="clock" label={t('Set TTL…')} onClick={() => void host.call('setTtl')} />
            <IconButton icon="replace" label={t('Rename Key…')} onClick={() => void host.call('renameKey')} />
          </>
        )}
      </div>
      {key && (
        <ul class="facts">
          <li class="badge">{typeLabel(key.redisType)}</li>
          {key.length !== null && <li>{sizeOf(key.redisType, key.length)}</li>}
          {key.memoryBytes !== undefined && <li>{t('{size} in memory', { size: byteSize(key.memoryBytes) })}</li>}
          <li>
            <Icon name="clock" />{' '}
            {key.ttlMs === null ? (
              t('no expiry')
            ) : key.takenAt !== undefined ? (
              t('TTL {time} when saved', { time: duration(key.ttlMs) })
            ) : (
              <TimeToLive key={`${state.subject}:${state.revision}`} ttlMs={key.ttlMs} />
            )}
          </li>
          <li>
            <Icon name="database" /> {key.connection}
          </li>
          {key.live && (
            <li title={t('The server announces changes to this key.')}>
              <Icon name="broadcast" /> {t('live')}
            </li>
          )}
        </ul>
      )}
      {key && <KeyNotes header={key} />}
    </header>
  );
}

function KeyNotes({ header }: { header: KeyHeader }): VNode {
  const { format, writers, escapedName, layout, twins, hasRespelledTwin, groups } = header;
  return (
    <>
      {format !== 'string' && (
        <p class="key-note">
          <span class="badge warning">{t('{format} key', { format: formatLabel(format) })}</span>{' '}
          <Message
            text={writers[0] ? t('Stored as {bytes} by {writer}.') : t('Stored as {bytes}.')}
            values={{ bytes: <code>{escapedName}</code>, writer: writers[0] }}
          />{' '}
          {OTHER_CLIENTS.storedName}
        </p>
      )}
      {twins.length > 0 && (
        <p class="key-note">
          <span class="badge warning">{t('same name')}</span>{' '}
          {sentences(
            ...twins.map((twin) =>
              twin === 'string'
                ? t('This key also exists with a plain name.')
                : t('This key also exists with a {format}-serialized name.', { format: formatLabel(twin) }),
            ),
          )}
        </p>
      )}
      {hasRespelledTwin && (
        <p class="key-note">
          <span class="badge warning">{t('same name')}</span> {sentences(NAMES.simpleKey, NAMES.simpleKeyFix)}
        </p>
      )}
      {layout && (
        <p class="key-note">
          <span class="badge">{layout.label}</span> {layout.description}
        </p>
      )}
      {groups.map((group) => (
        <p class="key-note">
          <span class="badge">{t('group')}</span> <code>{group.name}</code>{' '}
          {t('{consumers}, {pending} pending, last delivered {id}', {
            consumers: countOf(group.consumers, 'consumer'),
            pending: group.pending,
            id: group.lastDeliveredId,
          })}
        </p>
      ))}
    </>
  );
}

function sizeOf(redisType: string, length: number): string {
  return redisType === 'string' ? byteSize(length) : countOf(length, ENTRY_NAMES[redisType] ?? 'member');
}

function TimeToLive({ ttlMs }: { ttlMs: number }): VNode {
  const [readAt] = useState(Date.now);
  const [now, setNow] = useState(readAt);
  useEffect(() => {
    const timer = setInterval(() => setNow(Date.now()), 1000);
    return () => clearInterval(timer);
  }, [ttlMs]);
  const left = ttlMs - (now - readAt);
  return <>{left > 0 ? `TTL ${duration(left)}` : t('TTL has run out')}</>;
}
