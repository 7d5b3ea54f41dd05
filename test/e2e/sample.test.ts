import { afterAll, beforeAll, expect, test } from 'vitest';
import { openWorkbench } from '../../scripts/lib/workbench.mjs';
import { screenshotAfterEach, textOf } from './checks';

let code;

// A clean profile and an empty folder: no Redis, and no source code.
beforeAll(async () => {
  code = await openWorkbench();
});
screenshotAfterEach(() => code);
afterAll(() => code?.close());

test('a workspace with no Java, Kotlin or Spring XML starts no language server', async () => {
  await code.showSidebar();
  await code.page.getByText('No Redis template, cache or codec').waitFor();
  expect(code.isLanguageServerRunning()).toBe(false);
});

test("the walkthrough's sample shows the tree, a lens, the inspector and an audit", async () => {
  await code.runCommand('Welcome: Open Walkthrough');
  await code.quickInput.locator('input[placeholder*="walkthrough"]').waitFor();
  await code.pick('Get Started with Redis Serialization Lens');
  const button = code.page.locator('.getting-started-step').getByRole('button', { name: 'Open Sample' });
  await button.waitFor();
  await code.screenshot('sample/walkthrough.png');
  await code.followNewWindow(() => button.click());

  await code.lens('key String ≠ value JDK (default)').waitFor();
  expect(code.isLanguageServerRunning()).toBe(true);
  const inspector = await code.inspect('vc', '501382');
  await textOf(inspector.locator('.read-by')).toMatch(/stringRedisTemplate gets null/);
  await textOf(inspector.locator('.facts')).toMatch(/TTL .* when taken/);
  await code.runCommand('Redis Lens: Audit');
  await (await code.webview('[data-page=audit]')).getByText('shadowed-key').waitFor();
});
