// The first half of an effective POM: profiles, parents and properties.
import { dirname, resolve } from 'node:path';
import { oncePer } from '../../once-per';
import { expanderOf, type Expand } from './placeholders';
import { activeProfiles, type Invocation } from './profiles';
import type { Pom, PomDependency, PomPart, Profile } from './read-pom';

/** A version that is filled in may be printed, and a POM may come from a stranger. */
const MAY_BE_SECRET = /^env\.(?!.*(?:HOME|VERSION|REVISION)$)/;

export interface Inherited extends PomPart {
  expand: Expand;
  unknownProfiles: Profile[];
}

/** What tells dependencies apart, in a POM and in its `dependencyManagement`. */
export const managementKey = oncePer(
  ({ group, artifact, type, classifier = '' }: PomDependency): string => `${group}:${artifact}:${type}:${classifier}`,
);

/** Of two with one key, the later takes the place of the earlier. */
export function withoutRepeats(dependencies: PomDependency[]): PomDependency[] {
  return [...new Map(dependencies.map((one) => [managementKey(one), one])).values()];
}

/** `own` and then those of `others` that are new. */
export function supplemented(own: PomDependency[], others: PomDependency[]): PomDependency[] {
  if (others.length === 0) return own;
  const byKey = new Map(own.map((one) => [managementKey(one), one]));
  for (const other of others) if (!byKey.has(managementKey(other))) byKey.set(managementKey(other), other);
  return [...byKey.values()];
}

/** `lineage` is a POM and then its parents. `isBuilt` is false for a library's POM, which the options do not reach. */
export function inherit(lineage: readonly Pom[], given: Invocation, isBuilt: boolean): Inherited {
  const pom = lineage[0]!;
  const directory = dirname(pom.file);
  const lookUp = (name: string, properties: PomPart['properties']): string | undefined => {
    const option = given.userProperties.get(name);
    if (isBuilt && /^(?:project\.|pom\.)?basedir$/.test(name)) return directory;
    return (
      (/^(?:project|pom)\./.test(name) ? fieldOf(pom, name.slice(name.indexOf('.') + 1)) : undefined) ??
      (isBuilt ? option : undefined) ??
      properties.get(name) ??
      (MAY_BE_SECRET.test(name) ? undefined : given.systemProperty(name)) ??
      option ??
      fieldOf(pom, name)
    );
  };
  const parts = lineage.map((one) => {
    const expandPath = expanderOf((name) => lookUp(name, one.properties));
    const { active, unknown } = activeProfiles(one.profiles, {
      ...given,
      profileIds: isBuilt ? given.profileIds : [],
      exists: (path) => isBuilt && given.exists(resolve(directory, expandPath(path))),
    });
    const fromSettings = isBuilt && one === pom ? given.settingsProfiles : [];
    const own = { properties: one.properties, managed: one.managed, dependencies: withoutRepeats(one.dependencies) };
    return { ...[...active, ...fromSettings].reduce<PomPart>(withProfile, own), unknown };
  });
  const merged = parts.reduceRight<PomPart>(withChild, { properties: new Map(), dependencies: [], managed: [] });
  return {
    ...merged,
    expand: expanderOf((name) => lookUp(name, merged.properties)),
    unknownProfiles: parts.flatMap(({ unknown }) => unknown),
  };
}

function withProfile(own: PomPart, profile: PomPart): PomPart {
  return {
    properties: new Map([...own.properties, ...profile.properties]),
    dependencies: withoutRepeats([...own.dependencies, ...profile.dependencies]),
    managed: profile.managed.length > 0 ? withoutRepeats([...own.managed, ...profile.managed]) : own.managed,
  };
}

function withChild(parent: PomPart, child: PomPart): PomPart {
  return {
    properties: new Map([...parent.properties, ...child.properties]),
    dependencies: supplemented(child.dependencies, parent.dependencies),
    managed: supplemented(child.managed, parent.managed),
  };
}

function fieldOf(pom: Pom, path: string): string | undefined {
  const owner = path.startsWith('parent.') ? pom.parent : pom;
  const name = path.replace(/^parent\./, '');
  if (name === 'groupId') return owner?.group;
  if (name === 'artifactId') return owner?.artifact;
  return name === 'version' ? owner?.version : undefined;
}
