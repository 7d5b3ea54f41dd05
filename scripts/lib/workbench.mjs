import { mkdirSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { errors } from 'playwright-core';
import { ROOT, run, SLOWDOWN } from './processes.mjs';

export const THEMES = {
  dark: { name: 'Dark Modern', className: 'vs-dark', webviewClass: 'vscode-dark' },
  light: { name: 'Light Modern', className: 'vs', webviewClass: 'vscode-light' },
  contrast: { name: 'Dark High Contrast', className: 'hc-black', webviewClass: 'vscode-high-contrast' },
};

export const TEST_PREFERENCES = {
  'workbench.colorTheme': `${process.env.E2E_VSCODE === 'oldest' ? 'Default ' : ''}${THEMES.dark.name}`,
  'workbench.hover.delay': 600_000,
  'workbench.editor.useModal': 'off',
  // Editors and webviews take the focus whenever they finish loading, which would close the palette.
  'workbench.quickOpen.closeOnFocusLost': false,
  // A picker that is fading out still matches its locators.
  'workbench.reduceMotion': 'on',
};

export const PATIENCE_MS = 60_000 * SLOWDOWN;
const ATTEMPT_MS = 5000 * SLOWDOWN;

/** What a user does in VS Code, by name. */
export class Workbench {
  constructor(page, { workspace, profile, settingsFile }, close) {
    Object.assign(this, { page, workspace, profile, settingsFile, close });
  }

  get quickInput() {
    return this.page.locator('.quick-input-widget');
  }

  get quickInputBox() {
    return this.quickInput.locator('.quick-input-box input');
  }

  /** Goes on in the window that `action` opens. */
  async followNewWindow(action) {
    const [page] = await Promise.all([this.page.context().waitForEvent('page'), action()]);
    await this.page.close();
    this.page = page;
  }

  isLanguageServerRunning() {
    const processes = run('ps', ['-e', '-ww', '-o', 'args'], { stdio: 'pipe', encoding: 'utf8' }).stdout.split('\n');
    return processes.some((line) => line.includes(this.profile) && line.includes('dist/server.js'));
  }

  /** Applies a quick fix at the cursor. */
  async quickFix(title) {
    const fix = this.page.locator('.action-widget .monaco-list-row.focused', { hasText: title });
    await this.#untilDone(async () => {
      await this.page
        .locator('.editor-group-container.active :is(.native-edit-context, textarea.inputarea)')
        .first()
        .press('Control+.');
      await fix.waitFor({ timeout: ATTEMPT_MS });
    });
    await this.page.keyboard.press('Enter');
  }

  /** A menu closes when the focus moves, and a tree that is being refreshed drops clicks, so these are tried again. */
  async #untilDone(attempt) {
    for (const deadline = Date.now() + PATIENCE_MS; ; await this.page.keyboard.press('Escape')) {
      try {
        return await attempt();
      } catch (error) {
        if (!(error instanceof errors.TimeoutError) || Date.now() > deadline) throw error;
      }
    }
  }

  /** Types into the open quick pick, and picks the row that holds `label`. */
  async pick(label, typed = label) {
    await this.quickInputBox.fill(typed);
    await this.quickInput.locator('.monaco-list-row', { hasText: label }).first().click();
  }

  /** Answers the input box whose title or prompt holds `prompt`. */
  async answer(prompt, text) {
    await this.quickInput.getByText(prompt).first().waitFor();
    await this.quickInputBox.fill(text);
    await this.quickInputBox.press('Enter');
  }

  /** Accepts the name that a save dialog offers, which it fills in late, and returns the file's path. */
  async acceptSaveDialog(fileName) {
    const input = this.quickInputBox;
    await this.quickInput.locator('.monaco-list-row').first().waitFor();
    while (!(await input.inputValue()).endsWith(fileName)) await this.page.waitForTimeout(100);
    const path = await input.inputValue();
    await this.quickInput.getByRole('button', { name: 'OK' }).click();
    return path;
  }

  /** Answers the Open or Save dialog that `openDialog` shows. */
  async chooseFile(path, openDialog) {
    await openDialog();
    const ok = this.quickInput.getByRole('button', { name: 'OK' });
    await ok.waitFor();
    // The dialog fills in its own path late.
    await this.quickInput.locator('.monaco-list-row', { hasText: '..' }).first().waitFor();
    await this.quickInputBox.fill(path);
    await ok.click();
  }

  /** Answers the question that `openDialog` asks. */
  async confirm(button, openDialog) {
    await openDialog?.();
    await this.page.locator('.monaco-dialog-box').getByRole('button', { name: button, exact: true }).click();
  }

  async runCommand(title) {
    await this.page.locator('.command-center-center').click();
    await this.pick(title, `>${title}`);
  }

  /** Opens a file by its path in the workspace, at a line. */
  async openFile(path, line = 1) {
    await this.page.locator('.command-center-center').click();
    const name = path.split('/').at(-1);
    // The list may still show a recent file whose name only ends in this one.
    await this.pick(new RegExp(`(?<![A-Za-z])${name}`), `${join(this.workspace, path)}:${line}`);
    await this.activeTab(name).waitFor();
  }

  activeTab(title) {
    return this.page.locator('.tab.active', { hasText: title }).first();
  }

  async showSidebar() {
    const tab = this.page.locator('.activitybar .action-item', {
      has: this.page.locator('[aria-label^="Redis Serialization Lens"]'),
    });
    if ((await tab.getAttribute('aria-expanded')) !== 'true') await tab.click();
  }

  /** The sidebar rows whose label is exactly `label`. */
  row(label) {
    return this.page.locator('.sidebar .monaco-list-row', {
      has: this.page.locator('.label-name').getByText(label, { exact: true }),
    });
  }

  async expand(...labels) {
    for (const label of labels) {
      const row = this.row(label).first();
      // A click can land on another row while the tree moves, so its effect is checked.
      for (let tries = 3; tries > 0 && (await row.getAttribute('aria-expanded')) === 'false'; tries--) {
        await row.locator('.monaco-tl-twistie').click();
        const expanded = row.and(this.page.locator('[aria-expanded="true"]'));
        await expanded.waitFor({ timeout: ATTEMPT_MS }).catch(() => {});
      }
    }
  }

  /** Chooses an item of a row's context menu. */
  async chooseInMenu(row, item) {
    const name = new RegExp(`^${item}…?( Ctrl.*)?$`);
    await this.#untilDone(async () => {
      await row.click({ button: 'right' });
      await this.page.locator('.monaco-menu').getByRole('menuitem', { name }).hover({ timeout: ATTEMPT_MS });
    });
    // A menu ignores the mouse for its first moments.
    await this.page.keyboard.press('Enter');
  }

  /** Clicks a key in the tree, by its folder and label, and returns the inspector that shows it. */
  async inspect(folder, label, { nth = 0 } = {}) {
    const folderRow = this.row(folder).first();
    const heading = `h1:text-matches("^${folder}:+${label}$")`;
    const inspector = await this.#untilDone(async () => {
      await this.expand(folder);
      const first = Number(await folderRow.getAttribute('data-index'));
      await folderRow
        .locator(`xpath=../*[@data-index="${first + 1}" and @aria-level="3"]`)
        .waitFor({ timeout: ATTEMPT_MS });
      for (let index = first + 1, skipped = 0; ; index++) {
        const row = folderRow.locator(`xpath=../*[@data-index="${index}"]`);
        if ((await row.locator('.label-name').innerText({ timeout: ATTEMPT_MS })) !== label || skipped++ < nth) {
          continue;
        }
        await row.click();
        return this.webview(heading, 4 * ATTEMPT_MS);
      }
    });
    await folderRow.locator('.monaco-tl-twistie').click();
    return inspector;
  }

  async reload() {
    // The workbench saves its layout every five seconds if it is idle, so one turn can be missed.
    await this.page.waitForTimeout(11_000 * Math.max(1, SLOWDOWN));
    // With a file in the address, VS Code would open that file alone.
    await this.page.goto(this.page.url().replace(/&payload=.*/, ''));
    await this.page.locator('.monaco-workbench .activitybar').waitFor();
  }

  /** A browser has nothing to restart but its page. */
  restart() {
    return this.reload();
  }

  lens(text) {
    return this.page.locator('.codelens-decoration:visible a', { hasText: text });
  }

  notification(text) {
    return this.page.locator('.notification-toast', { hasText: text });
  }

  /** The contents of the visible webview that holds `selector`, once there is one. */
  async webview(selector, timeout = PATIENCE_MS) {
    for (const deadline = Date.now() + timeout; Date.now() < deadline; await this.page.waitForTimeout(200)) {
      for (const frame of await this.page.locator('iframe.webview:visible').all()) {
        const name = await frame.getAttribute('name');
        const contents = this.page.frameLocator(`iframe.webview[name="${name}"]`).frameLocator('#active-frame');
        if (
          (await contents
            .locator(selector)
            .count()
            .catch(() => 0)) > 0
        ) {
          return contents;
        }
      }
    }
    throw new errors.TimeoutError(`No webview shows ${selector}`);
  }

  clipboard() {
    return this.page.evaluate('navigator.clipboard.readText()');
  }

  setClipboard(text) {
    return this.page.evaluate(`window.focus(), navigator.clipboard.writeText(${JSON.stringify(text)})`);
  }

  settings() {
    return JSON.parse(readFileSync(this.settingsFile, 'utf8'));
  }

  /** Through the editor, since code-server does not watch the settings file. */
  async changeSettings(changes) {
    await this.setClipboard(JSON.stringify({ ...this.settings(), ...changes }));
    await this.runCommand('Preferences: Open User Settings (JSON)');
    await this.page.locator('.monaco-editor.focused[data-uri$="settings.json"]').waitFor();
    for (const keys of ['Control+a', 'Control+v']) await this.page.keyboard.press(keys);
    await this.page.locator('.tab.dirty', { hasText: 'settings.json' }).waitFor();
    await this.page.keyboard.press('Control+s');
    await this.page.locator('.tab.dirty', { hasText: 'settings.json' }).waitFor({ state: 'detached' });
    await this.runCommand('View: Close Editor');
  }

  async setTheme(theme) {
    await this.runCommand('Preferences: Color Theme');
    await this.quickInput.locator('input[placeholder*="Color Theme"]').waitFor();
    await this.pick(THEMES[theme].name);
    await this.page.locator(`.monaco-workbench.${THEMES[theme].className}`).waitFor();
  }

  /** A relative path lands in .cache/screenshots/. */
  async screenshot(file) {
    const path = resolve(ROOT, '.cache/screenshots', file);
    mkdirSync(dirname(path), { recursive: true });
    await this.page.screenshot({ path, animations: 'disabled' });
  }
}
