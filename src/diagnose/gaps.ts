// What the analysis has seen and could not check. The command line and the Serializers view list the same.
import type { Analysis, Slot, Slots } from '../model/definitions';
import type { SourceLocation } from '../model/source';
import { groupBy } from '../util/lists';

export interface UncheckedGroup {
  reason: string;
  places: { file: string; location?: SourceLocation }[];
}

export function gapsIn({ definitions, injections, notAnalyzed = [] }: Analysis): UncheckedGroup[] {
  const unknownIn = (slots: Slots): Slot | undefined => Object.values(slots).find(({ format }) => format === 'unknown');
  const at = (
    location: SourceLocation,
    reason: string | undefined,
  ): (UncheckedGroup['places'][number] & { reason: string })[] =>
    reason ? [{ file: location.file, location, reason }] : [];
  const all = [
    ...definitions.flatMap(({ location, slots }) => at(location, unknownIn(slots)?.reason)),
    ...injections.flatMap(({ location, bean, reason, applications }) => {
      if (bean) return at(location, bean.definition ? undefined : unknownIn(bean.slots)?.reason);
      return at(location, applications ? applications.find((one) => !one.bean)?.reason : reason);
    }),
    ...notAnalyzed,
  ];
  return [...groupBy(all, ({ reason }) => reason)].map(([reason, places]) => ({ reason, places }));
}
