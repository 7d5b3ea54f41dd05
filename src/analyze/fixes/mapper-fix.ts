import { NOTES } from '../../faults/round-trip-messages';
import { t } from '../../language/messages';
import type { Slot } from '../../model/definitions';
import { capitalized } from '../../util/text';
import { allOf } from '../../wording/lists';
import type { Project } from '../project/project';
import { isSameMishap, tripOf, type Mishap } from '../round-trip/outcomes';
import type { UsedValue } from '../round-trip/used-values';
import { emptyCallAt, insertion, siteAt } from './edits';
import { obstacleTo, uncheckedNote, withheld, withZones } from './harm';
import { Imports } from './imports';
import { withLibraries } from './jackson-libraries';
import {
  ALL_CHANGES,
  callsOf,
  canConfigureMapper,
  configuring,
  LENIENCE,
  librariesOf,
  MODULES,
  PARAMETER_NAMES,
  searchChanges,
  TIME_MODULE,
  withChanges,
  ZONES,
  type MapperChange,
} from './mapper-changes';
import type { PlannedFix, Withheld } from './planned-fix';

/** Amends the expression that creates the mapper or its serializer. Each added call returns its object. */
export function mapperFix(
  mishap: Mishap,
  value: UsedValue,
  slot: Slot,
  project: Project,
): PlannedFix | Withheld | undefined {
  const site = slot.json?.library === 'jackson2' ? siteAt(slot.createdAt, project) : undefined;
  if (!site) return undefined;
  const { unit, span } = site;
  const created = emptyCallAt(site);
  const isMapper = created === 'ObjectMapper' || created === 'jacksonObjectMapper';
  if (!isMapper && !(created === 'GenericJackson2JsonRedisSerializer' && canConfigureMapper(unit, project))) {
    return undefined;
  }

  // A mapper of the project's may serve more than Redis, so it only gets modules.
  const candidates = isMapper ? MODULES : ALL_CHANGES;
  const mends = (change: MapperChange): boolean =>
    !tripOf(value, withChanges(slot, [change]), project).mishaps.some((one) => isSameMishap(one, mishap));
  const first = candidates.find(mends);
  if (!first) return undefined;
  const judged = slot.json?.mapper?.modules.includes(TIME_MODULE.module!) ? value : withZones(value);
  const { changes, obstacle } = searchChanges(
    candidates,
    (some) => obstacleTo([judged], withChanges(slot, some), project),
    [first],
  );
  // Nobody would try this module unprompted, so it is not worth a warning.
  if (obstacle && first === PARAMETER_NAMES) return undefined;
  const title = titleOf(changes);
  if (obstacle?.mishap || (obstacle && changes.includes(LENIENCE))) return withheld(title, obstacle, mishap);

  const imports = new Imports(unit, project);
  const call = isMapper ? callsOf(changes, imports) : configuring(changes, imports);
  const fix: PlannedFix = {
    title,
    edits: [insertion(unit, span.end, `.${call}`), ...imports.edits()],
    note: changes.includes(LENIENCE) ? NOTES.lenient : obstacle && uncheckedNote(obstacle),
    amends: { createdAt: slot.createdAt!, change: (one) => withChanges(one, changes) },
  };
  return withLibraries(fix, librariesOf(changes), unit.file, project);
}

function titleOf(changes: readonly MapperChange[]): string {
  const modules = allOf(changes.flatMap(({ module }) => module ?? []));
  const steps = [
    ...(modules ? [t('register {modules}', { modules })] : []),
    ...(changes.includes(LENIENCE) ? [t('ignore unknown properties')] : []),
    ...(changes.includes(ZONES) ? [t('keep time zones')] : []),
  ];
  return capitalized(steps.reduce((one, other) => t('{one}, and {other}', { one, other })));
}
