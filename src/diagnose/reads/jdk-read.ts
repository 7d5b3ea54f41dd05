import { STREAM_HEADER } from '../../decode/jdk/protocol';
import { hexOf } from '../../util/bytes';
import type { ReadOutcome } from '../../model/diagnosis';
import type { ClassCatalog } from '../class-catalog';
import { classDrift } from '../class-drift';
import { returns, storedLabel, throws, unknown, type StoredValue } from './outcomes';

export function jdkRead({ bytes, decoded }: StoredValue, catalog: ClassCatalog): ReadOutcome {
  if (!STREAM_HEADER.every((byte, at) => bytes[at] === byte)) {
    const contrast = `expects a JDK stream, and this is ${storedLabel(decoded)}.`;
    if (bytes.length < STREAM_HEADER.length) return throws('EOFException', `it ${contrast}`);
    const header = hexOf(bytes.subarray(0, STREAM_HEADER.length)).toUpperCase();
    return throws('StreamCorruptedException', `invalid stream header: ${header}. It ${contrast}`);
  }
  if (decoded.findings.some(({ rule }) => rule === 'truncated')) {
    return throws('EOFException', 'the stream ends early.', 'truncated');
  }
  if (!decoded.complete) return unknown('we could not read the whole stream.');

  const drifts = classDrift(decoded, catalog);
  const fatal = drifts.find(({ exception }) => exception !== undefined);
  if (fatal?.exception) return throws(fatal.exception, 'a class has changed since this was stored.', fatal.rule);
  const type = decoded.type ?? (decoded.value.kind === 'string' ? 'java.lang.String' : undefined);
  const lossy = drifts.find(({ severity }) => severity === 'warning');
  if (!lossy) return returns(type);
  return { ...returns(type, ' without the fields that its class has lost'), result: 'lossy', rule: lossy.rule };
}
