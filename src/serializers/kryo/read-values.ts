// What Kryo makes of each part of a value. Changed classes show only if the writer's are at hand.
import { t } from '../../language/messages';
import type { ClassDescription } from '../../model/class-description';
import { erasedName, simpleName } from '../../model/java-types';
import { classOf, scalar, UNKNOWN_VALUE, type JavaValue, type JavaValueOf } from '../../model/java-value';
import { isBefore } from '../../model/serializer-facts';
import { hierarchyOf, instanceFields, zeroOf } from '../classes';
import { absenceOf } from '../jdk/drift';
import { readStream } from '../jdk/read';
import type { Side } from '../library';
import type { Cause } from '../outcome';
import { fieldPlace, mapParts, mayHold, placedWithin, ROOT, type Spot } from '../stored-values';
import * as causes from './causes';
import { creationFault, lookupFault, type Fault } from './class-faults';
import { pairByName, pairByPosition } from './field-pairs';
import { handlingOf, type Handling } from './handling';
import { fieldsOf, isFinal, type KryoField } from './layout';
import { numberOf, type Setup } from './setup';
import type { Origin } from './write';

type Fields = Record<string, JavaValue>;

export class ValueReader {
  failure?: Fault;
  /** A failure that comes only when the result is used. */
  late?: Fault;
  loss?: Fault;
  doubt?: string;

  constructor(
    private readonly setup: Setup,
    private readonly side: Side,
    private readonly origin: Origin | undefined,
  ) {}

  /** `isLast`: no bytes follow those of this value. */
  read(value: JavaValue, place: Spot, isLast: boolean): JavaValue {
    const type = classOf(value);
    if (this.failure || !type || value.kind === 'cycle' || (value.kind === 'unknown' && this.origin)) return value;
    // The decoder names a primitive by its keyword.
    if (/^[a-z]+$/.test(type)) return UNKNOWN_VALUE;
    const { setup, side, origin } = this;
    const handling = handlingOf(type, setup, side.classes);
    const before = origin && handlingOf(type, origin.setup, origin.classes);
    const fault =
      absenceOf({ name: type }, side.classes) ??
      this.numberFault(type, place) ??
      lookupFault(type, handling, setup) ??
      (before && this.handlingFault(type, before, handling)) ??
      creationFault(type, handling, setup, side.classes, partsOf(value) === 0);
    if (fault) return this.fail(fault, place);
    if (handling.by === 'java') return this.stream(value, place);
    if (handling.by === 'unknown' || handling.by === 'closed') {
      this.doubt ??= t('This tool cannot check how Kryo reads {class}.', { class: simpleName({ name: type }) });
      return { kind: 'unknown', type };
    }
    if ('described' in handling) {
      const was = before && 'described' in before ? before.described : handling.described;
      if (value.kind === 'enum') return this.constant(value, was, handling.described, place);
      if (value.kind === 'object') return this.object(value, was, handling.described, place, isLast);
    }
    let left = partsOf(value) ?? 0;
    return mapParts(value, place, (part, at) => this.read(part, at, --left === 0 && isLast));
  }

  private numberFault(className: string, place: Spot): Fault | undefined {
    const number = this.origin && numberOf(className, this.origin.setup);
    if (number === undefined || number === numberOf(className, this.setup)) return undefined;
    // The class of a final field is not stored.
    if (place !== ROOT && isFinal({ name: className, args: [] }, this.side.classes)) return undefined;
    return { ...causes.otherNumber({ class: simpleName({ name: className }) }), className };
  }

  private handlingFault(className: string, before: Handling, now: Handling): Fault | undefined {
    if (before.by === now.by || before.by === 'unknown' || now.by === 'unknown') return undefined;
    const names = { class: simpleName({ name: className }) };
    if (!('described' in before)) return { ...causes.otherSerializer(names), className };
    const isSameLayout = before.by !== 'enum' && now.by !== 'enum' && !this.setup.storesNames;
    return isSameLayout ? undefined : { ...causes.kindChanged(names), className };
  }

  private stream(value: JavaValue, place: Spot): JavaValue {
    const stream = this.origin?.streams.get(value);
    if (!stream) return value;
    const outcome = readStream(stream, this.side);
    if (outcome.result === 'throws') return this.fail(outcome, placedWithin({ ...ROOT, ...outcome }, place));
    if (outcome.result === 'lossy') this.loss ??= placedWithin(outcome, place);
    if (outcome.result === 'unknown') this.doubt ??= outcome.reason;
    return ('value' in outcome && outcome.value) || UNKNOWN_VALUE;
  }

  private constant(value: JavaValueOf<'enum'>, was: ClassDescription, is: ClassDescription, place: Spot): JavaValue {
    const position = was.constants.findIndex(({ name }) => name === value.constant);
    const constant = is.constants[position]?.name;
    if (position < 0 || constant === value.constant) return value;
    const names = { class: simpleName(is), was: value.constant };
    const at = { className: is.name, member: value.constant };
    if (!constant) return this.fail({ ...causes.constantGone(names), ...at, exception: 'KryoException' }, place);
    this.loss ??= { ...causes.constantMoved({ ...names, is: constant }), ...at, ...place };
    return { ...value, constant };
  }

  private object(
    value: JavaValueOf<'object'>,
    was: ClassDescription,
    is: ClassDescription,
    place: Spot,
    isLast: boolean,
  ): JavaValue {
    const { classes } = this.side;
    const stored = fieldsOf(was, this.origin?.classes ?? classes);
    const local = fieldsOf(is, classes);
    const byName = this.setup.storesNames && is.kind !== 'record';
    const namesClasses = byName && this.setup.major === 5;
    const { pairs, end } = byName
      ? pairByName(stored, local, value.fields, this.setup)
      : pairByPosition(stored, local, value.fields, isLast);
    const faultAt = (why: (names: { class: string; field: string }) => Cause, field: string): Fault => ({
      ...why({ class: simpleName(is), field }),
      ...fieldPlace(place, value.type, field),
      className: is.name,
      member: field,
    });

    const fields = this.newObject(is);
    for (const { from, into } of pairs) {
      const held = value.fields[from.name] ?? UNKNOWN_VALUE;
      const at = fieldPlace(place, value.type, from.name);
      if (!into) {
        if (namesClasses) this.read(held, at, false);
        this.loss ??= faultAt(causes.fieldDropped, from.name);
        continue;
      }
      if (into.name !== from.name) {
        this.loss ??= faultAt((names) => causes.fieldMoved({ ...names, was: from.name }), into.name);
      }
      const endsBytes = isLast && from === stored.at(-1) && into === local.at(-1);
      const back = this.read(namesClasses ? held : retypedTo(held, into), at, endsBytes);
      if (this.origin) this.checkType(back, from, into, is, at);
      if (back.kind !== 'null' || !into.type?.primitive) fields[into.name] = back;
    }

    if (end?.how === 'shifted') return this.fail(faultAt(causes.fieldsShifted, end.field));
    if (end?.how === 'out-of-bytes') {
      return this.fail({ ...faultAt(causes.fieldGained, end.field), exception: underflowOf(this.setup) });
    }
    if (end) this.loss ??= faultAt(causes.fieldsShifted, end.field);
    return { ...value, fields };
  }

  private newObject({ name, kind, constructors }: ClassDescription): Fields {
    const isConstructed =
      kind !== 'record' &&
      this.setup.creation !== 'objenesis' &&
      constructors.some(({ parameters }) => parameters.length === 0);
    const all = instanceFields(hierarchyOf({ name, args: [] }, this.side.classes));
    return Object.fromEntries(
      all.map(({ field, type }) => [field.name, (isConstructed && field.initial) || zeroOf(type)]),
    );
  }

  /** Kryo sets a field without the JVM's check of its type. */
  private checkType(value: JavaValue, from: KryoField, into: KryoField, owner: ClassDescription, place: Spot): void {
    if (!into.type || !from.type || erasedName(from.type) === erasedName(into.type)) return;
    const is = erasedName({ ...into.type, primitive: false });
    if (mayHold(is, value, this.side.classes)) return;
    const why = causes.fieldRetyped({ class: simpleName(owner), field: into.name, was: classOf(value)!, is });
    const isChecked = owner.kind === 'record' || !!into.exactClass || !!into.type.primitive;
    this.fail({ ...why, className: owner.name, member: into.name, isLate: !isChecked }, place);
  }

  private fail(fault: Fault, place?: Spot): JavaValue {
    const placed = { ...fault, path: place?.path ?? fault.path, holder: place?.holder ?? fault.holder };
    if (fault.isLate) this.late ??= placed;
    else this.failure ??= placed;
    return UNKNOWN_VALUE;
  }
}

export function underflowOf({ major, version }: Setup): string | undefined {
  if (major === 4) return 'KryoException';
  return isBefore(version, 5, 5) ? undefined : 'KryoBufferUnderflowException';
}

function partsOf(value: JavaValue): number | undefined {
  if (value.kind === 'map') return 2 * value.entries.length;
  if (value.kind === 'optional') return 1;
  return value.kind === 'collection' || value.kind === 'array' ? value.items.length : undefined;
}

/** With no class in the bytes, the reader's field says what they are. */
function retypedTo(value: JavaValue, { wire, type }: KryoField): JavaValue {
  return wire.startsWith('varint') && value.kind === 'scalar' ? scalar(type!.name, value.text) : value;
}
