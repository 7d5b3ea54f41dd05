import type { Project } from '../project/project';
import { FILE_CLASS, type ClassDeclaration, type Unit } from '../syntax/ir';

/** Annotations that give a framework no reason to call anything. */
const PASSIVE =
  /^(?:Component|Service|Repository|Autowired|Resource|Qualifier|Slf4j|\w+Constructor|SuppressWarnings|Transactional)$/;

/** Whether no other file names the file's classes, and nothing in them is there for a framework to call. */
export function isUnreferenced({ classes, file }: Unit, { sources }: Project): boolean {
  const declared = classes.filter(({ name, methods }) => name !== FILE_CLASS || methods.length > 0);
  if (!declared.every(isPassive)) return false;
  return sources.mentioning(declared.map(({ name }) => name)).every((other) => other === file);
}

function isPassive(declaration: ClassDeclaration): boolean {
  const { name, superclass, interfaces, methods, classes } = declaration;
  return (
    name !== FILE_CLASS &&
    !superclass &&
    interfaces.length + classes.length === 0 &&
    [declaration, ...methods].every(
      (one) => one.name !== 'main' && one.annotations.every((annotation) => PASSIVE.test(annotation.name)),
    )
  );
}
