import type { Slot } from '../../model/definitions';
import type { Project } from '../project/project';
import type { Mishap } from '../round-trip/outcomes';
import type { UsedValue } from '../round-trip/used-values';
import { copyFix, numberFix, toStringFix } from './conversions';
import { mapperFix } from './mapper-fix';
import type { PlannedFix, Withheld } from './planned-fix';
import { serializableFix } from './serializable';

/** The quick fix for what the model has found. */
export function fixFor(
  mishap: Mishap,
  value: UsedValue,
  slot: Slot,
  project: Project,
): PlannedFix | Withheld | undefined {
  if (mishap.isOfCollection) return copyFix(value, slot, project);
  if (slot.format === 'jdk') return serializableFix(mishap, value, slot, project);
  if (mishap.fault === 'non-string-argument') return toStringFix(value);
  if (mishap.fault === 'long-as-integer') return value.castAt && numberFix(value.castAt);
  // Such a mapper may serve other code too, or is a library's own.
  const isShared = slot.byHand ?? slot.envelope ?? slot.mapping;
  return (slot.alternatives ?? isShared) ? undefined : mapperFix(mishap, value, slot, project);
}
