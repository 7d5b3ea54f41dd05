import { faultById, type FaultId } from '../../faults';
import type { Severity } from '../../model/findings';
import type { SourceFinding } from '../../model/source';
import type { ApplicationFacts, DefinitionFacts, InjectionFacts, ObservationFacts, UseFacts } from '../facts/facts';
import type { PlannedFix, Withheld } from '../fixes/planned-fix';
import type { Project } from '../project/project';
import type { Site } from '../syntax/locations';

export interface Report {
  site: Site;
  message: string;
  /** What to do, if there is more to say than the fault's record does. */
  fix?: string;
  /** Where it differs from the rule's. */
  severity?: Severity;
  /** Reports of one rule with the same fault become one finding, at the first of their places. */
  fault?: string;
  /** True where the fault may never show at this place, so that any other place of it is named first. */
  isLatent?: boolean;
  /** True where each place of the fault is listed, however many, and only a comment of its own silences it. */
  standsAlone?: boolean;
  definition?: string;
  /** The uses that have a part in it. That of `checkUse` is added by the caller. */
  uses?: UseFacts[];
  /** The ids of the definitions that were meant, in place of the one that is used. */
  rivals?: string[];
  related?: (SourceFinding['related'][number] | undefined)[];
  fixes?: (PlannedFix | Withheld | undefined)[];
}

/** What the rules see of the whole workspace. */
export interface Workspace {
  project: Project;
  definitions: DefinitionFacts[];
  /** Those of them whose slots the rules are to judge. */
  judged: DefinitionFacts[];
  injections: InjectionFacts[];
  uses: UseFacts[];
  /** The uses that name the same keys, wherever there are several. */
  keyFamilies: UseFacts[][];
  observations: ObservationFacts[];
  applications: ApplicationFacts[];
  /** The uses of one definition or implicit bean, or those whose source is not known. */
  usesOf(source: string | undefined): UseFacts[];
  /** The uses that reach Boot's own bean through an injection of it. */
  usesThrough(injection: InjectionFacts): UseFacts[];
}

export interface Rule {
  id: string;
  summary: string;
  severity: Severity;
  /** Judges one use by itself. The result is kept until that use's file, or a class that it reads, changes. */
  checkUse?(use: UseFacts, project: Project): Report[];
  /** Looks again at a report of `checkUse`, with the other uses in view, and may regrade or drop it. */
  reconsider?(report: Report, use: UseFacts, workspace: Workspace): Report | undefined;
  check?(workspace: Workspace): Report[];
}

/** What a rule takes from its fault's record. */
export function ruleFor(id: FaultId): Pick<Rule, 'id' | 'summary' | 'severity'> {
  const { summary, severity } = faultById(id);
  return { id, summary, severity };
}
