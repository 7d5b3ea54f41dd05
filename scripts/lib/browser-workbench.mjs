// VS Code as code-server serves it, in Chromium.
import { writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { chromium } from 'playwright-core';
import { startCodeServer } from './code-server.mjs';
import { BROWSERS } from './prerequisites.mjs';
import { findOnPath } from './processes.mjs';
import { createProfile } from './profile.mjs';
import { VSIX } from './vsix.mjs';
import { PATIENCE_MS, TEST_PREFERENCES, Workbench } from './workbench.mjs';

/** A page in a browser that can reach this machine only. */
export async function openBrowserPage(viewport = { width: 1440, height: 900 }) {
  const browser = await chromium.launch({
    executablePath: findOnPath(...BROWSERS),
    args: ['--disable-gpu', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost'],
  });
  const context = await browser.newContext({ viewport, permissions: ['clipboard-read', 'clipboard-write'] });
  context.setDefaultTimeout(PATIENCE_MS);
  return { browser, page: await context.newPage() };
}

/**
 * VS Code takes a display language only if a language pack offers it. This pack translates nothing, so VS Code's own
 * texts stay English while extensions get the language.
 */
function setDisplayLanguage(profile, locale) {
  const write = (file, contents) => writeFileSync(join(profile, file), JSON.stringify(contents));
  write('language-pack.json', { contents: {} });
  const translations = { vscode: join(profile, 'language-pack.json') };
  const extensions = [{ extensionIdentifier: { id: 'test.language-pack' }, version: '1.0.0' }];
  write('languagepacks.json', { [locale]: { hash: 'empty', extensions, translations, label: locale } });
  write('User/argv.json', { locale });
}

/** Opens real VS Code, with the packaged extension installed, on a copy of `workspace`. */
export async function openWorkbench({ workspace, file, settings, env, viewport, locale } = {}) {
  const files = createProfile({ workspace, settings: { ...TEST_PREFERENCES, ...settings } });
  let server, browser, page;
  const close = async () => {
    await browser?.close();
    server?.stop();
    files.remove();
  };
  try {
    server = await startCodeServer({ profile: files.profile, vsix: VSIX, env });
    // After the install, which writes the list of language packs anew.
    if (locale) setDisplayLanguage(files.profile, locale);
    ({ browser, page } = await openBrowserPage(viewport));
    await page.goto(server.urlOf(files.workspace, file && join(files.workspace, file)));
    await page.locator('.monaco-workbench .activitybar').waitFor();
    if (file) {
      await page
        .locator(`.monaco-editor[data-uri$="${basename(file)}"] .view-line`)
        .first()
        .waitFor();
    }
  } catch (error) {
    await close();
    throw error;
  }
  return new Workbench(page, files, close);
}
