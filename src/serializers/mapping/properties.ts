// Which fields of a class a repository stores, and which classes it turns into text.
import { findAnnotation, has } from '../../model/class-description';
import type { JavaValue } from '../../model/java-value';
import type { BoundField } from '../classes';
import type { Cause, OutcomeOf, Place } from '../outcome';

const NOT_STORED = ['Transient', 'Autowired', 'Value', 'ReadOnlyProperty'];
/** Spring Data takes these for simple values, and has no converter for them. */
export const DROPPED = /^java\.(?:lang\.Character|util\.Locale|time\.(?:Year|YearMonth|MonthDay))$/;
/** These have converters from Spring Data Redis 3.2 on. */
export const OFFSET_TIMES = /^java\.time\.Offset(?:Date)?Time$/;

export function isStored({ field }: BoundField): boolean {
  // A reference is stored as the key of another entity.
  return !has(field, 'transient') && ![...NOT_STORED, 'Reference'].some((name) => findAnnotation(field, name));
}

export function isContainer(value: JavaValue): boolean {
  return value.kind === 'collection' || value.kind === 'array' || value.kind === 'map';
}

/** Ends a write or a read. */
export class Refusal extends Error {
  constructor(readonly outcome: OutcomeOf<'throws'>) {
    super(outcome.reason);
  }
}

export function refusal(stage: 'write' | 'read', exception: string, why: Cause, place: Place): Refusal {
  return new Refusal({ result: 'throws', stage, exception, ...why, ...place });
}

export function placeOfField({ path }: Place, className: string, field: string): Place {
  return { path: `${path}.${field}`, holder: { className, field } };
}
