// What Maven puts on the class path of `app`. test/spring/class-path.test.ts has Maven itself confirm each case.
import {
  AS_POM,
  coordinates,
  EMPTY_JAR,
  GROUP,
  imported,
  manages,
  needs,
  parent,
  pomOf,
  properties,
  repositoryFiles,
  repositoryPath,
  tags,
} from '../../support/maven-repository';
import { writeFiles } from '../../support/project-files';

/** Every case has these, with no dependencies unless it gives them some. */
const PLAIN = Object.fromEntries([...'abcd'].flatMap((name) => [1, 2, 3].map((version) => [`${name}:${version}`, ''])));

const profile = (id, activation, body) => tags({ profile: tags({ id, activation }) + body });
const profiles = (...list) => tags({ profiles: list.join('') });
const BY_DEFAULT = tags({ activeByDefault: true });
const movedTo = (name) => tags({ distributionManagement: tags({ relocation: coordinates(name) }) });
const child = (artifactId, body) => tags({ project: tags({ modelVersion: '4.0.0', artifactId }) + body });

/** `app` is the body of that module's POM, `workspace` has whole POMs by folder, and `published` is the repository. */
export const MAVEN_CASES = {
  'the nearest version wins, and not the highest': {
    app: needs('a:1', 'b:1'),
    published: { 'a:1': needs('c:1'), 'c:1': needs('d:3'), 'b:1': needs('d:1') },
    expected: 'a:1 c:1 b:1 d:1',
  },
  'of two that are equally near, the first wins': {
    app: needs('a:1', 'b:1'),
    published: { 'a:1': needs('c:1'), 'b:1': needs('c:2'), 'c:2': needs('d:1') },
    expected: 'a:1 c:1 b:1',
  },
  "a direct dependency wins over a starter's": {
    app: needs('a:1', 'b:1'),
    published: { 'a:1': needs('b:2') },
    expected: 'a:1 b:1',
  },
  'of two declarations in one POM, the last wins': { app: needs('a:1', 'b:1', 'a:2'), expected: 'a:2 b:1' },
  'management wins over what a library asks for, but not over a direct version': {
    app: manages('a:2', 'b:1', 'c:3') + needs('a:1', 'c'),
    published: { 'a:1': needs('b:2') },
    expected: 'a:1 b:1 c:3',
  },
  "a library's management reaches only its own dependencies": {
    app: needs('a:1'),
    published: { 'a:1': manages('b:2', 'c:2') + needs('b'), 'b:2': needs('c:1') },
    expected: 'a:1 b:2 c:1',
  },
  'a property overrides that of a published parent': {
    app: parent('base:1') + properties({ v: 3 }) + needs('a'),
    published: { 'base:1': AS_POM + properties({ v: 1 }) + manages('a:${v}') + needs('b:${v}') },
    expected: 'a:3 b:3',
  },
  'a property does not reach into a BOM': {
    app: properties({ v: 3 }) + manages(imported('bom:1')) + needs('a'),
    published: { 'bom:1': AS_POM + properties({ v: 1 }) + manages('a:${v}') },
    expected: 'a:1',
  },
  "the first BOM wins, and the parent's management wins over both": {
    app: parent('base:1') + manages(imported('bom:1'), imported('other:1')) + needs('a', 'b', 'c'),
    published: {
      'base:1': AS_POM + manages('a:3'),
      'bom:1': AS_POM + manages('a:1', 'b:1'),
      'other:1': AS_POM + manages('b:2', imported('inner:1')),
      'inner:1': AS_POM + manages('c:2'),
    },
    expected: 'a:3 b:1 c:2',
  },
  'a library passes on nothing that is optional, provided or for tests': {
    app: needs('a:1'),
    published: {
      'a:1': needs('b:1 optional=true', 'c:1 scope=provided', 'd:1 scope=test', 'e:1 scope=runtime'),
      'e:1': '',
    },
    expected: 'a:1 e:1',
  },
  'the module keeps its own optional and provided libraries': {
    app: needs('a:1 optional=true', 'b:1 scope=provided', 'c:1 scope=test'),
    published: { 'b:1': needs('d:1') },
    expected: 'a:1 b:1 d:1',
  },
  'a library for tests can settle the version of another': {
    app: needs('a:1 scope=test', 'b:1'),
    published: { 'a:1': needs('c:2'), 'b:1': needs('c:1'), 'c:2': needs('d:1') },
    expected: 'c:2 d:1 b:1',
  },
  'a scope that the module declares or manages is final': {
    app: manages('c:1 scope=test') + needs('a:1', 'b:1 scope=test'),
    published: { 'a:1': needs('b:1', 'c:1') },
    expected: 'a:1',
  },
  'an exclusion holds all the way down, but only on its own path': {
    app: needs('a:1 -c -d', 'b:1'),
    published: { 'a:1': needs('e:1'), 'e:1': needs('c:1', 'd:1'), 'b:1': needs('f:1'), 'f:1': needs('d:2') },
    expected: 'a:1 e:1 b:1 f:1 d:2',
  },
  'exclusions may have wildcards, and may be managed': {
    app: manages('c:1 -d') + needs('a:1 -*/*', 'b:1'),
    published: { 'a:1': needs('d:2'), 'b:1': needs('c:1'), 'c:1': needs('d:1') },
    expected: 'a:1 b:1 c:1',
  },
  'a dependency on a POM brings its dependencies': {
    app: needs('set:1 type=pom'),
    published: { 'set:1': AS_POM + needs('a:1') },
    expected: 'a:1',
  },
  'a classifier is another library': {
    app: needs('a:1', 'a:2 classifier=linux'),
    classified: ['a:2'],
    expected: 'a:1 a:2',
  },
  'a relocation leads to the new name': {
    app: needs('old:1', 'b:1'),
    published: { 'old:1': movedTo('a:2'), 'a:2': needs('c:1'), 'b:1': needs('a:1') },
    expected: 'a:2 c:1 b:1',
  },
  'a range takes the highest version in it': {
    app: needs('a:[1,3)', 'b:(,1],[3,)', 'e:[1.0,2.0)'),
    published: { 'e:1.9': '', 'e:1.10-rc1': '', 'e:1.10': '', 'e:2.0': '' },
    expected: 'a:2 b:3 e:1.10',
  },
  'a range that is further away still binds': {
    app: needs('b:1', 'a:1'),
    published: { 'b:1': needs('a:[2,3)') },
    expected: 'b:1 a:2',
  },
  'a parent may have a range': {
    app: parent('base:[1,3)'),
    published: Object.fromEntries([1, 2, 3].map((version) => [`base:${version}`, AS_POM + needs(`a:${version}`)])),
    expected: 'a:2',
  },
  'libraries may need each other': {
    app: needs('a:1'),
    published: { 'a:1': needs('b:1'), 'b:1': needs('a:2') },
    expected: 'a:1 b:1',
  },
  'a profile may be active by default': {
    app:
      properties({ v: 1 }) +
      needs('a:${v}') +
      profiles(profile('on', BY_DEFAULT, properties({ v: 2 }) + needs('b:1')), profile('off', undefined, needs('c:1'))),
    expected: 'a:2 b:1',
  },
  'another active profile turns the default one off': {
    app: profiles(
      profile('default', BY_DEFAULT, needs('a:1')),
      profile('unset', tags({ property: tags({ name: '!no.such.property' }) }), needs('b:1')),
      profile('file', tags({ file: tags({ exists: '${basedir}/pom.xml' }) }), needs('c:1')),
      profile('no-file', tags({ file: tags({ exists: 'absent' }) }), needs('d:1')),
    ),
    expected: 'b:1 c:1',
  },
  'a module of the workspace gives its dependencies, and is not taken from the repository': {
    workspace: {
      root: pomOf('root:${revision}', AS_POM + properties({ revision: 7 }) + manages('core:${project.version}')),
      core: child('core', parent('root:${revision}', '../root') + needs('a:1', 'b:1 optional=true')),
      app: child('app', parent('root:${revision}', '../root/pom.xml') + needs('core')),
    },
    published: { 'core:7': needs('a:2') },
    expected: 'a:1',
  },
  'another version of a module comes from the repository': {
    app: needs('core:1'),
    workspace: { core: pomOf('core:2', needs('a:2')) },
    published: { 'core:1': needs('a:1') },
    expected: 'core:1 a:1',
  },
  'a BOM may be a module of the workspace': {
    app: manages(imported('bom:1')) + needs('a'),
    workspace: { bom: pomOf('bom:1', AS_POM + manages('a:3')) },
    expected: 'a:3',
  },
};

/** Gives the case a group of its own, so that all can share a repository. Returns the folders of its modules. */
export function writeCase({ app, workspace, published, classified = [] }, name, root, repository) {
  const regrouped = (files) =>
    Object.fromEntries(
      Object.entries(files).map(([path, content]) => [
        path.replace(GROUP.replace('.', '/'), `$&/${name}`),
        typeof content === 'string' ? content.replaceAll(GROUP, `$&.${name}`) : content,
      ]),
    );
  const others = Object.fromEntries(classified.map((one) => [repositoryPath(one, '-linux.jar'), EMPTY_JAR]));
  writeFiles(repository, regrouped({ ...repositoryFiles({ ...PLAIN, ...published }), ...others }));
  const poms = Object.entries({ app: pomOf('app:1', app), ...workspace });
  writeFiles(root, regrouped(Object.fromEntries(poms.map(([folder, text]) => [`${name}/${folder}/pom.xml`, text]))));
  return poms.map(([folder]) => `${name}/${folder}`);
}
