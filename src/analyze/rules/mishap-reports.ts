// Words and grades what the model says of a used value.
import { EFFECTS, PLACES } from '../../faults/round-trip-messages';
import { fill, sentences, t } from '../../language/messages';
import { has, type ClassLookup, type MethodDescription } from '../../model/class-description';
import type { Slot } from '../../model/definitions';
import { simpleName, withArticle } from '../../model/java-types';
import { hierarchyOf, instanceFields, type BoundField } from '../../serializers/classes';
import type { OutcomeOf } from '../../serializers/outcome';
import { withoutField } from '../../serializers/samples';
import { SLOT_LABELS } from '../../wording/slot-labels';
import { classesSeenFrom } from '../describe/class-lookup';
import type { Project } from '../project/project';
import { isTestFile } from '../project/sources';
import { fieldLabel, type Mishap } from '../round-trip/outcomes';
import type { UsedValue } from '../round-trip/used-values';
import { locationKey } from '../syntax/locations';
import type { Report } from './rule';
import { decidedAt, serializerIdentity } from './slot-facts';

export interface MishapReport extends Report {
  value: UsedValue;
  mishap: Mishap;
  /** The sentence of the message that says what will happen. */
  effect: string;
}

export function reportOn(mishap: Mishap, value: UsedValue, slot: Slot, project: Project): MishapReport {
  const madeBy = mishap.isOfCollection ? value.operand?.immutable : undefined;
  const classes = classesSeenFrom(value.site.unit.file, project);
  const isCast = mishap.result === 'throws' && mishap.stage === 'cast';
  const field = fieldAt(mishap, classes);
  const excuse = mishap.result === 'lossy' && !slot.mapping ? excuseFor(mishap, field, classes) : undefined;
  const effect = excuse ?? effectOf(mishap, value);
  const message = sentences(
    mishap.fault === 'non-string-argument' && roleOf(value),
    mishap.reason,
    madeBy && fill(EFFECTS.madeBy, { call: madeBy.call }),
    // That reason names the exceptions itself.
    !(mishap.fault === 'non-string-argument' && slot.stringsOnly) && effect,
    mishap.result === 'throws' && mishap.stage === 'write' && slot.terms?.onFailedWrite,
    mishap.isOccasional && EFFECTS.occasional,
  );
  const described = mishap.className && !isCast ? classes.find(mishap.className) : undefined;
  return {
    value,
    mishap,
    effect,
    site: madeBy?.site ?? (isCast ? value.castAt! : value.site),
    message,
    fix: mishap.fix,
    severity: (excuse ?? mishap.isOccasional) ? 'info' : undefined,
    fault: madeBy ? undefined : faultOf(mishap, value, slot),
    isLatent: isCast && mishap.path !== '$',
    definition: value.use.source,
    related: [
      described?.location && {
        location: described.location,
        message: fill(PLACES.class, { class: simpleName(described) }),
      },
      field?.field.location && {
        location: field.field.location,
        message: fill(PLACES.field, { field: fieldLabel(mishap)! }),
      },
      decidedAt(slot, PLACES.serializer),
    ],
  };
}

function roleOf({ use, slot }: UsedValue): string {
  return fill(EFFECTS.notText, { slot: use.script ? t('script argument') : SLOT_LABELS[slot] });
}

function effectOf(mishap: Mishap, { use, shape }: UsedValue): string {
  if (mishap.result === 'lossy') return EFFECTS.loss;
  const { stage, exception = t('an exception'), path, className } = mishap;
  const field = fieldLabel(mishap);
  if (stage === 'write') {
    return field ? fill(EFFECTS.writeOfField, { exception, field }) : fill(EFFECTS.write, { exception });
  }
  if (stage === 'read') {
    return field ? fill(EFFECTS.readOfField, { exception, field }) : fill(EFFECTS.read, { exception });
  }
  if (path !== '$') return fill(EFFECTS.castOfPart, { type: withArticle({ name: className ?? shape.type.name }) });
  return use.structure === 'cache' ? EFFECTS.castOnHit : fill(EFFECTS.cast, { type: withArticle(shape.type) });
}

/** Reports with the same result are mended by one edit, so they are one finding. */
function faultOf(mishap: Mishap, { use, slot: name, site }: UsedValue, slot: Slot): string | undefined {
  // All calls of one mapper share its faults.
  const serializer = slot.byHand && slot.createdAt ? locationKey(slot.createdAt) : serializerIdentity(slot, use.source);
  const { fault, className, member } = mishap;
  switch (fault) {
    case 'long-as-integer':
      return undefined;
    case 'non-string-argument':
      // A test often repeats its set-up in each case.
      return isTestFile(site.unit.file) ? `${site.unit.file} ${use.source} ${name}` : undefined;
    case 'not-serializable':
      return className;
    case 'java-time':
    case 'untyped-json':
      return serializer;
    case 'unreadable-root':
      return `${serializer} ${mishap.result === 'throws' && mishap.stage}`;
    case 'lost-value':
      return `${serializer} ${className}`;
    default:
      return `${serializer} ${className} ${member}`;
  }
}

function fieldAt({ holder }: Mishap, classes: ClassLookup): BoundField | undefined {
  const fields = holder && instanceFields(hierarchyOf({ name: holder.className, args: [] }, classes));
  return fields?.findLast(({ field }) => field.name === holder!.field);
}

/** Why the maintainer probably means this loss. Nothing, if plain data is dropped. */
function excuseFor(
  { holder, value, change }: OutcomeOf<'lossy'>,
  found: BoundField | undefined,
  classes: ClassLookup,
): string | undefined {
  const [was, is] = [change?.was, change?.is];
  if (was?.kind === 'map' && is?.kind === 'map' && is.entries.length > was.entries.length) return EFFECTS.extraEntry;
  if (!holder || !found) return undefined;
  const { field } = found;
  const levels = hierarchyOf({ name: holder.className, args: [] }, classes).levels.map(({ described }) => described);
  const members = levels.flatMap(({ methods, constructors }) => [...methods, ...constructors]);
  const sets = ({ parameters }: MethodDescription): boolean =>
    parameters.some(({ assignsTo }) => assignsTo === field.name);
  const isOpen = has(field, 'public') && !has(field, 'final');
  const isReadable = has(field, 'public') || members.some(({ returnsField }) => returnsField === field.name);
  if (!isReadable || !(isOpen || members.some(sets))) return EFFECTS.lossOfHelper;
  const isDropped = !!field.initial || !withoutField(value, holder, classes);
  return isDropped ? undefined : EFFECTS.change;
}
