import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { freePort } from '../../scripts/lib/processes.mjs';
import { SAMPLE_CONFIGURATION } from '../../scripts/lib/sample-data.mjs';
import { openWorkbench } from '../../scripts/lib/browser-workbench.mjs';
import { screenshotAfterEach, textOf } from './checks';

let code, firstWindow;

// A clean profile and an empty folder: no Redis, and no source code.
beforeAll(async () => {
  code = await openWorkbench({ settings: { 'files.autoSave': 'off', 'workbench.startupEditor': 'welcomePage' } });
  firstWindow = code.page.url();
});
screenshotAfterEach(() => code);
afterAll(() => code?.close());

test('a workspace with no Java, Kotlin or Spring XML starts no language server', async () => {
  await code.showSidebar();
  await code.page.getByText('No Redis template, cache or codec').waitFor();
  expect(code.isLanguageServerRunning()).toBe(false);
});

test('the palette offers only what works without a connection', async () => {
  await code.page.locator('.command-center-center').click();
  await code.quickInputBox.fill('>Redis Lens: ');
  await expect
    .poll(() => code.quickInput.locator('.label-name', { hasText: /^Redis Lens: / }).allInnerTexts())
    .toEqual(
      [
        'Add Connection…',
        'Decode Selection or Clipboard',
        'Explain Exception',
        'Open RDB File…',
        'Open Sample',
        'Open Snapshot…',
      ].map((title) => `Redis Lens: ${title}`),
    );
  await code.quickInputBox.press('Escape');
});

test("a workspace's first source file is analyzed without being opened", async () => {
  const bean = '<bean id="legacy" class="org.springframework.data.redis.core.RedisTemplate"/>';
  writeFileSync(
    join(code.workspace, 'redis.xml'),
    `<beans xmlns="http://www.springframework.org/schema/beans">${bean}</beans>`,
  );
  await code.row('legacy').waitFor();
});

test("the walkthrough's sample shows the tree, a lens, the inspector and an audit", async () => {
  // A connection of the user's that has the sample's name must not stand in for it.
  const namesake = { version: 1, name: 'Sample shop', nodes: [`127.0.0.1:${await freePort()}`] };
  await code.changeSettings({ 'redisLens.connections': [namesake] });

  await code.runCommand('Welcome: Open Walkthrough');
  await code.quickInput.locator('input[placeholder*="walkthrough"]').waitFor();
  await code.pick('Get Started with Redis Serialization Lens');
  const button = code.page.locator('.getting-started-step').getByRole('button', { name: 'Open Sample' });
  await button.waitFor();
  await code.screenshot('sample/walkthrough.png');
  await code.followNewWindow(() => button.click());

  await code.lens('key JDK (default) = value JDK (default)').waitFor();
  expect(await code.page.locator('.tab', { hasText: 'Welcome' }).count()).toBe(0);
  await code.screenshot('sample/first-sight.png');
  await code.notification('cannot find it with another').getByRole('button', { name: 'Audit All Keys' }).click();
  const audit = await code.webview('[data-page=audit]');
  await audit.getByText('shadowed-key').waitFor();
  expect(await audit.getByText('Delete…').count()).toBe(0);

  await code.page.locator('.tab', { hasText: 'RedisConfig.java' }).click();
  await code.lens('key String ≠ value JDK (default)').waitFor();
  const inspector = await code.webview('h1:text-is("vc:501382")');
  await textOf(inspector.locator('.read-by')).toMatch(/stringRedisTemplate gets null/);
  await textOf(inspector.locator('.facts')).toMatch(/TTL .* when saved/);
  await code.row('vc').waitFor();
});

test('the walkthrough has ticked what was done before it was opened', async () => {
  await code.runCommand('Welcome: Open Walkthrough');
  await code.quickInput.locator('input[placeholder*="walkthrough"]').waitFor();
  await code.pick('Get Started with Redis Serialization Lens');
  const ticked = code.page.locator('.getting-started-step:has(.codicon.complete) .step-title');
  await expect
    .poll(() => ticked.allInnerTexts())
    .toEqual(['Open the sample shop', 'Inspect a key', 'Audit a database']);
});

test("a second Open Sample asks before it deletes the user's edits", async () => {
  const file = join(new URL(code.page.url()).searchParams.get('folder'), SAMPLE_CONFIGURATION);
  const original = readFileSync(file, 'utf8');
  writeFileSync(file, `${original}// Mine.`);
  await code.page.goto(firstWindow);
  await code.showSidebar();
  for (const [answer, expected] of [
    ['Keep My Changes', `${original}// Mine.`],
    ['Reset the Sample', original],
  ]) {
    await code.runCommand('Redis Lens: Open Sample');
    const button = code.page.locator('.monaco-dialog-box').getByRole('button', { name: answer });
    await button.waitFor();
    await code.screenshot('sample/second-time.png');
    const [sample] = await Promise.all([code.page.context().waitForEvent('page'), button.click()]);
    await sample.close();
    expect(readFileSync(file, 'utf8')).toBe(expected);
  }
});
