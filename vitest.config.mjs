import { readFileSync, readdirSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import { SLOWDOWN } from './scripts/lib/processes.mjs';

const MINUTE = 60_000;

function project(name, test) {
  return { test: { name, hookTimeout: test.testTimeout, ...test } };
}

/** No test reads this machine's jars, or writes to its cache. */
const SCRATCH = fileURLToPath(new URL('.cache/test-home', import.meta.url));
const OWN_CACHE = { REDIS_LENS_CACHE: join(SCRATCH, 'cache') };
const NO_LIBRARIES = { REDIS_LENS_MAVEN_REPOSITORY: join(SCRATCH, 'maven'), GRADLE_USER_HOME: join(SCRATCH, 'gradle') };

// Tests expect English, whatever the machine's locale.
process.env.REDIS_LENS_LANG = 'en';

const UNIT = {
  env: { ...OWN_CACHE, ...NO_LIBRARIES },
  globalSetup: 'test/support/build.ts',
  testTimeout: MINUTE,
  // No module keeps state, so the files of one worker can share what they import.
  isolate: false,
  restoreMocks: true,
};

/** The command-line tests that start a server. */
function cliTestsWithServer() {
  const folder = new URL('test/cli/', import.meta.url);
  return readdirSync(folder)
    .filter((name) => name.endsWith('.test.ts'))
    .filter((name) => /support\/(servers|shop|repair)'/.test(readFileSync(new URL(name, folder), 'utf8')))
    .map((name) => `test/cli/${name}`);
}

export default defineConfig(({ mode }) => ({
  test: {
    // The default leaves a core idle, and many tests mostly wait for a server or for the command line.
    maxWorkers: Math.min(availableParallelism() + 1, 8),
    projects: [
      project('unit', {
        include: ['test/**/*.test.ts'],
        exclude: ['test/{desktop,e2e,install,spring,windows}/**'],
        ...UNIT,
      }),
      // The part of `unit` that scripts/test-servers.mjs repeats on other servers.
      project('servers', {
        include: ['test/{redis,repair,snapshot,rdb,examine}/**/*.test.ts', ...cliTestsWithServer()],
        ...UNIT,
      }),
      project('spring', {
        include: ['test/spring/*.test.ts'],
        env: { ...OWN_CACHE, RECORD_FIXTURES: String(mode === 'record') },
        globalSetup: 'test/support/build.ts',
        testTimeout: 15 * MINUTE,
        fileParallelism: false,
      }),
      project('install', { include: ['test/install/*.test.ts'], env: OWN_CACHE, testTimeout: 15 * MINUTE }),
      project('windows', {
        include: ['test/windows/*.test.ts'],
        globalSetup: 'test/support/build.ts',
        testTimeout: 3 * MINUTE,
      }),
      project('e2e', {
        include: ['test/{desktop,e2e}/*.test.ts'],
        env: { ...OWN_CACHE, ...NO_LIBRARIES },
        testTimeout: 5 * MINUTE * SLOWDOWN,
        expect: { poll: { timeout: MINUTE * SLOWDOWN, interval: 200 } },
        fileParallelism: false,
      }),
    ],
  },
}));
