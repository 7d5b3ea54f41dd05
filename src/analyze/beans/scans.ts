// What annotations tell Spring to scan, and to leave out.
import { beforeLastDot } from '../../model/java-types';
import type { ProjectClass } from '../project/classes';
import { codeOf } from '../project/code-text';
import type { Project } from '../project/project';
import { annotationOf, attributeOf, type Node } from '../syntax/ir';
import { constantText } from './constants';

const EVERY_PACKAGE = '';
/** XML and scanners in code are not followed, so they may scan anything. */
const HIDDEN_SCAN = /@ImportResource\b|BeanDefinitionScanner\b/;
export const SCAN_WORDS = ['ComponentScan', 'ImportResource', 'BeanDefinitionScanner'];

/** The files of the workspace's auto-configurations that a main class switches off. */
export function excludedBy(file: string, project: Project): string[] {
  const { classes, memo } = project;
  const fileOf = (node: Node, owner: ProjectClass): string | undefined =>
    node.kind === 'class-literal'
      ? classes.resolve(node.type, owner).file
      : classes.qualified(constantText(node, owner, project) ?? '', file).file;
  return memo.compared(`excluded by ${file}`, () =>
    classes.parsed(file).classes.flatMap((owner) => {
      const main = annotationOf(owner.declaration, 'SpringBootApplication');
      const named = [...attributeOf(main, 'exclude'), ...attributeOf(main, 'excludeName')];
      return named.flatMap((node) => fileOf(node, owner) ?? []);
    }),
  );
}

/** The packages that a file's annotations have Spring scan. */
export function scannedBy(file: string, project: Project): string[] {
  return project.memo.compared(`scanned by ${file}`, () => {
    const { classes, unit } = project.classes.parsed(file);
    if (!unit || HIDDEN_SCAN.test(codeOf(unit))) return [EVERY_PACKAGE];
    return classes.flatMap((owner) => {
      const { declaration } = owner;
      if (annotationOf(declaration, 'ComponentScans')) return [EVERY_PACKAGE];
      return declaration.annotations
        .filter(({ name }) => name === 'ComponentScan' || name === 'SpringBootApplication')
        .flatMap((scan) => {
          const named = [
            ...attributeOf(scan, 'value', 'basePackages', 'scanBasePackages'),
            ...attributeOf(scan, 'basePackageClasses', 'scanBasePackageClasses'),
          ];
          return named.length > 0 ? named.flatMap((node) => packagesIn(node, owner, project)) : [unit.package];
        });
    });
  });
}

function packagesIn(node: Node, owner: ProjectClass, project: Project): string[] {
  if (node.kind === 'class-literal') return [beforeLastDot(project.classes.resolve(node.type, owner).name)];
  const text = constantText(node, owner, project);
  if (!text || text.includes('${')) return [EVERY_PACKAGE];
  // A pattern stands for all that lies below its fixed start.
  return text
    .split(/[,;\s]+/)
    .filter(Boolean)
    .map((name) => name.replace(/(?:^|\.)\w*[*?].*|\.$/, ''));
}
