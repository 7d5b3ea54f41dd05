// What Explain says of its evidence, whatever the fault.
import { t } from '../language/messages';

export const EVIDENCE = {
  assumesRedis: t('This assumes a value from Redis, which the trace does not show.'),
  outdated: t(
    "Today's code would not cause this: the serializer of that call cannot fail in this way. The trace may come from an older build, or the value from another writer.",
  ),
  ownWrite: t("Today's code throws this exception on a value that it writes itself."),
  otherWrite: t("Today's code throws this exception on the value that {operation} writes with {serializer}."),
  storedValue: t("Today's code throws this exception on the value that is stored at {key}."),
  readsOwnWrite: t(
    "Today's code reads back what it writes at this call. So an older version, or another writer, stored the value.",
  ),
  otherCause: 'Another cause fits the trace too: {reason}',
  nextFault: 'That alone does not bring the value back whole. {reason} {fix}',
  quickFix: t('The editor has a quick fix for this: {title}.'),
} as const;

export const STORED = {
  format: t('The value at {key} is {format}.'),
  formatAndClass: t('The value at {key} is {format}, and names the class {className}.'),
  readable: t("Today's code can read it, so it is not the value that failed, or the code has changed."),
  failsOtherwise: "Today's code fails on it in another way. {reason}",
} as const;
