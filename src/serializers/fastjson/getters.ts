// The properties that fastjson writes.
import { has } from '../../model/class-description';
import type { JavaType } from '../../model/java-types';
import type { BoundField } from '../classes';
import { propertyNotes, type ClassNotes, type PropertyNotes } from './annotations';
import { isBoolean, typeIn, type BoundMethod, type Members } from './members';

export interface Getter {
  name: string;
  type?: JavaType;
  /** The type before the class's variables are replaced, which is all that fastjson 2 looks at. */
  declared?: JavaType;
  /** The field whose value it gives. Absent if it computes one. */
  field?: string;
  /** The field that has its name. */
  namesake?: string;
  notes: PropertyNotes;
}

/** Those that an annotation leaves out are listed too. The order is that of the text. */
export function gettersOf(members: Members, { ignored, included }: ClassNotes): Getter[] {
  const { isV1, writes } = members.settings;
  const isRecord = members.described.kind === 'record';
  const isFieldBased = writes.has('FieldBased');
  const ofFields = (isRecord && !isFieldBased ? [] : members.fields)
    .map((one) => ({ one, getter: fieldGetter(one, isV1) }))
    .filter(
      ({ one, getter }) =>
        isFieldBased || has(one.field, 'public') || getter.notes.isExposed || !getter.notes.isWritten,
    )
    .map(({ getter }) => getter);
  const ofMethods = isFieldBased ? [] : members.methods.flatMap((method) => methodGetter(method, members) ?? []);
  const byName = new Map<string, Getter>();
  for (const getter of [...ofMethods, ...ofFields]) {
    const isListed = !ignored.includes(getter.name) && (included.length === 0 || included.includes(getter.name));
    getter.notes.isWritten &&= isListed;
    if (!byName.get(getter.name)?.notes.isWritten && (getter.notes.isWritten || !byName.has(getter.name))) {
      byName.set(getter.name, getter);
    }
  }
  return [...byName.values()].sort((a, b) => a.notes.ordinal - b.notes.ordinal || (a.name < b.name ? -1 : 1));
}

function fieldGetter({ field, type }: BoundField, isV1: boolean): Getter {
  const notes = propertyNotes([field], isV1);
  notes.isWritten &&= !has(field, 'transient');
  return { name: notes.name ?? field.name, type, declared: field.type, field: field.name, namesake: field.name, notes };
}

function methodGetter(bound: BoundMethod, members: Members): Getter | undefined {
  const { method } = bound;
  const { isV1 } = members.settings;
  if (method.parameters.length > 0 || method.returns?.name === 'java.lang.Void') return undefined;
  const type = typeIn(bound, method.returns) ?? members.field(method.returnsField)?.type;
  const stem = isWholeName(bound, members) ? undefined : stemOf(method.name, type, members);
  const own = propertyNotes([method], isV1);
  const isMarked = isV1 ? !!own.name : own.isMarked;
  if (stem === undefined && !isWholeName(bound, members) && !isMarked) return undefined;

  const field = (stem === undefined ? members.field(method.name) : members.fieldFor(stem, true))?.field;
  // The compiler copies the annotations of a record's component to its accessor.
  const notes = propertyNotes([field, method], isV1);
  if (field && has(field, 'transient')) notes.isWritten = false;
  const name = notes.name ?? (stem === undefined ? method.name : members.propertyName(stem, true));
  return { name, type, declared: method.returns ?? type, field: method.returnsField, namesake: field?.name, notes };
}

/** fastjson 2 also takes a record's accessor, Kotlin's `isOpen`, and `name()` beside `name(value)`. */
function isWholeName({ method: { name, returns } }: BoundMethod, members: Members): boolean {
  const { described, settings, methods } = members;
  if (settings.isV1) return false;
  if (described.kind === 'record') return !!members.field(name);
  if (described.language === 'kotlin' && /^is[A-Z]/.test(name)) return settings.traits.has('keepsKotlinIs');
  const isFluentSetter = ({ method }: BoundMethod): boolean =>
    method.name === name && method.parameters.length === 1 && method.parameters[0]!.type?.name === returns?.name;
  return settings.traits.has('findsFluentGetters') && !/^(?:get|is|build)/.test(name) && methods.some(isFluentSetter);
}

function stemOf(name: string, type: JavaType | undefined, members: Members): string | undefined {
  const stem = /^get(.+)/.exec(name)?.[1] ?? (isBoolean(type) ? /^is(.+)/.exec(name)?.[1] : undefined);
  if (stem === undefined || !/^[a-z]/.test(stem)) return stem;
  const counts = members.settings.isV1 ? /^f|^.[A-Z]/.test(stem) || !!members.field(stem) : stem.length > 1;
  return counts ? stem : undefined;
}
