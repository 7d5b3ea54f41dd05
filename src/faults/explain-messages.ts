// What Explain says of its evidence, whatever the fault.
import { t } from '../language/messages';

export const EVIDENCE = {
  assumesRedis: t('This assumes that the value came from Redis. The stack trace does not show that.'),
  outdated: t(
    'The current code would not cause this: the serializer of that call cannot fail in this way. The stack trace may come from an older build, or the value may come from another writer.',
  ),
  ownWrite: t('The current code throws this exception on a value that it writes itself.'),
  otherWrite: t('The current code throws this exception on the value that {operation} writes with {serializer}.'),
  storedValue: t('The current code throws this exception on the value that is stored at {key}.'),
  readsOwnWrite: t(
    'At this call, the current code can read what it writes. So an older version, or another writer, stored the value.',
  ),
  otherCause: t('Another cause fits the stack trace too: {reason}'),
  nextFault: t('After that, one more problem remains. {reason} {fix}'),
  quickFix: t('The editor has a quick fix for this: {title}.'),
} as const;

export const STORED = {
  format: t('The value at {key} is {format}.'),
  formatAndClass: t('The value at {key} is {format}, and names the class {className}.'),
  readable: t('The current code can read it. So this is not the value that failed, or the code has changed.'),
  failsOtherwise: t('The current code fails on it in another way. {reason}'),
} as const;
