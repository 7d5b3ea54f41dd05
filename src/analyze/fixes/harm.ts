// Whether values come back whole through a serializer, and the words for those that do not.
import { NOTES, WITHHELD } from '../../faults/round-trip-messages';
import { fill } from '../../language/messages';
import type { Encoding } from '../../model/definitions';
import { typeLabel } from '../../model/java-types';
import { oncePer } from '../once-per';
import type { Project } from '../project/project';
import { fieldLabel, fieldLeftOut, tripOf, type Mishap } from '../round-trip/outcomes';
import type { UsedValue } from '../round-trip/used-values';
import type { Withheld } from './planned-fix';

/** A value that would not come back whole, or of which that cannot be told. */
export interface Obstacle {
  value: UsedValue;
  mishap?: Mishap;
  /** A field that the serializer would leave out, as `User.password`. */
  leftOut?: string;
  doubt?: string;
}

/** A sure fault comes before a doubt. */
export function obstacleTo(values: readonly UsedValue[], encoding: Encoding, project: Project): Obstacle | undefined {
  let doubtful: Obstacle | undefined;
  for (const value of values) {
    const { mishaps, doubt } = tripOf(value, encoding, project);
    if (mishaps[0]) return { value, mishap: mishaps[0] };
    if (doubt) doubtful ??= { value, doubt };
  }
  return doubtful;
}

/** `check` does not warn of a lost zone, since many applications use only UTC. But a fix must not bring that loss. */
export const withZones = oncePer((value: UsedValue): UsedValue => ({
  ...value,
  shape: { ...value.shape, isZoned: true },
}));

/** Nor does it warn of a cycle that the types only allow. */
const atWorst = oncePer((value: UsedValue): UsedValue => ({
  ...value,
  shape: { ...withZones(value).shape, pointsBack: true },
}));

/** For values that go through another format today, in which the annotations of this one leave nothing out. */
export function obstacleToSwitch(
  values: readonly UsedValue[],
  encoding: Encoding,
  project: Project,
): Obstacle | undefined {
  const obstacle = obstacleTo(values.map(atWorst), encoding, project);
  if (obstacle) return obstacle;
  for (const value of values) {
    const leftOut = value.isStored && fieldLeftOut(value, encoding, project);
    if (leftOut) return { value, leftOut };
  }
  return undefined;
}

/** `reported` is the mishap whose reason the finding gives already. */
export function withheld(title: string, { value, mishap, leftOut, doubt = '' }: Obstacle, reported?: Mishap): Withheld {
  if (leftOut) return { withheld: fill(WITHHELD.leavesOut, { title, field: leftOut }) };
  const subject = (mishap && fieldLabel(mishap)) ?? typeLabel(value.shape.type);
  if (!mishap) return { withheld: fill(WITHHELD.unknown, { title, subject, reason: doubt }) };
  const sentence = mishap.result === 'lossy' ? WITHHELD.loses : WITHHELD.breaks;
  const reason = mishap.reason === reported?.reason ? '' : mishap.reason;
  return { withheld: fill(sentence, { title, subject, reason }).trimEnd() };
}

export function uncheckedNote({ value, doubt = '' }: Obstacle): string {
  return fill(NOTES.partly, { type: typeLabel(value.shape.type), reason: doubt });
}
