// Evaluates the text that a fix would write, so that what a serializer does is stated in one place only.
import { dirname, join } from 'node:path';
import type { Slot } from '../../model/definitions';
import { applicationsOf } from '../beans/applications';
import { SpringContainer } from '../beans/container';
import { evaluate } from '../evaluate/evaluate';
import { slotOf } from '../library/slots';
import { UNKNOWN_SLOT } from '../library/slots';
import type { Project } from '../project/project';
import type { Unit } from '../syntax/ir';
import { Imports } from './imports';

class QualifiedNames extends Imports {
  override name(qualified: string): string {
    return qualified;
  }

  protected override isInScope(): boolean {
    return false;
  }
}

/** The slot that an expression would fill, if it stood in the unit. */
export function slotAfter(expression: (imports: Imports) => string, unit: Unit, project: Project): Slot {
  const language = unit.language === 'kotlin' ? 'kotlin' : 'java';
  const written = expression(new QualifiedNames({ ...unit, language, text: '' }, project));
  const text = `class Probe { ${language === 'java' ? 'Object' : 'val'} serializer = ${written}; }`;
  const { file } = unit;
  return project.memo.compared(`probe ${file} ${text}`, () => {
    const probe = parsed(join(dirname(file), 'Probe'), language, text, project);
    const declaration = probe?.classes.find(({ name }) => name === 'Probe');
    const node = declaration?.fields[0]?.value;
    if (!node) return UNKNOWN_SLOT;
    let slot = UNKNOWN_SLOT;
    const { machine } = new SpringContainer(project, applicationsOf(file, project), file);
    machine.peek({ name: 'Probe', declaration, unit: probe! }, (scope) => {
      slot = slotOf([{ serializer: evaluate(node, scope), origin: 'explicit', reason: '' }], scope);
      return undefined;
    });
    return { ...slot, createdAt: undefined };
  });
}

/** A workspace of XML alone has no grammar loaded. */
function parsed(file: string, language: Unit['language'], text: string, { parsers }: Project): Unit | undefined {
  try {
    return language === 'class' ? undefined : parsers.parse(file, language, text);
  } catch {
    return undefined;
  }
}
