// Puts a used value through the model of src/serializers/, once for each shape and serializer.
import { has, type ClassLookup } from '../../model/class-description';
import type { Encoding } from '../../model/definitions';
import { afterLastDot, beforeLastDot, simpleName } from '../../model/java-types';
import type { JavaValue } from '../../model/java-value';
import { transferAll, write } from '../../serializers';
import { hierarchyOf, instanceFields, isSubtype } from '../../serializers/classes';
import type { Side } from '../../serializers/library';
import { isFailure, type Outcome, type OutcomeOf } from '../../serializers/outcome';
import { samplesOf } from '../../serializers/samples';
import { classesSeenFrom } from '../describe/class-lookup';
import { oncePer } from '../once-per';
import type { Project } from '../project/project';
import { fieldsSet } from './unset-fields';
import { shapeId, type Shape, type UsedValue } from './used-values';

export type Mishap = OutcomeOf<'throws' | 'lossy'> & {
  /** True if the type has several implementations, and some of them are spared. */
  isOccasional?: boolean;
  /** True if the class of the collection is the cause, so that the usual class would be spared. */
  isOfCollection?: boolean;
};

/** What becomes of the values of one shape. With no mishap and no doubt, they come back whole. */
export interface Trip {
  mishaps: Mishap[];
  /** Why a part could not be followed. */
  doubt?: string;
}

/** What says where and why a serializer is set has no bearing on what it does. */
const NO_BEARING = {
  origin: undefined,
  reason: undefined,
  location: undefined,
  createdAt: undefined,
  alternatives: undefined,
};

export const encodingId = oncePer((encoding: Encoding) => JSON.stringify({ ...encoding, ...NO_BEARING }));

/** The same for all values of one module that are alike. */
export function valueId({ shape, isStored, site }: UsedValue, { modules }: Project): string {
  return `${modules.of(site.unit.file).directory} ${isStored} ${shapeId(shape)}`;
}

/** Kept until a class that the value leads to changes. */
export function tripOf(value: UsedValue, encoding: Encoding, project: Project): Trip {
  const { shape, isStored } = value;
  const { file } = value.site.unit;
  return project.memo.derived(`trip ${valueId(value, project)} ${encodingId(encoding)}`, () =>
    runTrip({ shape, isStored }, { encoding, classes: classesSeenFrom(file, project) }, project),
  );
}

/** For classes other than the project's present ones. Nothing is remembered. */
export function runTrip(value: Pick<UsedValue, 'shape' | 'isStored'>, side: Side, project: Project): Trip {
  const own = tripOfSamples(value, side, project);
  if (!value.shape.runtimeClass) return own;
  const { type, isZoned, pointsBack } = value.shape;
  // An empty collection, or a fault of the collection's class, would hide the faults of its elements.
  const usual = tripOfSamples({ ...value, shape: { type, isZoned, pointsBack } }, side, project);
  const isIn = ({ mishaps }: Trip, mishap: Mishap): boolean => mishaps.some((one) => isSameMishap(one, mishap));
  const hidden = usual.mishaps.filter((one) => (one.path ?? '$') !== '$' && !isIn(own, one));
  const mishaps = own.mishaps.map((one) => ({ ...one, isOfCollection: !isIn(usual, one) }));
  return { mishaps: [...mishaps, ...hidden], doubt: own.doubt ?? usual.doubt };
}

function tripOfSamples({ shape, isStored }: Pick<UsedValue, 'shape' | 'isStored'>, side: Side, project: Project): Trip {
  const target = shape.isExpectedOnly ? side.encoding.json?.target : undefined;
  const isNarrower =
    target?.file && target.name !== shape.type.name && isSubtype(target.name, shape.type.name, side.classes);
  const outcomes = samplesFor(isNarrower ? { type: target } : shape, side.classes, project).map((sample) =>
    isStored ? transferAll(sample, side, side, shape.type) : outcomesOfWriting(sample, side),
  );
  const isConverted = (one: Outcome): boolean => !!shape.isUnboxed && one.result === 'throws' && one.stage === 'cast';
  const bySample = outcomes.map((some) => some.filter(isMishap).filter((one) => !isConverted(one)));
  const isSpared = (fault: string): boolean => bySample.some((some) => !some.some((one) => one.fault === fault));
  const mishaps = bySample.flat().map((one) => ({ ...one, isOccasional: isSpared(one.fault) }));
  return {
    mishaps: mishaps.filter((one, index) => mishaps.findIndex((other) => isSameMishap(one, other)) === index),
    doubt: outcomes.flat().find((one) => one.result === 'unknown')?.reason,
  };
}

/** The first field that an annotation keeps from being written, although it is not transient. */
export function fieldLeftOut(value: UsedValue, encoding: Encoding, project: Project): string | undefined {
  const { shape } = value;
  const { file } = value.site.unit;
  return project.memo.derived(`left out ${valueId(value, project)} ${encodingId(encoding)}`, () => {
    const classes = classesSeenFrom(file, project);
    const names = samplesOf(shape.type, classes).flatMap((sample) => {
      const written = write(sample, { encoding, classes });
      return written.result === 'written' ? [...(written.leftOut ?? [])] : [];
    });
    const holdsData = (name: string): boolean =>
      instanceFields(hierarchyOf({ name: beforeLastDot(name), args: [] }, classes)).some(
        ({ field }) => field.name === afterLastDot(name) && !has(field, 'transient'),
      );
    const name = names.find(holdsData);
    return name && `${simpleName({ name: beforeLastDot(name) })}.${afterLastDot(name)}`;
  });
}

function outcomesOfWriting(sample: JavaValue, side: Side): Outcome[] {
  const written = write(sample, side);
  if (written.result !== 'written') return [written];
  return written.doubt ? [{ result: 'unknown', reason: written.doubt }] : [];
}

function samplesFor(shape: Shape, classes: ClassLookup, project: Project): JavaValue[] {
  const { type, runtimeClass, isLarge, isZoned, pointsBack, assigned } = shape;
  const set = assigned && fieldsSet(type, assigned, classes, project);
  return samplesOf(type, classes, {
    runtimeClass,
    isLarge,
    isZoned,
    pointsBack,
    isSet: set && ((field) => set.has(field)),
  });
}

export function isMishap(outcome: Outcome): outcome is Mishap {
  return isFailure(outcome) && outcome.result !== 'misses';
}

export function isSameMishap(a: Mishap, b: Mishap): boolean {
  return (
    a.fault === b.fault &&
    a.result === b.result &&
    a.className === b.className &&
    a.member === b.member &&
    a.reason === b.reason
  );
}

/** The field that leads to the fault, as `Order.day`. */
export function fieldLabel({ holder }: Mishap): string | undefined {
  return holder && `${simpleName({ name: holder.className })}.${holder.field}`;
}
