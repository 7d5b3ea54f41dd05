// A POM as it is written: nothing is inherited, and no `${name}` is filled in.
import { dirname, join, resolve } from 'node:path';
import type { XmlElement } from '@rgrove/parse-xml';
import { elementsOf, parseXmlRoot } from '../../syntax/spring-xml';
import type { Artifact } from '../binaries';

/** Either part may be `*`. */
export interface Exclusion {
  group: string;
  artifact: string;
}

/** A text is empty if the POM does not give it. */
export interface PomDependency extends Artifact {
  type: string;
  scope: string;
  optional: string;
  systemPath: string;
  exclusions: Exclusion[];
}

/** What both a POM and each of its profiles can hold. */
export interface PomPart {
  properties: ReadonlyMap<string, string>;
  dependencies: PomDependency[];
  managed: PomDependency[];
}

export interface Activation {
  byDefault: boolean;
  jdk?: string;
  os?: { family: string; name: string; arch: string; version: string };
  property?: { name: string; value: string };
  file?: { exists: string; missing: string };
}

export interface Profile extends PomPart {
  id: string;
  activation: Activation;
}

export interface Pom extends Artifact, PomPart {
  file: string;
  /** True if it is not well-formed. All else is then empty. */
  isBroken: boolean;
  packaging: string;
  parent?: Artifact & { relativePath: string };
  relocation?: Artifact;
  modules: string[];
  profiles: Profile[];
}

export function readPom(file: string, text: string): Pom {
  const root = rootOf(text);
  const [parent] = at(root, 'parent').map((element) => ({
    ...coordinatesOf(element),
    relativePath: at(element, 'relativePath')[0]?.text.trim() ?? '../pom.xml',
  }));
  const { group, artifact, version } = coordinatesOf(root);
  return {
    file,
    isBroken: !root,
    group: group || (parent?.group ?? ''),
    artifact,
    version: version || (parent?.version ?? ''),
    packaging: textOf(root, 'packaging') || 'jar',
    parent,
    relocation: at(root, 'distributionManagement', 'relocation').map(coordinatesOf)[0],
    modules: at(root, 'modules', 'module').map((module) => module.text.trim()),
    profiles: profilesOf(root),
    ...partOf(root),
  };
}

/** The file that a `<module>` or a `<relativePath>` in the POM `from` means. */
export function pomAt(relativePath: string, from: string): string {
  const path = resolve(dirname(from), relativePath.replaceAll('\\', '/'));
  return path.endsWith('.xml') ? path : join(path, 'pom.xml');
}

/** Undefined if the text is not well-formed. */
export function rootOf(text: string): XmlElement | undefined {
  try {
    return parseXmlRoot(text.trimStart()) ?? undefined;
  } catch {
    return undefined;
  }
}

/** Those of a POM or of a `settings.xml`. */
export function profilesOf(root: XmlElement | undefined): Profile[] {
  return at(root, 'profiles', 'profile').map((profile) => {
    const [activation] = at(profile, 'activation');
    const fields = <Name extends string>(parent: string, ...names: Name[]): Record<Name, string> | undefined => {
      const [element] = at(activation, parent);
      return (
        element && (Object.fromEntries(names.map((name) => [name, textOf(element, name)])) as Record<Name, string>)
      );
    };
    return {
      id: textOf(profile, 'id'),
      activation: {
        byDefault: textOf(activation, 'activeByDefault') === 'true',
        jdk: textOf(activation, 'jdk') || undefined,
        os: fields('os', 'family', 'name', 'arch', 'version'),
        property: fields('property', 'name', 'value'),
        file: fields('file', 'exists', 'missing'),
      },
      ...partOf(profile),
    };
  });
}

export function at(root: XmlElement | undefined, ...path: string[]): XmlElement[] {
  return path.reduce((parents, name) => parents.flatMap((parent) => elementsOf(parent, name)), root ? [root] : []);
}

export function textOf(parent: XmlElement | undefined, name: string): string {
  return elementsOf(parent, name)[0]?.text.trim() ?? '';
}

function partOf(element: XmlElement | undefined): PomPart {
  const properties = at(element, 'properties').flatMap((list) => elementsOf(list));
  return {
    properties: new Map(properties.map(({ name, text }) => [name, text.trim()])),
    dependencies: at(element, 'dependencies', 'dependency').map(dependencyOf),
    managed: at(element, 'dependencyManagement', 'dependencies', 'dependency').map(dependencyOf),
  };
}

function dependencyOf(element: XmlElement): PomDependency {
  return {
    ...coordinatesOf(element),
    classifier: textOf(element, 'classifier') || undefined,
    type: textOf(element, 'type') || 'jar',
    scope: textOf(element, 'scope'),
    optional: textOf(element, 'optional'),
    systemPath: textOf(element, 'systemPath'),
    exclusions: at(element, 'exclusions', 'exclusion').map(coordinatesOf),
  };
}

function coordinatesOf(element: XmlElement | undefined): Artifact {
  return {
    group: textOf(element, 'groupId'),
    artifact: textOf(element, 'artifactId'),
    version: textOf(element, 'version'),
  };
}
