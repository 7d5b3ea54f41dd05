import type { ProjectClass } from '../project/classes';
import type { Project } from '../project/project';
import { attributeOf, type Declaration } from '../syntax/ir';
import { constantText } from './constants';

const SWITCH = /^(?:Profile|Conditional|ConditionalOn(?:\w*Property|Expression))$/;

/** Whether a profile or a property decides if the bean exists. */
export function isSwitched({ annotations }: Declaration): boolean {
  return annotations.some(({ name }) => SWITCH.test(name));
}

/** Whether the switches on one declaration are on when the application starts as its files configure it. */
export function isOnByDefault(declaration: Declaration, owner: ProjectClass, project: Project): boolean {
  return declaration.annotations.every((annotation) => {
    if (annotation.name !== 'Profile') return !SWITCH.test(annotation.name) || !!annotation.args.matchIfMissing;
    const active = activeProfiles(owner.unit.file, project);
    return attributeOf(annotation, 'value').some((node) => accepts(constantText(node, owner, project), active));
  });
}

function activeProfiles(file: string, project: Project): string[] {
  const [setting = 'default'] = project.setting([project.modules.of(file).directory], 'spring.profiles.active');
  return setting.replace(/^\$\{[^:]*:(.*)\}$/, '$1').split(/\s*,\s*/);
}

function accepts(expression: string | undefined, active: string[]): boolean {
  if (!expression || expression.includes('(')) return false;
  const holds = (term: string): boolean => active.includes(term.replace('!', '').trim()) !== term.includes('!');
  return expression.split('|').some((terms) => terms.split('&').every(holds));
}
