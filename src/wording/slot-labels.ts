import { t } from '../language/messages';
import type { Definition, DefinitionKind, Injection, Slot, SlotName } from '../model/definitions';
import { isProblem, type Finding } from '../model/findings';
import { formatLabel } from '../model/formats';
import { eitherOf } from './lists';
import { problemsTitle } from './problem-titles';
import { countOf } from './quantities';

export const SLOT_LABELS: Readonly<Record<SlotName, string>> = {
  key: t('key'),
  value: t('value'),
  hashKey: t('hash key'),
  hashValue: t('hash value'),
};

const KIND_LABELS: Readonly<Record<DefinitionKind, string>> = {
  template: t('template'),
  'reactive-template': t('reactive template'),
  cache: t('cache'),
  listener: t('message listener'),
};

export function kindLabelOf({ kind, kindLabel }: Pick<Definition, 'kind' | 'kindLabel'>): string {
  return kindLabel ?? KIND_LABELS[kind] ?? kind;
}

/** `JDK (default)`, `String (prefixed)`, `JSON or JDK`. */
export function slotLabel(slot: Slot): string {
  const formats = [slot, ...(slot.alternatives ?? [])].map(({ format, serializer, hintsUnknown }) =>
    hintsUnknown
      ? t('JSON (class hints unknown)')
      : format === 'other' && serializer
        ? serializer
        : formatLabel(format),
  );
  const [first, ...others] = new Set(formats);
  return eitherOf([withRemark(first!, slot), ...others]);
}

function withRemark(format: string, { origin, prefixed, wrapped }: Slot): string {
  if (origin === 'default') return t('{format} (default)', { format });
  if (prefixed) return t('{format} (prefixed)', { format });
  return wrapped ? t('{format} (wrapped)', { format }) : format;
}

/**
 * The worst problem, and then all slots, as `Keys and values use different formats · key String ≠ value JDK (default)`.
 * Hash slots show only if they add something.
 */
export function slotsSummary(slots: Definition['slots'], findings: readonly Finding[]): string {
  const { key, value, hashKey, hashValue } = slots;
  const parts = [problemsTitle(findings)];
  if (key && !value && hashKey && hashValue) {
    parts.push(t('{one}, {other}', { one: named('key', key), other: hashSlots(hashKey, hashValue) }));
  } else {
    parts.push(key && value ? keyAndValue(key, value, findings) : named('key', key) || named('value', value));
    if (hashKey && hashValue && !(writesAlike(hashKey, key) && writesAlike(hashValue, value))) {
      const format = slotLabel(hashKey);
      parts.push(format === slotLabel(hashValue) ? t('hashes {format}', { format }) : hashSlots(hashKey, hashValue));
    }
  }
  return parts.filter(Boolean).join(' · ');
}

function named(name: SlotName, slot: Slot | undefined): string {
  return slot ? `${SLOT_LABELS[name]} ${slotLabel(slot)}` : '';
}

function hashSlots(hashKey: Slot, hashValue: Slot): string {
  return t('{one}, {other}', { one: named('hashKey', hashKey), other: named('hashValue', hashValue) });
}

function keyAndValue(key: Slot, value: Slot, findings: readonly Finding[]): string {
  const [one, other] = [named('key', key), named('value', value)];
  const isKnown = key.format !== 'unknown' && value.format !== 'unknown';
  const pair = isKnown
    ? `${one} ${key.format === value.format ? '=' : '≠'} ${other}`
    : t('{one}, {other}', { one, other });
  const differ = findings.find(({ rule }) => rule === 'key-value-differ');
  const isChosen = differ && !isProblem(differ) && key.origin !== 'default' && value.origin !== 'default';
  return isChosen ? t('{formats} (intended)', { formats: pair }) : pair;
}

/** The named caches whose values are written unlike any that the slots show, as `JDK (default) in 2 named caches`. */
export function otherCachesSummary({ slots: { value }, caches = [] }: Pick<Definition, 'slots' | 'caches'>): string[] {
  const shown = value ? [value, ...(value.alternatives ?? [])] : [];
  const labels = caches.flatMap(({ name, slots }) =>
    name !== undefined && slots.value && !shown.some((one) => writesAlike(one, slots.value))
      ? slotLabel(slots.value)
      : [],
  );
  return [...new Set(labels)].map((label) =>
    t('{format} in {caches}', {
      format: label,
      caches: countOf(labels.filter((one) => one === label).length, 'named cache'),
    }),
  );
}

function writesAlike(slot: Slot, other: Slot | undefined): boolean {
  return slot.format === other?.format && slot.dialect === other.dialect;
}

/** A bean's name, with where it comes from if the workspace does not define it. */
export function beanLabel(bean: Omit<NonNullable<Injection['bean']>, 'id' | 'slots'>): string {
  const { name, definition, library, rivals } = bean;
  if (rivals) return eitherOf([name, ...rivals]);
  if (library) return t('{name} from {library}', { name, library });
  return definition === undefined ? t("Spring Boot's {name}", { name }) : name;
}
