// Of two @Bean methods with one name, Spring keeps the one that it registers last, if it allows that at all.
import { isBefore } from '../../model/serializer-facts';
import { groupBy } from '../../util/lists';
import type { Project } from '../project/project';
import type { BeanDeclaration } from './declarations';
import { isAutoConfiguration, type Start } from './starts';

function allowsOverriding({ module }: Start, project: Project): boolean {
  const [setting] = project.setting(module.reaches, 'spring.main.allow-bean-definition-overriding');
  return setting === undefined ? isBefore(module.versions.boot, 2, 1) : setting === 'true';
}

/** Scanned classes come first, then the main class, then the auto-configurations. The order within each is not sure. */
function rankOf({ owner }: BeanDeclaration, { mainClass }: Start, project: Project): number {
  if (isAutoConfiguration(owner!.file!, project)) return 2;
  return owner!.name === mainClass?.name ? 1 : 0;
}

/** The bean that replaces each overridden one, by the id of that one. */
export function overriddenAmong(
  beans: BeanDeclaration[],
  start: Start,
  project: Project,
): Map<string, BeanDeclaration> {
  const plain = beans.filter(
    ({ condition, isComponent, owner }) => !condition && !isComponent && !owner!.file!.endsWith('.xml'),
  );
  const namesakes = [...groupBy(plain, ({ names }) => names[0]).values()].filter((same) => same.length > 1);
  if (namesakes.length === 0 || !start.mainClass || !allowsOverriding(start, project)) return new Map();
  return new Map(
    namesakes.flatMap((same) => {
      const rank = (bean: BeanDeclaration): number => rankOf(bean, start, project);
      const winner = same.reduce((last, bean) => (rank(bean) > rank(last) ? bean : last));
      return same.filter((bean) => rank(bean) < rank(winner)).map(({ id }) => [id, winner] as const);
    }),
  );
}
