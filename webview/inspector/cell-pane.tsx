import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { t } from '../../src/language/messages';
import { formatLabel, type Format } from '../../src/model/formats';
import type { CellId, CellPart, OpenedCell } from '../../src/protocol/inspection';
import type { NodeAddress } from '../../src/model/search';
import type { SourceLocation } from '../../src/model/source';
import { Button, Dropdown, IconButton, Link, Spinner, Tabs, type Choice } from '../shared/controls';
import { Notice } from '../shared/notice';
import { useAction, useAnswer, useSlow } from '../shared/use-answer';
import { CellFacts } from './cell-facts';
import { CellViews, type ViewName } from './cell-views';
import type { InspectorHost } from './inspector-host';

type FormatChoice = Format | 'auto';

function formatChoices(formats: readonly Format[]): Choice<FormatChoice>[] {
  return [
    { value: 'auto', label: t('Detect format') },
    ...formats.map((format) => ({ value: format, label: t('Decode as {format}', { format: formatLabel(format) }) })),
  ];
}

interface Props {
  host: InspectorHost;
  cell: CellId;
  /** Changes when the same ids mean other entries. */
  series?: number;
  /** Changes when the same cell may hold other bytes. */
  version: number;
  codeRevision: number;
  target?: NodeAddress;
  formats: readonly Format[];
  parts: readonly CellPart[];
  valueLabel: string;
  /** Only the beginning was read, so an early end is no damage. */
  isCut: boolean;
  offersEdit: boolean;
  /** Given if the entry can be removed. */
  removeLabel?: string;
  onPart: (part: CellPart) => void;
  view: ViewName;
  onView: (view: ViewName) => void;
}

export function CellPane({
  host,
  cell,
  series,
  version,
  codeRevision,
  target,
  formats,
  parts,
  valueLabel,
  isCut,
  offersEdit,
  removeLabel,
  onPart,
  view,
  onView,
}: Props): VNode {
  const [choices, setChoices] = useState<Partial<Record<CellPart, FormatChoice>>>({});
  const [attempt, setAttempt] = useState(0);
  const [failure, run] = useAction();
  const choice = choices[cell.part];
  // A refresh changes only the version, and leaves the views with their search and selection.
  const cellKey = [cell.part, cell.entry, series, choice, attempt].join();
  const opened = useAnswer(
    async () => ({ ...(await host.call('openCell', cell, choice ?? 'remembered')), cellKey, version }),
    [cellKey, version],
  );
  const slow = useSlow(opened.pending && opened.value?.cellKey !== cellKey);
  // The value shows at once; what the code makes of it follows when the workspace has been read.
  const compared = useAnswer(
    async () => opened.value && { of: opened.value, diagnosis: await host.call('diagnoseCell') },
    [opened.value, codeRevision],
  );
  const diagnosis = compared.value?.of.cellKey === opened.value?.cellKey ? compared.value?.diagnosis : undefined;
  const improved = compared.value?.of === opened.value ? diagnosis?.improved : undefined;
  // A message leaves out what is undefined, so the first decode's stop would stay.
  const details =
    slow || !opened.value ? undefined : { ...opened.value, ...(improved && { stop: undefined, ...improved }) };
  const open = (location: SourceLocation): void => run(host.call('openSource', location));
  const reopen = (): void => setAttempt(attempt + 1);
  const labels = { value: valueLabel, field: t('Field'), key: t('Key') };

  return (
    <section class="cell" aria-label={labels[cell.part]} aria-busy={opened.pending}>
      <div class="toolbar">
        {parts.length > 1 && (
          <Tabs
            label={t('Part')}
            choices={parts.map((value) => ({ value, label: labels[value] }))}
            value={cell.part}
            onChange={onPart}
          />
        )}
        <div class="actions">
          {details && (
            <Remember cell={details} onRemember={(...args) => run(host.call('rememberFormat', ...args).then(reopen))} />
          )}
          <Dropdown
            label={t('Decode as')}
            choices={formatChoices(formats)}
            value={choice ?? opened.value?.chosenFormat ?? 'auto'}
            onChange={(format) => setChoices({ ...choices, [cell.part]: format })}
          />
          <IconButton icon="copy" label={t('Copy as JSON')} onClick={() => run(host.call('copyJson'))} />
          <IconButton
            icon="go-to-file"
            label={t('Open as Document')}
            onClick={() => run(host.call('openAsDocument'))}
          />
          {!isCut && (
            <IconButton icon="save" label={t('Save Raw Bytes')} onClick={() => run(host.call('saveRawBytes'))} />
          )}
          {removeLabel && <IconButton icon="trash" label={removeLabel} onClick={() => run(host.call('removeEntry'))} />}
        </div>
      </div>
      {failure && <Notice severity="error">{failure}</Notice>}
      {opened.error && (
        <Notice severity="error">
          {opened.error} <Link onClick={reopen}>{t('Decode again')}</Link>
        </Notice>
      )}
      {slow && (
        <div class="placeholder">
          <Spinner label={t('Decoding')} />
          <Button secondary onClick={() => void host.call('cancel')}>
            {t('Cancel')}
          </Button>
        </div>
      )}
      {details && (
        <CellFacts
          cell={details}
          isCut={isCut}
          diagnosis={diagnosis}
          onOpen={open}
          onRule={(rule) => run(host.call('openRule', rule))}
          onFix={({ rule, subject }) => run(host.call('applyFix', rule, subject))}
        />
      )}
      {details && (
        <CellViews
          key={details.cellKey}
          version={improved ?? opened.value}
          host={host}
          cell={details}
          // With the workspace's classes, the value may have more nodes.
          target={compared.pending ? undefined : target}
          offersEdit={offersEdit}
          readers={diagnosis?.readers ?? []}
          onOpen={open}
          view={view}
          onView={onView}
        />
      )}
    </section>
  );
}

function Remember({
  cell: { pattern, chosenFormat },
  onRemember,
}: {
  cell: OpenedCell;
  onRemember: (pattern: string, format: FormatChoice) => void;
}): VNode | null {
  if (!pattern || (!chosenFormat && !pattern.remembered)) return null;
  if (chosenFormat === pattern.remembered) {
    return <span class="dim">{t('Remembered for {pattern}', { pattern: pattern.text })}</span>;
  }
  return (
    <Link onClick={() => onRemember(pattern.text, chosenFormat ?? 'auto')}>
      {t('Remember for {pattern}', { pattern: pattern.text })}
    </Link>
  );
}
