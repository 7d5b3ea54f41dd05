import type { VNode } from 'preact';
import type { AuditApi, AuditFinding, AuditState } from '../../src/model/audit';
import { formatLabel } from '../../src/model/formats';
import { byteSize, countOf, withCommas } from '../../src/model/quantities';
import { Button, Icon, Link, Spinner } from '../shared/controls';
import { useHostState, type Host } from '../shared/host';
import { Notice } from '../shared/notice';
import { ShowMore } from '../shared/show-more';
import { SourceLink } from '../shared/source-link';
import { useAction } from '../shared/use-answer';
import { GroupChart } from './group-chart';

type AuditHost = Host<AuditState, AuditApi>;

/** Keys with these findings are fine but for their names. */
const RENAMEABLE = ['jdk-key'];
/** These are about a group of keys, and do not say which of them are the wrong ones. */
const NOT_DELETABLE = ['mixed-formats'];

export function Audit({ host }: { host: AuditHost }): VNode | null {
  const state = useHostState(host);
  const [actionFailure, run] = useAction();
  if (!state) return null;
  const { connection, report, running, withWorkspace, isSnapshot } = state;
  const failure = state.failure ?? actionFailure;

  return (
    <>
      <div class="toolbar">
        <h1>Audit of {connection}</h1>
        <div class="actions">
          {running && <Spinner label="Auditing" />}
          {running && (
            <Button secondary onClick={() => run(host.call('cancel'))}>
              Cancel
            </Button>
          )}
          {!running && report && (
            <Button secondary onClick={() => run(host.call('exportReport', 'markdown'))}>
              Export Markdown
            </Button>
          )}
          {!running && report && (
            <Button secondary onClick={() => run(host.call('exportReport', 'json'))}>
              Export JSON
            </Button>
          )}
          {!running && <Button onClick={() => run(host.call('auditAgain'))}>Audit Again</Button>}
        </div>
      </div>
      {failure && <Notice severity="error">{failure}</Notice>}
      {report && (
        <>
          <p class="dim" role="status">
            {countOf(report.scanned, 'key')}
            {report.total !== undefined && report.total > report.scanned && ` of ${withCommas(report.total)}`},{' '}
            {byteSize(report.groups.reduce((sum, { bytes }) => sum + bytes, 0))} of values,{' '}
            {withWorkspace ? "compared with the workspace's code." : 'with no source code to compare them with.'}
          </p>
          {!running && report.partialBecause && (
            <Notice severity="info">This report is partial. {report.partialBecause}</Notice>
          )}
          <h2>Keys by pattern</h2>
          <GroupChart groups={report.groups} onShow={(pattern) => run(host.call('showKeys', pattern))} />
          <h2>{countOf(report.findings.length, 'finding')}</h2>
          {report.findings.length === 0 && !running && (
            <p>
              <Icon name="pass" /> Nothing is wrong with the keys that were read.
            </p>
          )}
          <ShowMore items={report.findings} first={30}>
            {(findings) =>
              findings.map((finding) => (
                <FindingCard key={finding.id} finding={finding} canRepair={!isSnapshot} host={host} run={run} />
              ))
            }
          </ShowMore>
        </>
      )}
    </>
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
  const { id, rule, severity, message, pattern, count, examples, location, fix } = finding;
  return (
    <Notice severity={severity}>
      <strong>{pattern}</strong> <span class="dim">{countOf(count, 'key')}</span>{' '}
      <Link title="Read about this finding" onClick={() => run(host.call('openRule', rule))}>
        {rule}
      </Link>
      <p>
        {message}{' '}
        {location && <SourceLink location={location} onOpen={(place) => run(host.call('openSource', place))} />}
      </p>
      <div class="toolbar examples">
        {examples.map(({ name, format, hex }) => (
          <Link title="Open in the inspector" onClick={() => run(host.call('inspectKey', hex))}>
            <Icon name="key" /> {name.slice(0, 200)}
            {format !== 'string' && ` (${formatLabel(format)})`}
          </Link>
        ))}
        <div class="actions">
          {fix && (
            <Button secondary onClick={() => run(host.call('applyFix', id))}>
              {fix.title}
            </Button>
          )}
          {canRepair && RENAMEABLE.includes(rule) && (
            <Button secondary onClick={() => run(host.call('repair', id, 'rename'))}>
              Rename to Plain…
            </Button>
          )}
          {canRepair && !NOT_DELETABLE.includes(rule) && (
            <Button secondary onClick={() => run(host.call('repair', id, 'delete'))}>
              Delete…
            </Button>
          )}
        </div>
      </div>
    </Notice>
  );
}
