// Where Maven keeps its artifacts, and the options that it would be started with.
import { delimiter, dirname, join, resolve } from 'node:path';
import { expanderOf } from '../../../analyze/project/pom/placeholders';
import { activeProfiles, type Invocation } from '../../../analyze/project/pom/profiles';
import { at, profilesOf, rootOf, textOf } from '../../../analyze/project/pom/read-pom';
import type { Disk } from '../disk';

/** It names the local repository, and stands in place of the machine's `settings.xml` files. */
export const REPOSITORY_VARIABLE = 'REDIS_LENS_MAVEN_REPOSITORY';

const OS_NAMES: Partial<Record<string, string>> = { linux: 'Linux', darwin: 'Mac OS X', win32: 'Windows' };
const OPTION = /(?:^|\s)(?:(-D|-P|-s|-gs)\s*|(--[a-z-]+)[=\s]\s*)((?:"[^"]*"|'[^']*'|[^\s"'])+)/g;
const SHORT_NAMES: Partial<Record<string, string>> = {
  '--define': '-D',
  '--activate-profiles': '-P',
  '--settings': '-s',
  '--global-settings': '-gs',
};

export interface MavenSettings {
  repository: string;
  invocation: Invocation;
}

/** As if Maven were given `-s`. */
export function withSettingsFile(environment: NodeJS.ProcessEnv, file: string | undefined): NodeJS.ProcessEnv {
  if (!file) return environment;
  // A copy would lose that Windows ignores the case of a variable's name.
  const options = { value: `${environment.MAVEN_ARGS ?? ''} -s "${file}"` };
  return Object.create(environment, { MAVEN_ARGS: options }) as NodeJS.ProcessEnv;
}

/** The nearest folder, from `directory` up, that has a `.mvn` folder. */
export function configuredFolderOf(directory: string, disk: Disk): string | undefined {
  if (disk.exists(join(directory, '.mvn'))) return directory;
  return dirname(directory) === directory ? undefined : configuredFolderOf(dirname(directory), disk);
}

export function mavenSettings(directory: string, disk: Disk): MavenSettings {
  const base = configuredFolderOf(directory, disk) ?? directory;
  const configured = (name: string): string | undefined => disk.text(join(base, '.mvn', name));
  const options = optionsIn(configured('maven.config'), disk.variable('MAVEN_ARGS'));
  const userProperties = propertiesIn(options('-D'));
  const jvmProperties = propertiesIn(optionsIn(configured('jvm.config'), disk.variable('MAVEN_OPTS'))('-D'));
  const systemProperty = (name: string): string | undefined =>
    jvmProperties.get(name) ?? (name === 'maven.multiModuleProjectDirectory' ? base : machineProperty(name, disk));
  const property = (name: string): string | undefined => userProperties.get(name) ?? systemProperty(name);
  const expand = expanderOf(property);
  const pathOf = (text: string): string =>
    resolve(
      base,
      expand(text).replace(/^~(?=[\\/])/, () => disk.home()),
    );

  const override = disk.variable(REPOSITORY_VARIABLE);
  const files = [
    options('-s').at(-1) ?? (override ? undefined : join(disk.home(), '.m2', 'settings.xml')),
    options('-gs').at(-1) ?? (override ? undefined : globalSettingsFile(disk)),
  ];
  const settings = files.map((file) => rootOf((file && disk.text(pathOf(file))) ?? ''));
  const invocation: Invocation = {
    userProperties,
    profileIds: [
      ...options('-P').flatMap((list) => list.split(',').map((id) => id.replace(/^[+?]/, ''))),
      ...settings.flatMap((root) => at(root, 'activeProfiles', 'activeProfile').map(({ text }) => text.trim())),
    ],
    settingsProfiles: [],
    systemProperty,
    exists: (path) => disk.exists(path),
  };
  // Unlike in a POM, a profile that is active by default stays so beside others.
  const settingsProfiles = settings
    .toReversed()
    .flatMap(profilesOf)
    .flatMap((profile) => activeProfiles([profile], invocation).active);
  const chosen = property('maven.repo.local') ?? settings.map((root) => textOf(root, 'localRepository')).find(Boolean);
  return {
    repository: override ? resolve(override) : chosen ? pathOf(chosen) : join(disk.home(), '.m2', 'repository'),
    invocation: { ...invocation, settingsProfiles },
  };
}

/** The values of each option on some command lines, by the option's short name. */
function optionsIn(...commandLines: (string | undefined)[]): (name: string) => string[] {
  const text = commandLines.join('\n').replace(/^#.*/gm, '');
  const found = [...text.replace(/(?<!\S)--[a-z-]+(?=\s+-)/g, '').matchAll(OPTION)];
  return (name) =>
    found
      .filter(([, short, long = '']) => (short ?? SHORT_NAMES[long]) === name)
      .map(([, , , value = '']) => value.replace(/["']/g, ''));
}

function propertiesIn(definitions: string[]): Map<string, string> {
  return new Map(
    definitions.map((definition) => {
      const [name = '', ...value] = definition.split('=');
      return [name, value.length > 0 ? value.join('=') : 'true'];
    }),
  );
}

function machineProperty(name: string, disk: Disk): string | undefined {
  if (name.startsWith('env.')) return disk.variable(name.slice('env.'.length));
  if (name === 'user.home') return disk.home();
  if (name === 'os.name') return OS_NAMES[process.platform];
  if (name === 'os.arch') return architecture();
  if (name !== 'java.home' && name !== 'java.version') return undefined;
  const home = disk.variable('JAVA_HOME') ?? installationOf('java', disk);
  if (!home || name === 'java.home') return home;
  return /^JAVA_VERSION="(.+)"/m.exec(disk.text(join(home, 'release')) ?? '')?.[1];
}

/** As Java names it. */
function architecture(): string {
  if (process.arch === 'x64') return process.platform === 'darwin' ? 'x86_64' : 'amd64';
  return process.arch === 'arm64' ? 'aarch64' : process.arch;
}

function globalSettingsFile(disk: Disk): string | undefined {
  const homes = [installationOf('mvn', disk), disk.variable('MAVEN_HOME'), disk.variable('M2_HOME')];
  // Homebrew keeps the installation in libexec.
  const folders = homes.flatMap((home) => (home ? [home, join(home, 'libexec')] : []));
  return folders.map((folder) => join(folder, 'conf', 'settings.xml')).find((file) => disk.exists(file));
}

/** The folder above the `bin` that holds a program on the PATH. The program is not run. */
function installationOf(program: string, disk: Disk): string | undefined {
  const names = process.platform === 'win32' ? [`${program}.exe`, `${program}.cmd`] : [program];
  for (const folder of disk.variable('PATH')?.split(delimiter) ?? []) {
    const file = names.map((name) => disk.target(join(folder, name))).find(Boolean);
    if (file) return dirname(dirname(file));
  }
  return undefined;
}
