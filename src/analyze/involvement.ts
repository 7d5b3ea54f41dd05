// Which templates, caches and clients have a part in a finding.
import { groupBy } from '../util/lists';
import type { SourceFinding } from '../model/source';
import type { InjectionFacts } from './facts/facts';
import type { Report, Workspace } from './rules/rule';
import type { Span } from './syntax/ir';

export type Involvement = Pick<SourceFinding, 'involves' | 'injections'>;

export function involvementIn({ definitions, injections }: Workspace): (reports: Report[]) => Involvement {
  const definedAt = groupBy(definitions, ({ site }): Span => site.span);
  const injectedAt = groupBy(injections, ({ site }): Span => site.span);
  const byId = groupBy(definitions, ({ definition }) => definition.id);
  const bySource = groupBy(definitions, ({ source }) => source);
  const beansOf = (some: InjectionFacts[] = []): (string | undefined)[] =>
    some.map(({ injection }) => injection.bean?.id);

  /** The object, each method that sets serializers on it, and for a fault the helpers that those call. */
  const withPartners = (id: string, isFault: boolean): string[] => {
    const source = byId.get(id)?.[0]?.source ?? id;
    const setUps = [...(byId.get(id) ?? []), ...(bySource.get(source) ?? [])];
    const helpers = isFault ? setUps.flatMap(({ trail }) => [...trail].filter((one) => byId.has(one))) : [];
    return [id, source, ...setUps.map(({ definition }) => definition.id), ...helpers];
  };

  return (reports) => {
    const ids = new Set(
      reports.flatMap(({ site, definition, uses = [], rivals = [] }) => [
        definition,
        ...rivals,
        ...(definedAt.get(site.span) ?? []).map((facts) => facts.definition.id),
        ...beansOf(injectedAt.get(site.span)),
        ...uses.flatMap((use) => [use.source, ...beansOf(use.injectedAt && injectedAt.get(use.injectedAt.span))]),
      ]),
    );
    const isFault = reports.some(({ severity }) => severity !== 'info');
    const places = reports.flatMap(({ site }) => injectedAt.get(site.span) ?? []);
    return {
      involves: [...new Set([...ids].flatMap((id) => (id === undefined ? [] : withPartners(id, isFault))))],
      ...(places.length > 0 && { injections: places.map(({ injection }) => injection.location) }),
    };
  };
}
