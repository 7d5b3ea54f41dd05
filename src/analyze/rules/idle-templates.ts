// Templates, and slots of templates, that no code goes through.
import type { SlotName } from '../../model/definitions';
import { applicationsOf, shareAnApplication } from '../beans/applications';
import { isAskedFor } from '../beans/references';
import type { DefinitionFacts, UseFacts } from '../facts/facts';
import { isTestFile } from '../project/sources';
import { locationKey } from '../syntax/locations';
import { mayBeReceived } from './judged-definitions';
import type { Workspace } from './rule';

/** A template that nothing is seen to use may be the one behind these. */
export function usesOfUnknownTemplates({ source, site }: DefinitionFacts, workspace: Workspace): UseFacts[] {
  const unknown = workspace.usesOf(source).length > 0 ? [] : workspace.usesOf(undefined);
  return unknown.filter((use) => shareAnApplication(site.unit.file, use.site.unit.file, workspace.project));
}

/** Whether the workspace uses Redis, and never through this slot of the template. */
export function isIdle(name: SlotName, facts: DefinitionFacts, workspace: Workspace): boolean {
  const uses = [...workspace.usesOf(facts.source), ...usesOfUnknownTemplates(facts, workspace)];
  if (uses.length > 0) return uses.every(({ slots }) => !slots[name]);
  return holdsSessions(facts, workspace) ? name === 'value' : isLeftAside(facts, workspace);
}

/** A session repository that is given a template stores hashes through it. */
function holdsSessions(template: DefinitionFacts, { definitions }: Workspace): boolean {
  const keysSetAt = ({ definition: { slots } }: DefinitionFacts): string | undefined =>
    slots.key?.location && locationKey(slots.key.location);
  const place = keysSetAt(template);
  return (
    !!place &&
    definitions.some((one) => one.borrowsSlots && one.definition.kind === 'session' && keysSetAt(one) === place)
  );
}

/** An application that has only written its configuration will use it soon. One that reaches Redis in another way need not. */
function isLeftAside(facts: DefinitionFacts, workspace: Workspace): boolean {
  const { project, uses } = workspace;
  const { definition, site } = facts;
  const { file } = site.unit;
  const runners = applicationsOf(file, project);
  // A library's beans are for code outside the workspace.
  const isInApplication = runners.length > 0 && runners.every(({ mainClass }) => mainClass);
  const reachesRedis = ({ site: { unit } }: UseFacts): boolean =>
    !isTestFile(unit.file) && shareAnApplication(file, unit.file, project);
  return (
    isInApplication &&
    definition.bean !== undefined &&
    !mayBeReceived(facts, workspace) &&
    uses.some(reachesRedis) &&
    !isAskedFor([definition.name, definition.bean], [], project)
  );
}
