// What the code puts in an HTTP session. Most such files never name Redis, so they are evaluated only on demand.
import { applicationsOf } from '../beans/applications';
import { SpringContainer } from '../beans/container';
import type { SessionAttribute } from '../evaluate/records';
import type { Project } from '../project/project';
import { isTestFile } from '../project/sources';
import type { Method } from '../syntax/ir';
import { someNode } from '../syntax/walk';
import { reconfigurer } from './reconfigurations';
import { runAlone } from './roots';

const ACCESSORS = ['setAttribute', 'getAttribute'];

export function sessionAttributes(project: Project): SessionAttribute[] {
  const withSessions = new Set(project.sources.mentioning(['HttpSession', 'getSession', 'springframework.session']));
  return project.sources
    .mentioning(ACCESSORS)
    .filter((file) => withSessions.has(file) && !isTestFile(file))
    .flatMap((file) => project.memo.derived(`session attributes ${file}`, () => attributesIn(file, project)));
}

function attributesIn(file: string, project: Project): SessionAttribute[] {
  const container = new SpringContainer(project, applicationsOf(file, project), file, reconfigurer(project));
  const found: SessionAttribute[] = [];
  for (const owner of project.classes.parsed(file).classes) {
    for (const method of owner.declaration.methods.filter(callsAccessor)) {
      container.machine.heap.attempt(() => {
        const { observations } = runAlone(container.instanceOf(owner), owner, method, container);
        found.push(...observations.filter((one) => one.kind === 'session-attribute'));
      });
    }
  }
  return found;
}

function callsAccessor({ body }: Method): boolean {
  return someNode(body, (node) => node.kind === 'call' && ACCESSORS.includes(node.name));
}
