// What ObjectInputStream makes of each object in a stream whose classes have been matched.
import { has, type ClassLookup } from '../../model/class-description';
import { classOf, UNKNOWN_VALUE, type JavaValue, type JavaValueOf } from '../../model/java-value';
import { zeroOf } from '../classes';
import { retypedDrift, type Drift } from './drift';
import { mayBeSetByConstructor, type SerialClass } from './serial-class';
import { isLeftOut, storedChain, type Match } from './stream-classes';
import { fieldPlace, mapParts, mayHold, type Spot } from '../stored-values';
import type { WrittenClass } from './write';

export class ValueReader {
  /** Where the first object of each class is. */
  readonly seen = new Map<string, Spot>();
  /** The same, without what is in the fields that the reader drops. */
  readonly kept = new Map<string, Spot>();
  /** By class: a value that its field can no longer hold. */
  readonly misfits = new Map<string, Drift>();
  private readonly matches: ReadonlyMap<string, Match>;
  private readonly chains = new Map<string, WrittenClass[]>();

  constructor(
    matches: readonly Match[],
    private readonly stored: readonly WrittenClass[],
    private readonly classes: ClassLookup,
  ) {
    this.matches = new Map(matches.map((match) => [match.stored.name, match]));
  }

  read(value: JavaValue, place: Spot, isKept: boolean): JavaValue {
    const type = classOf(value)?.replaceAll('[]', '');
    if (type && !this.seen.has(type)) this.seen.set(type, place);
    if (type && isKept && !this.kept.has(type)) this.kept.set(type, place);
    if (value.kind !== 'object') return mapParts(value, place, (part, at) => this.read(part, at, isKept));

    const match = this.matches.get(value.type);
    const dropped = match?.local && !match.local.ownRead ? this.droppedFields(match.stored, match.local) : undefined;
    const held = new Map<string, JavaValue>();
    for (const [name, part] of Object.entries(value.fields)) {
      const isTaken = !dropped?.has(name);
      const back = this.read(part, fieldPlace(place, value.type, name), isKept && isTaken);
      if (isTaken) held.set(name, back);
    }
    if (!match && this.classes.find(value.type)?.isValueClass) return { ...value, fields: Object.fromEntries(held) };
    if (!match?.local) return { kind: 'unknown', type: value.type };
    this.checkTypes(match.stored, value, place);
    if (match.local.ownRead) {
      return match.local.ownRead === 'readResolve' ? UNKNOWN_VALUE : { kind: 'unknown', type: value.type };
    }
    return { kind: 'object', type: value.type, fields: filled(match.local, held) };
  }

  private chainOf(stored: WrittenClass): WrittenClass[] {
    if (!this.chains.has(stored.name)) this.chains.set(stored.name, storedChain(stored, this.stored));
    return this.chains.get(stored.name)!;
  }

  /** Fields are matched class by class, so one that has moved to a superclass is dropped too. */
  private droppedFields(stored: WrittenClass, local: SerialClass): Set<string> {
    return new Set(
      this.chainOf(stored).flatMap(({ name, fields = [] }) =>
        isLeftOut(name, local) ? fields.map((field) => field.name) : (this.matches.get(name)?.changes?.dropped ?? []),
      ),
    );
  }

  private checkTypes(stored: WrittenClass, { type, fields }: JavaValueOf<'object'>, place: Spot): void {
    for (const { name } of this.chainOf(stored)) {
      const { local, changes } = this.matches.get(name) ?? {};
      if (!local || local.ownRead || this.misfits.has(name)) continue;
      const misfit = changes?.retyped.find((one) => !mayHold(one.is, fields[one.name], this.classes));
      if (!misfit) continue;
      this.misfits.set(name, {
        ...retypedDrift(local, misfit, 'ClassCastException'),
        ...fieldPlace(place, type, misfit.name),
      });
    }
  }
}

/** Only a superclass that is not Serializable runs its constructor and its initializers. */
function filled({ levels }: SerialClass, held: ReadonlyMap<string, JavaValue>): Record<string, JavaValue> {
  const fields: Record<string, JavaValue> = {};
  for (const level of levels.toReversed()) {
    for (const field of level.described.fields.filter((one) => !has(one, 'static'))) {
      const { name, type, initial } = field;
      if (level.isSerializable !== false) fields[name] = (level.fields.has(name) && held.get(name)) || zeroOf(type);
      else fields[name] = mayBeSetByConstructor(level.described, field) ? UNKNOWN_VALUE : (initial ?? zeroOf(type));
    }
  }
  return fields;
}
