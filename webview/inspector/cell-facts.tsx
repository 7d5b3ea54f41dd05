import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { OpenedCell } from '../../src/model/inspection';
import { byteSize } from '../../src/model/quantities';
import { Icon, Link } from '../shared/controls';
import { Notice } from '../shared/notice';

const FIRST_CLASSES = 4;

export function CellFacts({ cell, isCut }: { cell: OpenedCell; isCut: boolean }): VNode {
  const findings = isCut ? cell.findings.filter(({ rule }) => rule !== 'truncated') : cell.findings;
  const stop = isCut || findings.some(({ offset }) => offset === cell.stop?.offset) ? undefined : cell.stop;
  const isWrapped = cell.chain.length > 1;
  return (
    <div class="cell-facts">
      <dl>
        <dt>Format</dt>
        <dd class="format">
          {cell.chain.map((step, index) => (
            <>
              {index > 0 && <Icon name="arrow-right" />}
              <span class="badge">{step}</span>
            </>
          ))}{' '}
          {byteSize(cell.storedBytes)}
          {isWrapped && `, ${byteSize(cell.innerBytes)} inside`}
          {'. '}
          <span class="dim">{cell.evidence}</span>
        </dd>
        {cell.writers.length > 0 && (
          <>
            <dt>Written by</dt>
            <dd class="writers">{cell.writers.join(' or ')}</dd>
          </>
        )}
        {cell.classCount > 0 && (
          <>
            <dt>Classes</dt>
            <Classes cell={cell} />
          </>
        )}
        {cell.note && (
          <>
            <dt>Meaning</dt>
            <dd>{cell.note}</dd>
          </>
        )}
      </dl>
      {findings.map(({ rule, severity, message, offset }) => (
        <Notice severity={severity}>
          {message}{' '}
          <span class="dim">
            {rule}, at offset {offset}
          </span>
        </Notice>
      ))}
      {stop && (
        <Notice severity="warning">
          Decoding stopped at offset {stop.offset}: {stop.reason}
        </Notice>
      )}
    </div>
  );
}

function Classes({ cell: { classes, classCount } }: { cell: OpenedCell }): VNode {
  const [all, setAll] = useState(false);
  const shown = all ? classes : classes.slice(0, FIRST_CLASSES);
  const hidden = classCount - shown.length;
  return (
    <dd class="classes">
      {shown.map(({ name, serialVersionUid }) => (
        <code title={serialVersionUid && `serialVersionUID = ${serialVersionUid}L`}>{name}</code>
      ))}
      {hidden > 0 && (all ? `and ${hidden} more` : <Link onClick={() => setAll(true)}>{hidden} more</Link>)}
    </dd>
  );
}
