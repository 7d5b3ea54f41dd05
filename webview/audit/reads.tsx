import type { VNode } from 'preact';
import { t } from '../../src/language/messages';
import type { AuditReport, ReadCounts } from '../../src/model/audit';
import { PATTERNS_FOR_A_REASON, READ_WORDS, readCountsOf, unjudgedByReason } from '../../src/wording/audit-sentences';
import { countOf, withCommas } from '../../src/wording/quantities';
import { Icon, Link } from '../shared/controls';
import { ShowMore } from '../shared/show-more';

const ICONS = { readable: 'pass', unreadable: 'warning', unjudged: 'question' } as const;
const PATTERN_SHOWN = 60;

export function ReadCountList({ reads }: { reads: ReadCounts }): VNode {
  return (
    <>
      {readCountsOf(reads).map(([result, count]) => (
        <span class="count read-count">
          <Icon name={ICONS[result]} /> {withCommas(count)} {READ_WORDS[result]}
        </span>
      ))}
    </>
  );
}

/** The keys of which the audit cannot say whether the code reads them well, by reason. */
export function Unjudged({ report, onShow }: { report: AuditReport; onShow: (pattern: string) => void }): VNode | null {
  if (!report.reads?.unjudged) return null;
  return (
    <>
      <h2>{t('{keys} not checked', { keys: countOf(report.reads.unjudged, 'key') })}</h2>
      <ShowMore items={unjudgedByReason(report)} first={10}>
        {(shown) =>
          shown.map(({ reason, keys, patterns }) => (
            <p key={reason} class="unjudged">
              <Icon name="question" /> {reason} <span class="count dim">{countOf(keys, 'key')}:</span>
              {patterns.slice(0, PATTERNS_FOR_A_REASON).map((pattern) => (
                <span class="count">
                  <Link title={t('Show all keys of this pattern in the Keys view')} onClick={() => onShow(pattern)}>
                    {pattern.length > PATTERN_SHOWN
                      ? `${pattern.slice(0, PATTERN_SHOWN)}…`
                      : pattern || t('(empty name)')}
                  </Link>
                </span>
              ))}
              {patterns.length > PATTERNS_FOR_A_REASON && '…'}
            </p>
          ))
        }
      </ShowMore>
    </>
  );
}
