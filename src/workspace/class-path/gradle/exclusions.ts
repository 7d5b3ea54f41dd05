import type { Library } from '../../../analyze/project/gradle/model';
import type { Exclusion } from '../../../analyze/project/pom/read-pom';

/** `library` may be an exclusion too. It is then excluded if all that it stands for is. */
export function isExcluded(library: Library, exclusions: readonly Exclusion[]): boolean {
  return exclusions.some(
    ({ group, artifact }) =>
      (group === '*' || group === library.group) && (artifact === '*' || artifact === library.artifact),
  );
}

/** What both lists exclude. Gradle leaves a library out only if every path to it does. */
export function commonExclusions(some: readonly Exclusion[], others: readonly Exclusion[]): Exclusion[] {
  const narrower = (a: string, b: string): string | undefined => (a === '*' ? b : b === '*' || a === b ? a : undefined);
  const common = new Map<string, Exclusion>();
  for (const one of some) {
    for (const other of others) {
      const [group, artifact] = [narrower(one.group, other.group), narrower(one.artifact, other.artifact)];
      if (group && artifact) common.set(`${group}:${artifact}`, { group, artifact });
    }
  }
  return [...common.values()];
}
