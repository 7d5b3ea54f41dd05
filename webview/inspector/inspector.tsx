import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { sentences, t } from '../../src/language/messages';
import { isOnServer, type CellPart, type InspectorState } from '../../src/protocol/inspection';
import { byteSize } from '../../src/wording/quantities';
import { Button, Link, Spinner } from '../shared/controls';
import { useHostState } from '../shared/host';
import { Notice } from '../shared/notice';
import { CellPane } from './cell-pane';
import type { ViewName } from './cell-views';
import { EntryTable, type Selection } from './entry-table';
import type { InspectorHost } from './inspector-host';
import { KeyFacts } from './key-facts';
import { useKeptFocus } from './use-kept-focus';

const REMOVE_LABELS: Readonly<Record<string, string>> = {
  hash: t('Remove Field…'),
  list: t('Remove Item…'),
  set: t('Remove Member…'),
  zset: t('Remove Member…'),
};

export function Inspector({ host }: { host: InspectorHost }): VNode | null {
  const state = useHostState(host);
  // The chosen view outlives the key, for looking through several keys in the same way.
  const [view, setView] = useState<ViewName>('tree');
  useKeptFocus();
  if (!state) return null;
  return (
    <>
      <KeyFacts host={host} state={state} />
      {state.outOfDate && <OutOfDate {...state.outOfDate} onRefresh={() => void host.call('refresh')} />}
      <Body key={state.subject} host={host} state={state} view={view} onView={setView} />
    </>
  );
}

function OutOfDate(props: NonNullable<InspectorState['outOfDate']> & { onRefresh: () => void }): VNode {
  return (
    <Notice severity="warning">
      {sentences(
        t('Not live: this was read at {time}.', { time: new Date(props.readAt).toLocaleTimeString() }),
        props.reason,
      )}{' '}
      <Link onClick={props.onRefresh}>{props.needsConnection ? t('Connect and Read') : t('Read Again')}</Link>
    </Notice>
  );
}

interface BodyProps {
  host: InspectorHost;
  state: InspectorState;
  view: ViewName;
  onView: (view: ViewName) => void;
}

function Body({ host, state, view, onView }: BodyProps): VNode {
  const [wantedPart, setPart] = useState<CellPart>('value');
  const [entry, setEntry] = useState<Selection>();
  const again = (label: string): VNode => <Button onClick={() => void host.call('refresh')}>{label}</Button>;

  switch (state.status) {
    case 'loading':
      return (
        <div class="placeholder">
          <Spinner label={t('Reading')} />
        </div>
      );
    case 'waiting':
      return (
        <div class="placeholder">
          <p>{t('This key has not been read since the window was reloaded.')}</p>
          {again(t('Connect and Read'))}
        </div>
      );
    case 'missing':
      return (
        <div class="placeholder">
          <p>{t('This key no longer exists: it has expired, or been renamed or deleted.')}</p>
          {again(t('Look Again'))}
        </div>
      );
    case 'failed':
      return (
        <div class="placeholder">
          <Notice severity="error">{state.message}</Notice>
          {again(t('Retry'))}
        </div>
      );
  }

  const { key, contents, revision } = state;
  const isCollection = contents.kind === 'entries';
  const hasValue = isCollection ? entry !== undefined : contents.kind === 'value';
  const hasField = hasValue && (key?.redisType === 'hash' || key?.redisType === 'stream');
  const parts = (['value', 'field', 'key'] as const).filter(
    (part) => ({ value: hasValue, field: hasField, key })[part],
  );
  const part = parts.includes(wantedPart) ? wantedPart : parts[0]!;
  const isCut = contents.kind === 'value' && contents.shownBytes !== undefined;

  return (
    <>
      {contents.kind === 'unsupported' && (
        <Notice severity="info">
          {t('The contents of a {type} cannot be shown. Its name is decoded below.', { type: key?.redisType ?? '' })}
        </Notice>
      )}
      {isCut && (
        <Notice severity="info">
          {t('Only the first {size} were read.', { size: byteSize(contents.shownBytes!) })}{' '}
          <Link onClick={() => void host.call('loadWholeValue')}>{t('Load the whole value')}</Link>
        </Notice>
      )}
      {isCollection && key && (
        <EntryTable
          key={key.redisType}
          host={host}
          header={key}
          revision={revision}
          hasTarget={state.target !== undefined}
          selection={entry}
          onSelect={setEntry}
          onPart={setPart}
        />
      )}
      {(hasValue || !isCollection) && (
        <CellPane
          host={host}
          cell={{ part, entry: isCollection ? entry?.row.id : undefined }}
          series={isCollection ? entry?.series : undefined}
          version={isCollection ? (entry?.list ?? 0) : revision}
          codeRevision={state.codeRevision}
          target={part === 'value' && (!isCollection || entry?.isSought) ? state.target : undefined}
          formats={state.formats}
          parts={parts}
          valueLabel={key?.redisType === 'set' || key?.redisType === 'zset' ? t('Member') : t('Value')}
          isCut={isCut && part === 'value'}
          offersEdit={isOnServer(key) && part === 'value'}
          removeLabel={key && isOnServer(key) ? REMOVE_LABELS[key.redisType] : undefined}
          onPart={setPart}
          view={view}
          onView={onView}
        />
      )}
    </>
  );
}
