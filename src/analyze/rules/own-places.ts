// Nothing in a jar can be shown or edited, so a fault there is reported on the code that suffers from it.
import { fill, sentences, t } from '../../language/messages';
import { isWithheld } from '../fixes/planned-fix';
import { isInJar, jarName } from '../project/binaries';
import type { Site } from '../syntax/locations';
import type { Report, Workspace } from './rule';

const FROM_JAR = t('The bean {bean} comes from {jar}.');
const HOW_TO_FIX = t(
  'Ask the owners of {jar} to correct it, or define a bean named {bean} in this project. Values that are already stored keep their old format.',
);

/** None for a fault in a jar that the project's code never meets. */
export function inOwnCode(original: Report, workspace: Workspace): Report[] {
  const report = withoutJarPlaces(original);
  const { file } = report.site.unit;
  if (!isInJar(file)) return [report];
  const facts =
    workspace.definitions.find(
      ({ definition, site }) => definition.id === report.definition || site.span === report.site.span,
    ) ?? workspace.definitions.find(({ site }) => !report.uses && site.unit === report.site.unit);
  const usedAt = (report.uses ?? (facts ? workspace.usesOf(facts.source) : [])).map(({ site }) => site);
  if (!facts) return usedAt.slice(0, 1).map((site) => ({ ...report, site }));

  const { id, bean, name } = facts.definition;
  const injectedAt = workspace.injections.filter(({ injection }) => injection.bean?.id === id).map(({ site }) => site);
  const names = { bean: bean ?? name, jar: jarName(file)! };
  // A rule may stand at a bean only for want of a better place.
  const isBeansFault = report.definition !== undefined || report.site.span !== facts.site.span;
  return (injectedAt.length > 0 ? injectedAt : usedAt).map((site: Site) => ({
    ...report,
    site,
    fault: `${id} ${report.message}`,
    message: sentences(fill(FROM_JAR, names), report.message),
    ...(isBeansFault && { definition: id, fix: fill(HOW_TO_FIX, names), fixes: [] }),
  }));
}

function withoutJarPlaces(report: Report): Report {
  return {
    ...report,
    related: report.related?.filter((one) => !isInJar(one?.location.file)),
    fixes: report.fixes?.filter((fix) => !fix || isWithheld(fix) || !fix.edits.some(({ file }) => isInJar(file))),
  };
}
