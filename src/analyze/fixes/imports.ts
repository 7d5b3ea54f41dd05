import { afterLastDot, beforeLastDot, type JavaType } from '../../model/java-types';
import type { SourceEdit } from '../../model/source';
import { isOurs } from '../project/known-types';
import type { Project } from '../project/project';
import type { Import, Unit } from '../syntax/ir';
import { masked } from '../syntax/masking';
import { endOfLine, insertion, lineBreakOf } from './edits';

/** Names library classes in new code, and gathers the imports that this takes. */
export class Imports {
  private readonly added = new Set<string>();

  constructor(
    readonly unit: Unit,
    private readonly project?: Project,
  ) {}

  /** The simple name, or the qualified one where the simple name means something else. */
  name(qualified: string): string {
    const { unit } = this;
    const dot = qualified.lastIndexOf('.');
    const simple = qualified.slice(dot + 1);
    const explicit = unit.imports.find(({ name }) => name === simple);
    if (explicit) return explicit.path === qualified ? simple : qualified;
    if (this.project?.classes.declaringFile(simple, unit)) return qualified;
    if (unit.imports.some(({ name, path }) => name === '*' && path === qualified.slice(0, dot))) return simple;
    if (usesName(unit, simple)) return qualified;
    this.added.add(qualified);
    return simple;
  }

  /** A call of a constructor, in the unit's language. */
  created(qualified: string, args = ''): string {
    return `${this.unit.language === 'java' ? 'new ' : ''}${this.name(qualified)}(${args})`;
  }

  /** The same for a generic class, whose type arguments are inferred. */
  createdGeneric(qualified: string, args: string): string {
    return this.unit.language === 'java' ? `new ${this.name(qualified)}<>(${args})` : this.created(qualified, args);
  }

  classLiteral(type: JavaType): string {
    const [outer = '', ...nested] = type.name.split('$');
    const isInScope = isOurs(type) ? this.isInScope(outer) : outer.startsWith('java.lang.');
    const name = [isInScope ? afterLastDot(outer) : this.name(outer), ...nested].join('.');
    if (this.unit.language === 'java') return `${name}.class`;
    return type.name.startsWith('java.lang.') ? `${type.name}::class.java` : `${name}::class.java`;
  }

  /** Whether the simple name of one of the project's classes means that class already. */
  protected isInScope(qualified: string): boolean {
    return (
      this.project?.classes.declaringFile(afterLastDot(qualified), this.unit)?.package === beforeLastDot(qualified)
    );
  }

  edits(): SourceEdit[] {
    const { unit } = this;
    const byOffset = new Map<number, string>();
    for (const path of [...this.added].sort()) {
      const line = `import ${path}${unit.language === 'java' ? ';' : ''}`;
      const [offset, text] = placed(line, path, unit);
      const isFirstAfterPackage = unit.imports.length === 0 && offset > 0 && !byOffset.has(offset);
      byOffset.set(offset, (byOffset.get(offset) ?? (isFirstAfterPackage ? lineBreakOf(unit) : '')) + text);
    }
    return [...byOffset].map(([offset, text]) => insertion(unit, offset, text));
  }
}

/** An import would change what that name means: the file's own class, or one that a wildcard brings. */
function usesName({ text, language }: Unit, name: string): boolean {
  const code = text.includes(name) && (language === 'java' || language === 'kotlin') ? masked(text, language).code : '';
  return new RegExp(`(?<![\\w.])${name}\\b`).test(code);
}

/** In order among the imports with the same first part, as each style guide keeps those together. */
function placed(line: string, path: string, unit: Unit): [offset: number, text: string] {
  const lineBreak = lineBreakOf(unit);
  const plain = unit.imports.filter((one) => !isStatic(one, unit));
  const related = plain.filter((one) => one.path.startsWith(path.slice(0, path.indexOf('.') + 1)));
  const others = path.startsWith('java.') ? [] : plain;
  const neighbours = related.length > 0 ? related : others.filter((one) => !/^(?:javax?|kotlin)\./.test(one.path));
  const previous = neighbours.findLast((one) => one.path < path);
  const next = previous ? undefined : neighbours[0];
  if (next) return [next.start, line + lineBreak];
  const end = (previous ?? plain.at(-1) ?? unit.imports.at(-1))?.end ?? unit.packageEnd;
  return end === 0 ? [0, line + lineBreak] : [endOfLine(unit, end) ?? end, lineBreak + line];
}

function isStatic({ start, end }: Import, { text }: Unit): boolean {
  return /^import\s+static\b/.test(text.slice(start, end));
}
