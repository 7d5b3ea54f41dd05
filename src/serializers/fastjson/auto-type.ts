// Whether a reader makes the class that `@type` names.
import { t } from '../../language/messages';
import { beforeLastDot, simpleName } from '../../model/java-types';
import { isEditable, isSubtype } from '../classes';
import { containerOf, SCALAR_SAMPLES } from '../jdk-types';
import type { Cause } from '../outcome';
import * as causes from './causes';
import { JSON_EXCEPTION, type Reading } from './reading';
import { textOf, type MembersNode } from './syntax';

/** `ignored`: the reader goes on as if there were no `@type`. */
export type Verdict = 'accepted' | 'ignored' | { missing: Cause };

/** What fastjson 1 makes with autoType off. */
const BUILT_IN =
  /^(?:java\.util\.(?:(?:Linked|Identity|Weak|concurrent\.Concurrent)?HashMap|TreeMap|Hashtable|Collections\$(?:Empty|Unmodifiable)Map|Date)|java\.sql\.(?:Timestamp|Date|Time)|com\.alibaba\.fastjson\.JSONObject)$/;
/** What `autoTypeFilter(true, …)` adds. */
const BASIC =
  /^java\.util\.(?:(?:Linked|Identity|Weak|concurrent\.Concurrent)?HashMap|TreeMap|Hashtable|Collections\$(?:Empty|Unmodifiable)Map)$/;
/** The part of the deny list that applications run into. */
const DENIED = /^(?:org\.springframework\.|org\.hibernate|com\.sun\.)/;
const ONCE_ALLOWED = /^org\.springframework\.(?:security\.|cache\.support\.NullValue|util\.Linked|remoting\.)/;

/** `declared` is the class of the place, unless that is Object. It throws where fastjson does. */
export function judge(name: string, node: MembersNode, declared: string | undefined, reading: Reading): Verdict {
  return reading.settings.isV1 ? judge1(name, node, declared, reading) : judge2(name, node, declared, reading);
}

/** The values of a message about a class that is not accepted. */
export function namesOf(name: string, { classes }: Reading): { class: string; name: string } {
  const ownPackage = isEditable(name, classes) && beforeLastDot(name);
  return { class: simpleName({ name }), name: ownPackage ? `${ownPackage}.` : name };
}

/** Why the reader went on as if there were no `@type`, and made an object of the class `instead`. */
export function whyIgnored(name: string, instead: string, reading: Reading): Cause {
  const { isV1, hasAutoType, hasFilter, accepted } = reading.settings;
  const isListedInVain = !isV1 && !hasAutoType && !hasFilter && isAccepted(name, accepted);
  return (isListedInVain ? causes.listUnused : causes.typeIgnored)({ ...namesOf(name, reading), instead });
}

function judge1(name: string, node: MembersNode, declared: string | undefined, reading: Reading): Verdict {
  const { hasAutoType, reads, accepted, traits } = reading.settings;
  const refuse = (why: typeof causes.typeRefused | typeof causes.safeMode): never =>
    reading.fail(why(namesOf(name, reading)), JSON_EXCEPTION, { className: name });
  if (reads.has('SafeMode') && !/^java\.util\.(?:Linked)?HashMap$/.test(name)) refuse(causes.safeMode);
  if (BUILT_IN.test(name)) return 'accepted';
  const denied = DENIED.exec(name)?.[0];
  // The lists are searched letter by letter, so the shorter start wins.
  const isListed = isAccepted(
    name,
    denied ? accepted.filter((one) => one.length <= denied.length || one === name) : accepted,
  );
  if (isListed || !traits.has('checksTypes')) {
    return (
      absenceOf(name, node, reading) ?? (declared ? checkedAgainst(declared, name, undefined, reading) : 'accepted')
    );
  }
  if (denied && ONCE_ALLOWED.test(name) && reading.has('allowsSecurityClasses')) return 'accepted';
  if (denied) refuse(causes.typeDenied);

  const bean = reading.beans.find(name);
  if (bean?.notes.hasJsonType) return 'accepted';
  const absent = absenceOf(name, node, reading);
  if (declared && !absent) return checkedAgainst(declared, name, JSON_EXCEPTION, reading);
  if (!hasAutoType) {
    if (absent) reading.fail(absent.missing, JSON_EXCEPTION, { className: name });
    if (!bean && name.startsWith('java.') && !containerOf(name) && !SCALAR_SAMPLES.has(name)) return 'accepted';
    refuse(causes.typeRefused);
  }
  if (bean?.creator.kind === 'arguments' && !bean.doubt) {
    refuse(bean.described.kind === 'record' ? causes.recordRefused : causes.creatorRefused);
  }
  return absent ?? 'accepted';
}

function judge2(name: string, node: MembersNode, declared: string | undefined, reading: Reading): Verdict {
  const { hasAutoType, hasFilter, reads, accepted } = reading.settings;
  // The provider's names alone are not enough where a class is declared.
  const isNamed =
    isAccepted(name.startsWith('java.util.ImmutableCollections$Map') ? 'java.util.HashMap' : name, accepted) ||
    (reads.has('IncludeBasic') && BASIC.test(name));
  const isListed = isNamed && (hasFilter || hasAutoType || !declared);
  const isAllowed = isListed || (hasAutoType && !reads.has('SafeMode'));
  if (!isAllowed) {
    if (!reads.has('ErrorOnNotSupportAutoType') || declared) return absenceOf(name, node, reading) ?? 'ignored';
    reading.fail(causes.errorOnType(namesOf(name, reading)), JSON_EXCEPTION, {
      className: name,
    });
  }
  if (!isListed && DENIED.test(name) && !reading.has('allowsSpringClasses')) {
    reading.fail(causes.typeDenied(namesOf(name, reading)), JSON_EXCEPTION, { className: name });
  }
  const absent = absenceOf(name, node, reading);
  if (absent || !declared || (isListed && reading.steps.length === 0)) return absent ?? 'accepted';
  // A filter does not look at the declared class, so the JVM objects later.
  return checkedAgainst(declared, name, isListed && hasFilter ? 'ClassCastException' : undefined, reading);
}

function isAccepted(name: string, accepted: readonly string[]): boolean {
  if (accepted.length === 0) return false;
  const dotted = name.replaceAll('$', '.');
  return accepted.some((start) => start !== '' && dotted.startsWith(start));
}

function checkedAgainst(declared: string, name: string, exception: string | undefined, reading: Reading): Verdict {
  const fits = isSubtype(name, declared, reading.classes);
  const names = { class: simpleName({ name }), declared: simpleName({ name: declared }) };
  if (fits === false) reading.fail(causes.typeMismatch(names), exception, { className: name });
  if (fits === undefined) reading.doubt ??= t('It is not known whether {class} is a {declared}.', names);
  return 'accepted';
}

function absenceOf(name: string, { keys }: MembersNode, { classes }: Reading): { missing: Cause } | undefined {
  if (name.startsWith('java.') || classes.find(name)) return undefined;
  const absence = classes.absence(
    name,
    keys.flatMap((key) => textOf(key) ?? []).filter((key) => key !== '@type'),
  );
  if (!absence) return undefined;
  const { movedTo } = absence;
  return { missing: movedTo ? causes.classMoved({ name, now: movedTo.name }) : causes.classMissing({ name }) };
}
