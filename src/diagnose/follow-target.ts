import type { Analysis, Injection } from '../model/definitions';
import type { ExplainTarget, InjectionTarget } from '../protocol/language-contract';

/** The same definition or injection after the source has changed. Undefined if it is gone. */
export function followTarget(analysis: Analysis, target: ExplainTarget): ExplainTarget | undefined {
  return 'definition' in target ? followDefinition(analysis, target.definition) : followInjection(analysis, target);
}

/** An id begins with the path of its file, which may have moved. */
function followDefinition({ definitions }: Analysis, id: string): ExplainTarget | undefined {
  if (definitions.some((definition) => definition.id === id)) return { definition: id };
  const [moved, another] = definitions.filter((definition) => fromFileName(definition.id) === fromFileName(id));
  return moved && !another ? { definition: moved.id } : undefined;
}

function followInjection({ injections }: Analysis, target: InjectionTarget): ExplainTarget | undefined {
  const inFile = injectionsIn(injections, target.injection.file);
  const found = target.among ? byName(inFile, target, target.among) : byPosition(inFile, target);
  const names = inFile.map(({ name }) => name ?? '');
  return found && { injection: found.location, among: { names, index: inFile.indexOf(found) } };
}

/** If the file has none, those of the only other file with its name: it may have moved. */
function injectionsIn(injections: Injection[], file: string): Injection[] {
  const own = injections.filter(({ location }) => location.file === file);
  if (own.length > 0) return own;
  const moved = injections.filter(({ location }) => fromFileName(location.file) === fromFileName(file));
  return new Set(moved.map(({ location }) => location.file)).size === 1 ? moved : [];
}

function byName(
  inFile: Injection[],
  target: InjectionTarget,
  { names, index }: NonNullable<InjectionTarget['among']>,
): Injection | undefined {
  const countIn = (some: string[]): number => some.filter((name) => name === names[index]).length;
  const namesakes = inFile.filter(({ name }) => name === names[index]);
  if (namesakes.length === countIn(names)) return namesakes[countIn(names.slice(0, index))];
  const isRenamed =
    inFile.length === names.length && inFile.every(({ name }, at) => at === index || name === names[at]);
  return isRenamed ? inFile[index] : nearest(namesakes, target);
}

/** A lens that was clicked just after an edit still has its old line, but its column holds. */
function byPosition(inFile: Injection[], target: InjectionTarget): Injection | undefined {
  const { start, end } = target.injection.range;
  const inColumn = inFile.filter(
    ({ location: { range } }) => range.start.character === start.character && range.end.character === end.character,
  );
  return nearest(inColumn, target);
}

function nearest(candidates: Injection[], { injection }: InjectionTarget): Injection | undefined {
  const distance = ({ location }: Injection): number =>
    Math.abs(location.range.start.line - injection.range.start.line);
  return candidates.toSorted((a, b) => distance(a) - distance(b))[0];
}

function fromFileName(path: string): string {
  return path.replace(/^.*[\\/]/, '');
}
