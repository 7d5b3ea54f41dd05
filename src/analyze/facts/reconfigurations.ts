import type { Slot, SlotName } from '../../model/definitions';
import { applicationsOf } from '../beans/applications';
import { SpringContainer, type Reconfigure } from '../beans/container';
import type { Assignment } from '../library/slots';
import { codeOf } from '../project/code-text';
import type { Project } from '../project/project';
import { isTestFile } from '../project/sources';
import { visitRoots } from './roots';

/** A setter that is called on a template which other code shares. */
interface Reconfiguration {
  source: string;
  name: SlotName;
  slot: Slot;
  atStartUp: boolean;
}

const MAY_SET_A_SLOT = /(?:[kK]ey|[vV]alue)Serializer\s*[(=]/;

function reconfigurationsIn(file: string, project: Project): Reconfiguration[] {
  return project.memo.compared(`reconfigurations ${file}`, () => {
    const { unit } = project.classes.parsed(file);
    if (isTestFile(file) || !unit || !MAY_SET_A_SLOT.test(codeOf(unit))) return [];
    const found: Reconfiguration[] = [];
    try {
      visitRoots(
        file,
        new SpringContainer(project, applicationsOf(file, project), file),
        ({ observations, atStartUp }) => {
          for (const one of observations) {
            if (one.kind === 'reconfigured' && one.target.source) {
              found.push({ source: one.target.source, name: one.slot, slot: one.value(), atStartUp });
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

/** Gives a shared template the serializers that other classes set on it. */
export function reconfigurer(project: Project): Reconfigure {
  return (template) => {
    const all = project.memo.compared('reconfigurations', () =>
      project.sources.relevantFiles().flatMap((file) => reconfigurationsIn(file, project)),
    );
    const changes = all.filter(({ source }) => source === template.source);
    for (const name of new Set(changes.map((change) => change.name))) {
      const own = changes.filter((change) => change.name === name);
      // A method that may never run leaves the first serializer possible too.
      const before = own.some(({ atStartUp }) => atStartUp) ? [] : [template.slot(name)];
      template.override(
        name,
        [...before, ...own.map(({ slot }) => slot)]
          .flatMap((slot) => [slot, ...(slot.alternatives ?? [])])
          .map(assignmentOf),
      );
    }
  };
}

function assignmentOf({ origin, reason, location, ...encoding }: Slot): Assignment {
  delete encoding.alternatives;
  return { serializer: encoding, origin, reason, location };
}
