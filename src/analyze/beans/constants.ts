import { evaluate } from '../evaluate/evaluate';
import { Machine, NO_CONTAINER } from '../evaluate/machine';
import { literalOf } from '../evaluate/values';
import { LIBRARY } from '../library';
import type { ProjectClass } from '../project/classes';
import type { Project } from '../project/project';
import type { Node } from '../syntax/ir';

/** The text of an annotation's attribute. */
export function constantText(node: Node, owner: ProjectClass, project: Project): string | undefined {
  if (node.kind === 'literal') return node.value;
  const machine = new Machine(project, LIBRARY, NO_CONTAINER, {});
  return literalOf(machine.peek(owner, (scope) => evaluate(node, scope)));
}
