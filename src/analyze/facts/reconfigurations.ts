import type { Slot, SlotName } from '../../model/definitions';
import { applicationsOf, runsIn, type Application } from '../beans/applications';
import { SpringContainer, type Reconfigure } from '../beans/container';
import type { Assignment } from '../library/slots';
import { codeOf } from '../project/code-text';
import type { Project } from '../project/project';
import { isTestFile } from '../project/sources';
import type { Unit } from '../syntax/ir';
import { jarBeans } from './jar-definitions';
import { visitRoots } from './roots';

/** A setter that is called on a template which other code shares. */
interface Reconfiguration {
  file: string;
  source: string;
  name: SlotName;
  slot: Slot;
  atStartUp: boolean;
}

const MAY_SET_A_SLOT = /(?:[kK]ey|[vV]alue)Serializer\s*[(=]/;

function maySetASlot(unit: Unit, { compiled }: Project): boolean {
  return unit.language === 'class'
    ? compiled.mentions(unit.file, /(?:Key|Value)Serializer/)
    : MAY_SET_A_SLOT.test(codeOf(unit));
}

function filesThatRun(project: Project): string[] {
  return [...project.sources.relevantFiles(), ...new Set(jarBeans(project).map(({ owner }) => owner!.file!))];
}

function reconfigurationsIn(file: string, project: Project): Reconfiguration[] {
  return project.memo.compared(`reconfigurations ${file}`, () => {
    const { unit } = project.classes.parsed(file);
    if (isTestFile(file) || !unit || !maySetASlot(unit, project)) return [];
    const found: Reconfiguration[] = [];
    try {
      visitRoots(
        file,
        new SpringContainer(project, applicationsOf(file, project), file),
        ({ observations, atStartUp }) => {
          for (const one of observations) {
            if (one.kind === 'reconfigured' && one.target.source) {
              found.push({ file, source: one.target.source, name: one.slot, slot: one.value(), atStartUp });
            }
          }
        },
      );
    } catch {
      // The file's own evaluation fails in the same way, and reports it.
    }
    return found;
  });
}

/** Gives a shared template the serializers that other classes of these applications set on it. */
export function reconfigurer(project: Project): Reconfigure {
  return (template, applications) => {
    const all = project.memo.compared('reconfigurations', () =>
      filesThatRun(project).flatMap((file) => reconfigurationsIn(file, project)),
    );
    const changes = all.filter(
      (change) =>
        isSameBean(change.source, template.source) && applications.some((one) => runsIn(change.file, one, project)),
    );
    for (const name of new Set(changes.map((change) => change.name))) {
      const own = changes.filter((change) => change.name === name);
      // The first serializer stays possible if the method may never run, or an application does not have it.
      const isReplacedIn = (application: Application): boolean =>
        own.some((change) => change.atStartUp && runsIn(change.file, application, project));
      const before = applications.every(isReplacedIn) ? [] : [template.slot(name)];
      template.override(
        name,
        [...before, ...own.map(({ slot }) => slot)]
          .flatMap((slot) => [slot, ...(slot.alternatives ?? [])])
          .map(assignmentOf),
      );
    }
  };
}

/** Code that several applications share knows Spring Boot's bean by its id in the first of them. */
function isSameBean(one: string, other: string | undefined): boolean {
  const [first, second] = [one, other].map((id) => id?.replace(/.*#spring-boot\./, ''));
  return first === second;
}

function assignmentOf({ origin, reason, location, ...encoding }: Slot): Assignment {
  delete encoding.alternatives;
  return { serializer: encoding, origin, reason, location };
}
