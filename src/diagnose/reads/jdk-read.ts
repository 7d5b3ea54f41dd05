import type { ReadOutcome } from '../../model/diagnosis';
import type { ClassCatalog } from '../class-catalog';
import { classDrift } from '../class-drift';
import { returns, storedLabel, throws, unknown, type StoredValue } from './outcomes';

const STREAM_HEADER = 'ACED0005';

export function jdkRead({ bytes, decoded }: StoredValue, catalog: ClassCatalog): ReadOutcome {
  const header = Buffer.from(bytes.subarray(0, 4)).toString('hex').toUpperCase();
  const found = `it expects a JDK stream, and this is ${storedLabel(decoded)}.`;
  if (bytes.length < 4) return throws('EOFException', found);
  if (header !== STREAM_HEADER)
    return throws('StreamCorruptedException', `invalid stream header: ${header}. ${found.replace('it', 'It')}`);
  if (decoded.findings.some(({ rule }) => rule === 'truncated'))
    return throws('EOFException', 'the stream ends early.', 'truncated');
  if (!decoded.complete) return unknown('we could not read the whole stream.');

  const drifts = classDrift(decoded, catalog);
  const fatal = drifts.find(({ exception }) => exception !== undefined);
  if (fatal?.exception) return throws(fatal.exception, 'a class has changed since this was stored.', fatal.rule);
  const outcome = returns(decoded.type ?? (decoded.value.kind === 'string' ? 'java.lang.String' : undefined));
  const lossy = drifts.find(({ severity }) => severity === 'warning');
  return lossy
    ? {
        ...outcome,
        result: 'lossy',
        rule: lossy.rule,
        message: outcome.message.replace(/\.$/, ' without the fields that its class has lost.'),
      }
    : outcome;
}
