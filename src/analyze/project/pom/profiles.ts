import type { Activation, Profile } from './read-pom';
import { isInRange, isRange } from './versions';

/** How Maven would be started. */
export interface Invocation {
  /** From `-D`. They win over the POM's own properties. */
  userProperties: ReadonlyMap<string, string>;
  /** From `-P` and from the settings. `!id` turns a profile off. */
  profileIds: readonly string[];
  /** The profiles of the settings that are active. */
  settingsProfiles: readonly Profile[];
  /** Such as `java.version`, `os.name` and `env.HOME`. Undefined if it is not set, or not known. */
  systemProperty(name: string): string | undefined;
  /** Undefined if it is not known. */
  exists(path: string): boolean | undefined;
}

export const PLAIN_INVOCATION: Invocation = {
  userProperties: new Map(),
  profileIds: [],
  settingsProfiles: [],
  systemProperty: () => undefined,
  exists: () => undefined,
};

/** `unknown` are those that depend on something that we cannot see. They are taken as not active. */
export function activeProfiles(
  profiles: readonly Profile[],
  invocation: Invocation,
): { active: Profile[]; unknown: Profile[] } {
  const { profileIds } = invocation;
  const allowed = profiles.filter(({ id }) => !profileIds.includes(`!${id}`) && !profileIds.includes(`-${id}`));
  const answers = allowed.map(({ id, activation }) => profileIds.includes(id) || isActivated(activation, invocation));
  const active = allowed.filter((_, index) => answers[index]);
  return {
    active: active.length > 0 ? active : allowed.filter(({ activation }) => activation.byDefault),
    unknown: allowed.filter((_, index) => answers[index] === undefined),
  };
}

function isActivated({ jdk, os, property, file }: Activation, invocation: Invocation): boolean | undefined {
  const answers = [
    ...(jdk ? [matchesJdk(jdk, invocation.systemProperty('java.version'))] : []),
    ...(os ? [matchesOs(os, invocation)] : []),
    ...(property ? [matchesProperty(property, invocation)] : []),
    ...(file ? [matchesFile(file, invocation)] : []),
  ];
  if (answers.length === 0 || answers.includes(false)) return false;
  return answers.includes(undefined) ? undefined : true;
}

/** A `!` before the wanted text turns the answer round. */
function matches(wanted: string, test: (text: string) => boolean): boolean {
  return wanted.startsWith('!') ? !test(wanted.slice(1)) : test(wanted);
}

function matchesJdk(wanted: string, version: string | undefined): boolean | undefined {
  if (version === undefined) return undefined;
  // Maven lets the closing bracket be left out, as in `[9,`.
  if (isRange(wanted)) return isInRange(version.replace(/_.*/, ''), wanted.replace(/,\s*$/, ',)'));
  return matches(wanted, (prefix) => version.startsWith(prefix));
}

function matchesOs(os: NonNullable<Activation['os']>, invocation: Invocation): boolean | undefined {
  const [name, arch] = ['os.name', 'os.arch'].map((key) => invocation.systemProperty(key)?.toLowerCase());
  if (name === undefined) return undefined;
  const isOfFamily = (family: string): boolean => (family === 'unix' ? name !== 'windows' : name.includes(family));
  const tests: [string, (text: string) => boolean][] = [
    [os.family, isOfFamily],
    [os.name, (text) => text === name],
    [os.arch, (text) => text === arch],
  ];
  if (tests.some(([wanted, test]) => wanted && !matches(wanted.toLowerCase(), test))) return false;
  return os.version ? undefined : tests.some(([wanted]) => wanted);
}

function matchesProperty({ name, value }: NonNullable<Activation['property']>, invocation: Invocation): boolean {
  const valueOf = (key: string): string | undefined =>
    invocation.userProperties.get(key) ?? invocation.systemProperty(key);
  if (!value) return matches(name, (key) => !!valueOf(key));
  return matches(value, (text) => text === valueOf(name.replace(/^!/, '')));
}

function matchesFile(
  { exists, missing }: NonNullable<Activation['file']>,
  invocation: Invocation,
): boolean | undefined {
  if (!exists && !missing) return false;
  const isThere = invocation.exists(exists || missing);
  return isThere === undefined ? undefined : isThere === !!exists;
}
