import type { VNode } from 'preact';
import { t } from '../../src/language/messages';
import type { EntryRow } from '../../src/protocol/inspection';
import { IconButton } from '../shared/controls';
import { Notice } from '../shared/notice';

interface Props {
  row: EntryRow;
  positionLabel?: string;
  /** Set if the last refresh did not find it: whether that read the whole collection. */
  lost?: { inWhole: boolean };
  onCopy: (text: string) => void;
}

/** Names the entry whose value is shown, in full: its row may be narrow, or out of view. */
export function SelectedEntry({ row: { position, field }, positionLabel, lost, onCopy }: Props): VNode {
  return (
    <>
      {(position !== undefined || field) && (
        <ul class="facts selected-entry" aria-label={t('Selected entry')}>
          {position !== undefined && (
            <li>
              {positionLabel} <code>{position}</code>
              <IconButton
                icon="copy"
                label={t('Copy {name}', { name: positionLabel ?? '' })}
                onClick={() => onCopy(position)}
              />
            </li>
          )}
          {field && (
            <li>
              {t('Field')} <code>{field.preview}</code>
            </li>
          )}
        </ul>
      )}
      {lost && (
        <Notice severity="warning">
          {lost.inWhole
            ? t('This entry has been removed or changed. Below is what it held.')
            : t('This entry is no longer in the list. Below is what it held.')}
        </Notice>
      )}
    </>
  );
}
