import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

const MINUTE = 60_000;

function project(name, test) {
  return { test: { name, hookTimeout: test.testTimeout, ...test } };
}

export default defineConfig(({ mode }) => ({
  test: {
    // The default leaves a core idle, and many tests mostly wait for a server or for the command line.
    maxWorkers: Math.min(availableParallelism() + 1, 8),
    projects: [
      project('unit', {
        include: ['test/**/*.test.ts'],
        exclude: ['test/e2e/**', 'test/install/**', 'test/spring/**'],
        globalSetup: 'test/support/build.ts',
        testTimeout: MINUTE,
        // No module keeps state, so the files of one worker can share what they import.
        isolate: false,
        restoreMocks: true,
      }),
      project('spring', {
        include: ['test/spring/*.test.ts'],
        env: { RECORD_FIXTURES: String(mode === 'record') },
        globalSetup: 'test/support/build.ts',
        testTimeout: 15 * MINUTE,
        fileParallelism: false,
      }),
      project('install', { include: ['test/install/*.test.ts'], testTimeout: 15 * MINUTE }),
      project('e2e', {
        include: ['test/e2e/*.test.ts'],
        testTimeout: 5 * MINUTE,
        expect: { poll: { timeout: MINUTE, interval: 200 } },
        fileParallelism: false,
      }),
    ],
  },
}));
