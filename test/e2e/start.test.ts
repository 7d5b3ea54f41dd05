import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { findDesktop } from '../../scripts/lib/desktop.mjs';
import { run, waitForOutput } from '../../scripts/lib/processes.mjs';
import { openBrowserPage } from '../../scripts/lib/browser-workbench.mjs';
import { Workbench } from '../../scripts/lib/workbench.mjs';

const processesNaming = (...texts) =>
  run('ps', ['-e', '-ww', '-o', 'args'], { stdio: 'pipe', encoding: 'utf8' })
    .stdout.split('\n')
    .filter((line) => texts.some((text) => line.includes(text)));

// With desktop VS Code on the path, it would open a window that we cannot drive.
test.skipIf(findDesktop())('npm start serves the sample behind a password, and Ctrl-C leaves nothing', async () => {
  const start = spawn(process.execPath, ['scripts/start.mjs']);
  onTestFinished(() => start.kill('SIGINT'));
  let output = '';
  start.stdout.on('data', (chunk) => (output += chunk));
  await waitForOutput(start, /Ctrl-C/);
  const [, url, password, redis] = /Open +(\S+)\nPassword +(\S+)\nData +redis:\/\/(\S+)/.exec(output);
  const folder = dirname(new URL(url).searchParams.get('folder'));

  const { browser, page } = await openBrowserPage();
  onTestFinished(() => browser.close());
  await page.goto(url);
  await page.locator('input[type=password]').fill(password);
  await page.keyboard.press('Enter');
  const code = new Workbench(page, {});
  await code.row('vc').waitFor();
  await code.lens('key String ≠ value JDK (default)').waitFor();
  expect(processesNaming(redis)).toHaveLength(1);

  start.kill('SIGINT');
  await once(start, 'exit');
  await expect.poll(() => processesNaming(folder, redis)).toEqual([]);
  expect(existsSync(folder)).toBe(false);
});
