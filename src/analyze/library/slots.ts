import { isDeepStrictEqual } from 'node:util';
import { sentences, t } from '../../language/messages';
import type { Encoding, Slot, SlotName, SlotOrigin } from '../../model/definitions';
import type { SourceFormat } from '../../model/formats';
import { simpleName } from '../../model/java-types';
import type { SourceLocation } from '../../model/source';
import type { Call } from '../evaluate/model';
import type { Scope } from '../evaluate/scope';
import { optionsOf, typeOf, unknown, type Value } from '../evaluate/values';
import { accessorName } from '../project/accessors';
import { isInJar, jarName } from '../project/binaries';
import { locate, type Site } from '../syntax/locations';
import { UNKNOWN_ENCODING } from './encodings';
import { encodingsOf } from './serializers';

export const UNKNOWN_SLOT: Slot = { format: 'unknown', serializer: null, origin: 'unknown', reason: '' };

/** How a slot came by its serializer. It is read late, since a mapper can change after it is attached. */
export interface Assignment {
  serializer: Value | Encoding;
  origin: SlotOrigin;
  reason: string;
  location?: SourceLocation;
  /** For a codec of the project's own, the method that writes this slot. */
  writer?: string;
}

export function setterOf(slot: SlotName): string {
  return accessorName('set', `${slot}Serializer`);
}

export function assignedBy(call: Call, origin: SlotOrigin = 'explicit', serializer = call.args.at(-1)): Assignment {
  const isXml = call.site.unit.language === 'xml';
  const bySetter = isXml ? t('Set by an XML property.') : t('Set by {method}().', { method: call.name });
  const reason = call.name === 'new' ? t('Set by the constructor.') : bySetter;
  return { serializer: serializer ?? unknown(), origin, reason, location: locate(call.site) };
}

export function unknownAssignment(reason: string, site?: Site): Assignment {
  return { serializer: UNKNOWN_ENCODING, origin: 'unknown', reason, location: site && locate(site) };
}

/** The first assignment is the slot, and those that differ from it are its alternatives. */
export function slotOf(assignments: readonly Assignment[], scope: Scope): Slot {
  const distinct: { encoding: Encoding; slot: Slot }[] = [];
  for (const { serializer, origin, reason, location, writer } of assignments) {
    for (const option of 'kind' in serializer ? optionsOf(serializer) : [serializer]) {
      for (const encoding of 'kind' in option ? encodingsOf(option, scope, writer) : [option]) {
        if (distinct.some((other) => isSameEncoding(other.encoding, encoding))) continue;
        const why =
          encoding.format === 'unknown' && origin !== 'unknown' && encoding !== UNKNOWN_ENCODING
            ? sentences(reason, whyUnknown('kind' in option ? option : undefined, encoding))
            : reason;
        distinct.push({ encoding, slot: withOpenablePlaces({ ...encoding, origin, reason: why }, location) });
      }
    }
  }
  const [first, ...alternatives] = distinct.map(({ slot }) => slot);
  if (!first) return { ...UNKNOWN_ENCODING, origin: 'unknown', reason: t('No path through the code sets it.') };
  return alternatives.length > 0 ? { ...first, alternatives } : first;
}

/** A place in a jar can be neither opened nor edited, so the slot only names the jar. */
function withOpenablePlaces(slot: Slot, location: SourceLocation | undefined): Slot {
  if (isInJar(slot.createdAt?.file)) delete slot.createdAt;
  const jar = jarName(location?.file);
  if (jar) return { ...slot, reason: sentences(slot.reason, t('The code is in {jar}.', { jar })) };
  return location ? { ...slot, location } : slot;
}

function isSameEncoding(a: Encoding, b: Encoding): boolean {
  return isDeepStrictEqual({ ...a, createdAt: undefined }, { ...b, createdAt: undefined });
}

function whyUnknown(value: Value | undefined, { json, doubt, serializer }: Encoding): string {
  if (doubt) return doubt;
  if (value?.kind === 'unknown' && value.reason) return value.reason;
  if (json) {
    const [cause = t('Its settings cannot be followed.')] = (json.mapper ?? json.fastjson)?.unread ?? [];
    return t('It writes JSON. It is not known whether the JSON has class hints. {cause}', { cause });
  }
  const type = typeOf(value);
  const name = type ? simpleName(type) : serializer;
  return name
    ? t('It is not known what {serializer} writes.', { serializer: name })
    : t('It is not known what the serializer writes.');
}

export function mapSlots<T>(names: readonly SlotName[], make: (name: SlotName) => T): Record<SlotName, T> {
  return Object.fromEntries(names.map((name) => [name, make(name)])) as Record<SlotName, T>;
}

export function presetSlot(format: SourceFormat, reason: string): Slot {
  return { format, serializer: null, origin: format === 'unknown' ? 'unknown' : 'preset', reason };
}
