import type { XmlElement } from '@rgrove/parse-xml';
import { elementsOf, parseXmlRoot } from '../syntax/spring-xml';
import { javaIn, managedByProperties, type BuildFile, type Dependency } from './build-file';
import { nearest } from './classes';

const MAX_VALUE_LENGTH = 300;
const MAX_NESTING = 20;

interface Pom extends BuildFile {
  parent?: Dependency;
  properties: Map<string, string>;
}

/** Reads POMs together, since each takes properties and dependencies from its parents. */
export function readPoms(texts: ReadonlyMap<string, string>): BuildFile[] {
  const poms = [...texts].flatMap(([file, text]) => readPom(file, text) ?? []);
  return poms.map((pom) => {
    const lineage = [pom];
    for (let last = pom; ;) {
      const candidates = poms.filter((one) => one.artifact === last.parent?.artifact && !lineage.includes(one));
      const parent = nearest(candidates, last.file);
      if (!parent) break;
      lineage.push((last = parent));
    }
    const properties = new Map(lineage.toReversed().flatMap((one) => [...one.properties]));
    const expand = expanderOf(properties);
    const expanded = ({ group, artifact, version }: Dependency): Dependency => ({
      group: expand(group),
      artifact: expand(artifact),
      version: version && expand(version),
    });
    return {
      file: pom.file,
      group: pom.group,
      artifact: expand(pom.artifact),
      dependencies: lineage.flatMap((one) => one.dependencies).map(expanded),
      managed: [...lineage.flatMap((one) => one.managed), ...managedByProperties(properties)].map(expanded),
    };
  });
}

/** Fills in `${name}`. A property that holds itself, or grows longer than any name or version, stays as it is. */
function expanderOf(properties: ReadonlyMap<string, string>): (text: string) => string {
  const values = new Map<string, string | undefined>();
  const expand = (text: string, depth = 0): string => {
    if (text.length > MAX_VALUE_LENGTH || depth > MAX_NESTING) return text;
    return text.replace(/\$\{([^${}]+)\}/g, (whole, name: string) => {
      if (!values.has(name) && properties.has(name)) {
        values.set(name, undefined);
        const value = expand(properties.get(name)!, depth + 1);
        if (value.length <= MAX_VALUE_LENGTH) values.set(name, value);
      }
      return values.get(name) ?? whole;
    });
  };
  return expand;
}

function readPom(file: string, text: string): Pom | undefined {
  let root;
  try {
    root = parseXmlRoot(text) ?? undefined;
  } catch {
    // A POM in mid-edit still marks a module; its versions are unknown meanwhile.
  }
  const own = coordinatesOf(root);
  const parents = elementsOf(root, 'parent').map(coordinatesOf);
  const group = own.group || (parents[0]?.group ?? '');
  const properties = at(root, 'properties').flatMap((list) => elementsOf(list));
  return {
    file,
    group,
    artifact: own.artifact,
    parent: parents[0],
    properties: new Map([
      ['project.groupId', group],
      ...properties.map(({ name, text }) => [name, text.trim()] as const),
    ]),
    dependencies: at(root, 'dependencies', 'dependency')
      .filter((dependency) => textOf(dependency, 'scope') !== 'test')
      .map(coordinatesOf),
    managed: [
      ...parents,
      ...javaIn(text),
      ...at(root, 'dependencyManagement', 'dependencies', 'dependency').map(coordinatesOf),
    ],
  };
}

function at(root: XmlElement | undefined, ...path: string[]): XmlElement[] {
  return path.reduce((parents, name) => parents.flatMap((parent) => elementsOf(parent, name)), root ? [root] : []);
}

function textOf(parent: XmlElement | undefined, name: string): string {
  return elementsOf(parent, name)[0]?.text.trim() ?? '';
}

function coordinatesOf(element: XmlElement | undefined): Dependency {
  const version = textOf(element, 'version') || undefined;
  return { group: textOf(element, 'groupId'), artifact: textOf(element, 'artifactId'), version };
}
