import type { ClassReport } from '../model/diagnosis';
import { afterLastDot, beforeLastDot, type JavaType, type SourceClass } from '../model/java-types';
import type { SourceIndex } from './source-index';

const MAX_RELATED_CLASSES = 500;

/** What the workspace knows of these classes, and of those that their fields lead to. */
export async function reportClasses(index: SourceIndex, names: readonly string[]): Promise<ClassReport> {
  const report: ClassReport = { classes: [], shapes: [], absent: [], modules: index.moduleReaches() };
  const packages = index.packages();
  // An enum constant with a body is stored as an anonymous class of its enum.
  const wanted = new Set(names.flatMap((name) => [name, name.replace(/\$\d+$/, '')]));
  for (const name of wanted) {
    const declarations = await index.declarationsOf(name);
    for (const declared of declarations) {
      report.classes.push(declared);
      const { file } = declared.location;
      const shape = (await index.classShapes(file)).get(name);
      if (shape) report.shapes.push([name, shape, file]);
      if (wanted.size < names.length + MAX_RELATED_CLASSES) {
        for (const related of relatedTo(declared)) wanted.add(related);
      }
    }
    if (declarations.length > 0 || index.mayBeUnread(name)) continue;
    const inOwnPackage = packages.has(beforeLastDot(name));
    const packageModules = inOwnPackage ? index.modulesWithPackage(beforeLastDot(name)) : [];
    const namesakes = await index.findClassesNamed(afterLastDot(name));
    report.absent.push({ name, inOwnPackage, packageModules, namesakes });
  }
  return report;
}

function relatedTo({ superclass, fields }: SourceClass): string[] {
  const ownClassesIn = (type: JavaType | undefined): string[] =>
    type ? [...(type.file ? [type.name] : []), ...type.args.flatMap(ownClassesIn)] : [];
  return [superclass, ...fields.map(({ type }) => type)].flatMap(ownClassesIn);
}
