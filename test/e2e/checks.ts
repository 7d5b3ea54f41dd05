import { basename } from 'node:path';
import { afterEach, expect } from 'vitest';

export const textOf = (locator) => expect.poll(() => locator.innerText());

/** Leaves a picture of each test's end in .cache/screenshots/, to look at or to see why it failed. */
export function screenshotAfterEach(workbench) {
  afterEach(({ task }) =>
    workbench()?.screenshot(
      `${basename(task.file.name, '.test.ts')}/${task.name.slice(0, 40).replace(/\W+/g, '-')}.png`,
    ),
  );
}
