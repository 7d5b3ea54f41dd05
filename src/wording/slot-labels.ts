import { t } from '../language/messages';
import type { Definition, DefinitionKind, Injection, Slot, SlotName } from '../model/definitions';
import { isProblem, type Finding } from '../model/findings';
import { formatLabel } from '../model/formats';
import { countOf } from './quantities';

export const SLOT_LABELS: Readonly<Record<SlotName, string>> = {
  key: 'key',
  value: 'value',
  hashKey: 'hash key',
  hashValue: 'hash value',
};

const KIND_LABELS: Readonly<Record<DefinitionKind, string>> = {
  template: 'template',
  'reactive-template': 'reactive template',
  cache: 'cache',
  listener: 'message listener',
};

export function kindLabelOf({ kind, kindLabel }: Pick<Definition, 'kind' | 'kindLabel'>): string {
  return kindLabel ?? KIND_LABELS[kind] ?? kind;
}

/** `JDK (default)`, `String (prefixed)`, `JSON or JDK`. */
export function slotLabel(slot: Slot): string {
  const formats = [slot, ...(slot.alternatives ?? [])].map(({ format, serializer, hintsUnknown }) =>
    hintsUnknown ? 'JSON (class hints unknown)' : format === 'other' && serializer ? serializer : formatLabel(format),
  );
  const remark =
    slot.origin === 'default' ? ' (default)' : slot.prefixed ? ' (prefixed)' : slot.wrapped ? ' (wrapped)' : '';
  const [first, ...others] = new Set(formats);
  return [first + remark, ...others].join(' or ');
}

/** All slots in one line, as `key String ≠ value JDK (default)`. Hash slots show only where they add something. */
export function slotsSummary(
  { key, value, hashKey, hashValue }: Definition['slots'],
  findings: readonly Finding[],
): string {
  const parts = [];
  if (key && value) {
    const known = key.format !== 'unknown' && value.format !== 'unknown';
    const sign = !known ? ',' : key.format === value.format ? ' =' : ' ≠';
    const grade = findings.find(({ rule }) => rule === 'key-value-differ');
    const chosen = grade && !isProblem(grade) && key.origin !== 'default' && value.origin !== 'default';
    parts.push(`key ${slotLabel(key)}${sign} value ${slotLabel(value)}${chosen ? ' (intended)' : ''}`);
  } else if (key && hashKey && hashValue) {
    const content = slotLabel(hashValue);
    return `key ${slotLabel(key)}, hash key ${slotLabel(hashKey)}, hash value ${content}`;
  } else if (key || value) {
    parts.push(key ? `key ${slotLabel(key)}` : `value ${slotLabel(value!)}`);
  }
  if (hashKey && hashValue && !(writesAlike(hashKey, key) && writesAlike(hashValue, value))) {
    const [field, content] = [slotLabel(hashKey), slotLabel(hashValue)];
    parts.push(field === content ? `hashes ${field}` : `hash key ${field}, hash value ${content}`);
  }
  return parts.join(' · ');
}

/** The named caches whose values are written unlike any that the slots show, as `2 named caches JDK (default)`. */
export function otherCachesSummary({ slots: { value }, caches = [] }: Pick<Definition, 'slots' | 'caches'>): string[] {
  const shown = value ? [value, ...(value.alternatives ?? [])] : [];
  const labels = caches.flatMap(({ name, slots }) =>
    name !== undefined && slots.value && !shown.some((one) => writesAlike(one, slots.value))
      ? slotLabel(slots.value)
      : [],
  );
  return [...new Set(labels)].map(
    (label) => `${countOf(labels.filter((one) => one === label).length, 'named cache')} ${label}`,
  );
}

function writesAlike(slot: Slot, other: Slot | undefined): boolean {
  return slot.format === other?.format && slot.dialect === other.dialect;
}

/** A bean's name, with where it comes from if the workspace does not define it. */
export function beanLabel(bean: Omit<NonNullable<Injection['bean']>, 'id' | 'slots'>): string {
  const { name, definition, library, rivals } = bean;
  if (rivals) return [name, ...rivals].join(' or ');
  if (library) return t('{name} from {library}', { name, library });
  return definition === undefined ? t("Spring Boot's {name}", { name }) : name;
}
