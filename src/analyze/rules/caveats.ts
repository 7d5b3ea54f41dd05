// Spring Boot's beans are assumed beside a library that was not read. No warning rests on that.
import { EFFECTS } from '../../faults/round-trip-messages';
import { fill, sentences } from '../../language/messages';
import type { ApplicationFacts } from '../facts/facts';
import { oncePer } from '../once-per';
import type { Report, Workspace } from './rule';

/** The library, by the id of each of Boot's beans that it may replace. */
export const caveatsIn = oncePer((applications: ApplicationFacts[]): ReadonlyMap<string | undefined, string> => {
  const entries = applications.flatMap(({ application: { caveat, supplied }, implicitBeans }) =>
    [...supplied, ...implicitBeans.filter(({ kind }) => kind === 'cache' || kind === 'session')].flatMap(({ id }) =>
      caveat && !/[sS]tringRedisTemplate$/.test(id) ? [[id, caveat] as const] : [],
    ),
  );
  return new Map(entries);
});

export function withCaveat(report: Report, { applications, injections }: Workspace): Report {
  const caveats = caveatsIn(applications);
  if (caveats.size === 0) return report;
  const injected = injections.find(({ site }) => site.span === report.site.span)?.bootBean;
  const sources = [report.definition, injected, ...(report.uses ?? []).map(({ source }) => source)];
  const library = sources.map((source) => caveats.get(source)).find(Boolean);
  return library
    ? { ...report, severity: 'info', message: sentences(report.message, fill(EFFECTS.probably, { library })) }
    : report;
}
