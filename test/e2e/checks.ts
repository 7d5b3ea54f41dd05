import { basename } from 'node:path';
import { afterEach, expect } from 'vitest';

export const textOf = (locator) => expect.poll(() => locator.innerText());

const SHOWN = {
  focus: ':focus',
  tabs: '.tab.active',
  lenses: '.codelens-decoration',
  picker: '.quick-input-widget:visible',
  messages: '.notification-toast, .monaco-dialog-box',
};

/** Leaves a picture of each test's end in .cache/screenshots/. CI keeps only its log, so a failure is also described. */
export function screenshotAfterEach(workbench) {
  afterEach(async ({ task }) => {
    const code = workbench();
    await code?.screenshot(
      `${basename(task.file.name, '.test.ts')}/${task.name.slice(0, 40).replace(/\W+/g, '-')}.png`,
    );
    for (const [name, selector] of code && task.result?.state === 'fail' ? Object.entries(SHOWN) : []) {
      const texts = await code.page
        .locator(selector)
        .evaluateAll((all) => all.map((one) => (one.textContent || one.className).slice(0, 200)));
      console.error(`At the failure, ${name}: ${JSON.stringify(texts)}`);
    }
  });
}
