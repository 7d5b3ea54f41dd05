// Writes small POMs, and repositories of them.
import { writeFiles } from './project-files';

/** A zip file with no entries. */
export const EMPTY_JAR = Buffer.from('PK\x05\x06'.padEnd(22, '\0'), 'latin1');

export const GROUP = 'test.lens';

export const tags = (values) =>
  Object.entries(values)
    .map(([name, value]) => (value === undefined ? '' : `<${name}>${value}</${name}>`))
    .join('');

/** A name is `artifact`, `artifact:version` or `group/artifact:version`. */
function partsOf(name) {
  const [, group = GROUP, artifact, version] = /^(?:(.+)\/)?([^:]+)(?::(.+))?$/.exec(name);
  return { group, artifact, version };
}

export function coordinates(name) {
  const { group, artifact, version } = partsOf(name);
  return tags({ groupId: group, artifactId: artifact, version });
}

/** Each is a name, and then such as `scope=test`, or `-b` to exclude b. */
export function needs(...dependencies) {
  const elements = dependencies.map((text) => {
    const [name, ...words] = text.split(' ');
    const fields = words.filter((word) => word.includes('=')).map((word) => word.split('='));
    const excluded = words.filter((word) => word.startsWith('-')).map((word) => coordinates(word.slice(1)));
    const exclusions = excluded.map((exclusion) => tags({ exclusion })).join('') || undefined;
    return tags({ dependency: coordinates(name) + tags({ ...Object.fromEntries(fields), exclusions }) });
  });
  return tags({ dependencies: elements.join('') });
}

export const manages = (...dependencies) => tags({ dependencyManagement: needs(...dependencies) });
export const imported = (name) => `${name} type=pom scope=import`;
export const parent = (name, relativePath = '') => tags({ parent: coordinates(name) + tags({ relativePath }) });
export const properties = (values) => tags({ properties: tags(values) });
export const modules = (...folders) => AS_POM + tags({ modules: folders.map((module) => tags({ module })).join('') });
export const AS_POM = tags({ packaging: 'pom' });

export const pomOf = (name, body = '') => tags({ project: tags({ modelVersion: '4.0.0' }) + coordinates(name) + body });

/** A file of an artifact, from the top of its repository. */
export function repositoryPath(name, ending = '.jar') {
  const { group, artifact, version } = partsOf(name);
  return `${group.replaceAll('.', '/')}/${artifact}/${version}/${artifact}-${version}${ending}`;
}

/** `libraries` gives the body of each POM by its name. Each has an empty jar. */
export function repositoryFiles(libraries) {
  const names = Object.keys(libraries);
  const folderOf = (name) => repositoryPath(name).split('/').slice(0, -2).join('/');
  const files = names.flatMap((name) => {
    const versions = names.filter((other) => folderOf(other) === folderOf(name)).map((one) => partsOf(one).version);
    const versioning = tags({ versions: versions.map((version) => tags({ version })).join('') });
    return [
      [repositoryPath(name, '.pom'), pomOf(name, libraries[name])],
      [repositoryPath(name), EMPTY_JAR],
      [`${folderOf(name)}/maven-metadata-local.xml`, tags({ metadata: tags({ versioning }) })],
    ];
  });
  return Object.fromEntries(files);
}

export const install = (repository, libraries) => writeFiles(repository, repositoryFiles(libraries));
