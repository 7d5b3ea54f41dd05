import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import { OTHER_CLIENTS } from '../../src/faults/data-messages';
import { sentences, t } from '../../src/language/messages';
import type { DataFinding, ReaderVerdict } from '../../src/model/diagnosis';
import type { CellDiagnosis, OpenedCell } from '../../src/protocol/inspection';
import type { SourceLocation } from '../../src/model/source';
import { eitherOf } from '../../src/wording/lists';
import { byteSize } from '../../src/wording/quantities';
import { Button, Icon, Link } from '../shared/controls';
import { FixAdvice } from '../shared/fix-advice';
import { Notice } from '../shared/notice';
import { SourceLink } from '../shared/source-link';
import { Reader } from './readers';

const FIRST_CLASSES = 4;

interface Props {
  cell: OpenedCell;
  isCut: boolean;
  diagnosis?: CellDiagnosis;
  onOpen: (location: SourceLocation) => void;
  onFix: (finding: DataFinding) => void;
  onRule: (rule: string) => void;
}

export function CellFacts(props: Props): VNode {
  const { cell, isCut, diagnosis, onOpen, onRule } = props;
  const findings = isCut ? cell.findings.filter(({ rule }) => rule !== 'truncated') : cell.findings;
  const stop = isCut || findings.some(({ offset }) => offset === cell.stop?.offset) ? undefined : cell.stop;
  const readers = diagnosis?.readers.filter(({ claimed }) => claimed) ?? [];
  // A reader's own line already says what its read does.
  const others = diagnosis?.findings.filter(({ reader }) => !readers.some(({ id }) => id === reader)) ?? [];
  return (
    <div class="cell-facts" tabIndex={0} role="region" aria-label={t('Facts')}>
      <dl class="pairs">
        <Fact name={t('Format')} class="format">
          {cell.chain.map((step, index) => (
            <>
              {index > 0 && <Icon name="arrow-right" />}
              <span class="badge">{step}</span>
            </>
          ))}{' '}
          {cell.chain.length > 1
            ? t('{size}, {inner} inside.', { size: byteSize(cell.storedBytes), inner: byteSize(cell.innerBytes) })
            : t('{size}.', { size: byteSize(cell.storedBytes) })}{' '}
          <span class="dim">{cell.evidence}</span>
        </Fact>
        {cell.writers.length > 0 && (
          <Fact name={t('Written by')} class="writers">
            {eitherOf(cell.writers)}
          </Fact>
        )}
        {cell.classCount > 0 && (
          <Fact name={t('Classes')} class="classes">
            <Classes {...props} />
          </Fact>
        )}
        {cell.note && <Fact name={t('Meaning')}>{cell.note}</Fact>}
        {readers.length > 0 && (
          <Fact name={t('Read by')} class="read-by">
            {readers.map((reader) => (
              <Reader reader={reader} onOpen={onOpen}>
                {diagnosis?.findings
                  .filter((finding) => finding.reader === reader.id)
                  .map((finding) => (
                    <Advice {...props} finding={withoutPlaceOf(reader, finding)} />
                  ))}
              </Reader>
            ))}
          </Fact>
        )}
        <Fact name={OTHER_CLIENTS.title} class="other-clients">
          {sentences(...cell.otherClients)}
        </Fact>
      </dl>
      {cell.notChecked && <Notice severity="info">{cell.notChecked}</Notice>}
      {findings.map(({ rule, severity, message, fix, offset }) => (
        <Notice severity={severity}>
          {message} <RuleLink rule={rule} onRule={onRule} />
          <span class="dim"> {t('(at offset {offset})', { offset })}</span>
          {severity !== 'info' && <FixAdvice fix={fix} />}
        </Notice>
      ))}
      {stop && (
        <Notice severity="warning">
          {t('Decoding stopped at offset {offset}: {reason}', { offset: stop.offset, reason: stop.reason })}
        </Notice>
      )}
      {others.map((finding) => (
        <Notice severity={finding.severity}>
          {finding.message}
          <Advice {...props} finding={finding} />
        </Notice>
      ))}
      {cell.notes.map(({ message }) => (
        <Notice severity="info">{message}</Notice>
      ))}
    </div>
  );
}

/** The reader's line already links to its first call. */
function withoutPlaceOf({ uses }: ReaderVerdict, finding: DataFinding): DataFinding {
  const isLinked = JSON.stringify(uses[0]?.location) === JSON.stringify(finding.location);
  return isLinked ? { ...finding, location: undefined } : finding;
}

function RuleLink({ rule, onRule }: { rule: string } & Pick<Props, 'onRule'>): VNode {
  return (
    <Link title={t('Read about this rule')} onClick={() => onRule(rule)}>
      {rule}
    </Link>
  );
}

function Advice({ finding, onOpen, onFix, onRule }: { finding: DataFinding } & Props): VNode {
  const { rule, location, quickFix } = finding;
  return (
    <>
      <FixAdvice {...finding}>
        <RuleLink rule={rule} onRule={onRule} /> {location && <SourceLink location={location} onOpen={onOpen} />}
      </FixAdvice>
      {quickFix && (
        <p>
          <Button secondary onClick={() => onFix(finding)}>
            {quickFix.title}
          </Button>
        </p>
      )}
    </>
  );
}

function Fact(props: { name: string; class?: string; children: ComponentChildren }): VNode {
  return (
    <>
      <dt>{props.name}</dt>
      <dd class={props.class}>{props.children}</dd>
    </>
  );
}

function Classes({ cell: { classes, classCount }, diagnosis, onOpen }: Props): VNode {
  const [all, setAll] = useState(false);
  // The application's classes say more than the JDK's.
  const sorted = classes.toSorted((a, b) => Number(a.name.startsWith('java.')) - Number(b.name.startsWith('java.')));
  const shown = all ? sorted : sorted.slice(0, FIRST_CLASSES);
  const hidden = classCount - shown.length;
  return (
    <>
      {shown.map(({ name, serialVersionUid }) => {
        const location = diagnosis?.declaredClasses.find((declared) => declared.name === name)?.location;
        const label = <code title={serialVersionUid && `serialVersionUID = ${serialVersionUid}L`}>{name}</code>;
        return location ? <Link onClick={() => onOpen(location)}>{label}</Link> : label;
      })}
      {hidden > 0 &&
        (all ? (
          t('and {count} more', { count: hidden })
        ) : (
          <Link onClick={() => setAll(true)}>{t('{count} more', { count: hidden })}</Link>
        ))}
    </>
  );
}
