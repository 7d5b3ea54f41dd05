// The model's outcome in the words that pages and JSON use.
import { READS } from '../../faults/data-messages';
import { fill, t } from '../../language/messages';
import type { ReadOutcome } from '../../model/diagnosis';
import { withArticle } from '../../model/java-types';
import { classOf, type JavaValue } from '../../model/java-value';
import { isFailure, type Failure } from '../../serializers/outcome';
import { storedLabel } from '../../serializers/stored-form';
import { isCachedNull, isUntyped, type ClaimRead, type KeyedCell } from './claim-read';

const QUOTE = 0x22;
const MISSES = { key: READS.missesKey, 'key-with-twin': READS.readsTwin, field: READS.missesField } as const;

export function readOutcomeOf(read: ClaimRead, cell: KeyedCell): ReadOutcome {
  const { outcome, missed } = read;
  const value = outcome.result === 'misses' ? undefined : outcome.value;
  const type = value && classOf(value);
  if (outcome.result === 'unknown') {
    return { result: 'unknown', message: fill(READS.unknown, { reader: '', reason: outcome.reason }).trim() };
  }
  if (!isFailure(outcome)) return { ...successOf(read, outcome.value, cell), type };
  return {
    result: wordFor(outcome, read, cell),
    message: failureSentence(outcome, '', missed).trim(),
    type,
    exception: outcome.result === 'throws' ? outcome.exception : undefined,
    rule: outcome.fault,
    missed,
    path: outcome.result === 'misses' ? undefined : outcome.path,
    fix: outcome.fix,
  };
}

function successOf({ claim, slot }: ClaimRead, value: JavaValue, cell: KeyedCell): ReadOutcome {
  const { bytes, decoded } = cell.value;
  const says = (result: ReadOutcome['result'], text: string): ReadOutcome => ({
    result,
    message: fill(text, { reader: '', value: labelOf(value), format: storedLabel(decoded) }).trim(),
  });
  if (value.kind === 'null') {
    return says('null', isCachedNull(claim, cell) ? READS.returnsCachedNull : READS.returnsNull);
  }
  if (claim.expected.length === 0 && isUntyped(value, slot, decoded)) return says('untyped', READS.returnsMaps);
  if (slot?.format === 'string' && classOf(value) === 'java.lang.String' && decoded.format !== 'string') {
    return says('value', bytes[0] === QUOTE ? READS.returnsQuoted : READS.returnsFormat);
  }
  return says('value', classOf(value) ? READS.returns : READS.returnsValue);
}

function wordFor(failure: Failure, { slot }: ClaimRead, cell: KeyedCell): ReadOutcome['result'] {
  if (failure.result === 'misses') return 'not-found';
  if (isUntyped(failure.value, slot, cell.value.decoded)) return 'untyped';
  if (failure.result === 'throws') return 'throws';
  return failure.isGarbled ? 'garbled' : 'lossy';
}

export function failureSentence(failure: Failure, reader: string, missed: ReadOutcome['missed'] = 'key'): string {
  const { reason } = failure;
  if (failure.result === 'misses') return fill(MISSES[missed], { reader, reason });
  const value = labelOf(failure.value);
  if (failure.result === 'lossy') {
    return fill(failure.isGarbled ? READS.garbles : READS.loses, { reader, value, reason });
  }
  const { stage, exception, path = '$' } = failure;
  if (stage === 'cast') return fill(READS.failsCast, { reader, value, reason });
  if (!exception) return fill(READS.throwsUnnamed, { reader, reason });
  return fill(path === '$' ? READS.throws : READS.throwsAt, { reader, exception, path, reason });
}

function labelOf(value: JavaValue | undefined): string {
  const name = value && classOf(value);
  return name ? withArticle({ name }) : value?.kind === 'null' ? 'null' : t('a value');
}
