import type { ComponentChildren, VNode } from 'preact';
import { t } from '../../src/language/messages';
import type { ReaderVerdict } from '../../src/model/diagnosis';
import { kindLabelOf } from '../../src/wording/slot-labels';
import type { SourceLocation } from '../../src/model/source';
import { Icon, Link } from '../shared/controls';
import { SourceLink } from '../shared/source-link';

const USES_SHOWN = 3;

type OnOpen = (location: SourceLocation) => void;

export function ReadersView({ readers, onOpen }: { readers: readonly ReaderVerdict[]; onOpen: OnOpen }): VNode {
  const claimed = readers.filter((reader) => reader.claimed);
  const others = readers.filter((reader) => !reader.claimed);
  return (
    <div class="readers" tabIndex={0} role="region" aria-label={t('Readers')}>
      <h2>{t('Who can read this key?')}</h2>
      {claimed.length === 0 && <p class="dim">{t('No call in the workspace has a key pattern that matches it.')}</p>}
      {claimed.map((reader) => (
        <Reader reader={reader} onOpen={onOpen} />
      ))}
      {others.length > 0 && <h2>{t('If other code reads it')}</h2>}
      {others.map((reader) => (
        <Reader reader={reader} onOpen={onOpen} />
      ))}
    </div>
  );
}

interface ReaderProps {
  reader: ReaderVerdict;
  onOpen: OnOpen;
  /** What follows from its read. */
  children?: ComponentChildren;
}

export function Reader({ reader, onOpen, children }: ReaderProps): VNode {
  const { name, kind, kindLabel, location, outcome, uses } = reader;
  return (
    <div class="reader">
      <Icon name={iconOf(reader)} />
      <div>
        {location ? (
          <Link
            title={t('Go to this {kind}', { kind: kindLabelOf({ kind, kindLabel }) })}
            onClick={() => onOpen(location)}
          >
            {name}
          </Link>
        ) : (
          t("Spring's own {name}", { name })
        )}{' '}
        {outcome.message}
        {uses.slice(0, USES_SHOWN).map((use) => (
          <span class="use dim">
            {' '}
            <code title={use.pattern}>{use.operation}</code> <SourceLink location={use.location} onOpen={onOpen} />
          </span>
        ))}
        {uses.length > USES_SHOWN && (
          <span class="dim"> {t('and {count} more', { count: uses.length - USES_SHOWN })}</span>
        )}
        {children}
      </div>
    </div>
  );
}

function iconOf({ mismatch, outcome: { result } }: ReaderVerdict): string {
  if (mismatch) return 'warning';
  if (result === 'unknown') return 'question';
  return result === 'value' || result === 'null' ? 'pass' : 'circle-slash';
}
