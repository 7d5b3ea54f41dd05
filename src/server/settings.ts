import type { JarOptions } from './jar-follower';

/** The client's settings under `redisLens`. Users write them by hand, so they may hold anything. */
export interface Settings {
  rules?: unknown;
  readJars?: unknown;
  compareWith?: unknown;
  /** The Java extension's settings. */
  java?: { configuration?: { maven?: { userSettings?: unknown } } };
}

/** What `workspace/didChangeConfiguration` carries. */
export interface Sections {
  redisLens?: Settings;
  java?: Settings['java'];
}

export function jarOptionsIn(settings: Settings | undefined): JarOptions {
  const file = settings?.java?.configuration?.maven?.userSettings;
  return { isEnabled: settings?.readJars !== false, ...(typeof file === 'string' && { mavenSettings: file }) };
}
