import type { VNode } from 'preact';
import { sentences, t } from '../../src/language/messages';
import { exampleLabel, findingMessage, type AuditFinding, type AuditReport } from '../../src/model/audit';
import type { AuditApi, AuditState } from '../../src/protocol/audit-page';
import { notCheckedSentences, readsSentence } from '../../src/wording/audit-sentences';
import { justifiesDeleting } from '../../src/model/diagnosis';
import { TOUCHED_KEYS_NOTE } from '../../src/model/stored-keys';
import { byteSize, countOf, withCommas } from '../../src/wording/quantities';
import { Button, Icon, Link, Spinner } from '../shared/controls';
import { FixAdvice } from '../shared/fix-advice';
import { useHostState, type Host } from '../shared/host';
import { Notice } from '../shared/notice';
import { ShowMore } from '../shared/show-more';
import { SourceLink } from '../shared/source-link';
import { useAction } from '../shared/use-answer';
import { GroupChart } from './group-chart';
import { ReadCountList, Unjudged } from './reads';

type AuditHost = Host<AuditState, AuditApi>;

/** These are about a group of keys, and do not say which of them are the wrong ones. */
const NOT_DELETABLE = ['mixed-formats'];

export function Audit({ host }: { host: AuditHost }): VNode | null {
  const state = useHostState(host);
  const [actionFailure, run] = useAction();
  if (!state) return null;
  const { connection, report, running, withWorkspace, isSnapshot, touchesKeys, outOfDate } = state;
  const failure = state.failure ?? actionFailure;

  return (
    <>
      <div class="toolbar">
        <h1>{t('Audit of {connection}', { connection })}</h1>
        <div class="actions">
          {running && <Spinner label={t('Auditing')} />}
          {running && (
            <Button secondary onClick={() => run(host.call('cancel'))}>
              {t('Cancel')}
            </Button>
          )}
          {!running && report && (
            <Button secondary onClick={() => run(host.call('exportReport', 'markdown'))}>
              {t('Export Markdown')}
            </Button>
          )}
          {!running && report && (
            <Button secondary onClick={() => run(host.call('exportReport', 'json'))}>
              {t('Export JSON')}
            </Button>
          )}
          {!running && <Button onClick={() => run(host.call('auditAgain'))}>{t('Audit Again')}</Button>}
        </div>
      </div>
      {failure && <Notice severity="error">{failure}</Notice>}
      {outOfDate && !running && (
        <Notice severity="warning">{sentences(outOfDate, t('Click Audit Again to update it.'))}</Notice>
      )}
      {report && (
        <>
          <p class="dim" role="status">
            {scopeText(report, withWorkspace)}
          </p>
          {report.reads && (
            <p class="reads">
              <ReadCountList reads={report.reads} />
            </p>
          )}
          {touchesKeys && <p class="dim">{TOUCHED_KEYS_NOTE}</p>}
          {!running && <Gaps report={report} />}
          <h2>{t('Keys by pattern')}</h2>
          <GroupChart groups={report.groups} onShow={(pattern) => run(host.call('showKeys', pattern))} />
          <h2>{countOf(report.findings.length, 'problem')}</h2>
          {report.findings.length === 0 && !running && <NoFindings report={report} />}
          <ShowMore items={report.findings} first={30}>
            {(findings) =>
              findings.map((finding) => (
                <FindingCard key={finding.id} finding={finding} canRepair={!isSnapshot} host={host} run={run} />
              ))
            }
          </ShowMore>
          <Unjudged report={report} onShow={(pattern) => run(host.call('showKeys', pattern))} />
        </>
      )}
    </>
  );
}

function scopeText({ scanned, total = 0, groups }: AuditReport, withWorkspace: boolean): string {
  const amounts = { keys: countOf(scanned, 'key'), size: byteSize(groups.reduce((sum, { bytes }) => sum + bytes, 0)) };
  return sentences(
    total > scanned
      ? t('{keys} of {total}, with {size} of values.', { ...amounts, total: withCommas(total) })
      : t('{keys}, with {size} of values.', amounts),
    withWorkspace ? t("Compared with the workspace's code.") : t('There is no source code to compare with.'),
  );
}

function Gaps({ report }: { report: AuditReport }): VNode | null {
  const partial = report.partialBecause ? [t('This report is partial.'), report.partialBecause] : [];
  const text = sentences(...partial, ...notCheckedSentences(report));
  return text ? <Notice severity={report.endedEarly ? 'warning' : 'info'}>{text}</Notice> : null;
}

function NoFindings({ report }: { report: AuditReport }): VNode {
  const isWhole = !report.partialBecause && notCheckedSentences(report).length === 0;
  if (!report.reads) {
    return <p>{sentences(t('No damage was found in the keys that were read.'), readsSentence(report))}</p>;
  }
  if (!isWhole || report.reads.unjudged > 0) return <p>{t('No problem was found in the part that was checked.')}</p>;
  return (
    <p>
      <Icon name="pass" /> {t('Nothing is wrong with the keys that were read.')}
    </p>
  );
}

function FindingCard({
  finding,
  canRepair,
  host,
  run,
}: {
  finding: AuditFinding;
  canRepair: boolean;
  host: AuditHost;
  run: (action: Promise<unknown>) => void;
}): VNode {
  const { id, rule, severity, pattern, count, examples, location, quickFix, misnamed } = finding;
  const mayDelete = justifiesDeleting(finding) && !NOT_DELETABLE.includes(rule);
  return (
    <Notice severity={severity}>
      <strong>{pattern}</strong> <span class="dim">{countOf(count, 'key')}</span>{' '}
      <Link title={t('Read about this rule')} onClick={() => run(host.call('openRule', rule))}>
        {rule}
      </Link>
      <p>
        {findingMessage(finding)}{' '}
        {location && <SourceLink location={location} onOpen={(place) => run(host.call('openSource', place))} />}
      </p>
      <FixAdvice {...finding} />
      <div class="toolbar examples">
        {examples.map((example) => (
          <Link title={t('Open in the inspector')} onClick={() => run(host.call('inspectKey', example.hex))}>
            <Icon name="key" /> {exampleLabel(example, 200)}
          </Link>
        ))}
        <div class="actions">
          {quickFix && (
            <Button secondary onClick={() => run(host.call('applyFix', id))}>
              {quickFix.title}
            </Button>
          )}
          {canRepair && misnamed && (
            <Button secondary onClick={() => run(host.call('repair', id, 'rename'))}>
              {t('Rename to Plain…')}
            </Button>
          )}
          {canRepair && mayDelete && (
            <Button secondary onClick={() => run(host.call('repair', id, 'delete'))}>
              {t('Delete…')}
            </Button>
          )}
        </div>
      </div>
    </Notice>
  );
}
