// Desktop VS Code, driven through Electron. It uses the system's keychain, file watcher, dialogs and clipboard.
import { readdirSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { _electron } from 'playwright-core';
import { findDesktop, installInDesktop } from './desktop.mjs';
import { createProfile } from './profile.mjs';
import { VSIX } from './vsix.mjs';
import { PATIENCE_MS, TEST_PREFERENCES, Workbench } from './workbench.mjs';

/** The program behind the `code` launcher. */
function executableOf(launcher) {
  const bin = dirname(realpathSync(launcher));
  if (process.platform !== 'darwin') return join(bin, '..', process.platform === 'win32' ? 'Code.exe' : 'code');
  const programs = join(bin, '../../../MacOS');
  return join(programs, readdirSync(programs)[0]);
}

export async function openDesktopWorkbench({ workspace, settings, env }) {
  const launcher = findDesktop();
  if (!launcher) throw new Error('Desktop VS Code is missing. Install it, and put `code` on the PATH.');
  const preferences = { ...TEST_PREFERENCES, 'window.titleBarStyle': 'custom', 'update.mode': 'none', ...settings };
  const files = createProfile({ workspace, settings: preferences });
  const args = [...installInDesktop(launcher, files.profile, VSIX), '--new-window', files.workspace];
  const options = { executablePath: executableOf(launcher), args, env: { ...process.env, ...env } };
  const workbench = new DesktopWorkbench(files, options);
  await workbench.restart();
  return workbench;
}

class DesktopWorkbench extends Workbench {
  #options;
  #application;

  constructor(files, options) {
    super(undefined, files, async () => {
      await this.#application?.close();
      files.remove();
    });
    this.#options = options;
  }

  async restart() {
    await this.#application?.close();
    this.#application = await _electron.launch(this.#options);
    this.page = await this.#application.firstWindow();
    this.page.setDefaultTimeout(PATIENCE_MS);
    await this.page.locator('.monaco-workbench .activitybar').waitFor();
  }

  // No test can click in a dialog of the system, so Electron's calls that show one are answered in its place.
  async chooseFile(path, openDialog) {
    await this.#application.evaluate(({ dialog }, filePath) => {
      dialog.showSaveDialog = async () => ({ canceled: false, filePath });
      dialog.showOpenDialog = async () => ({ canceled: false, filePaths: [filePath] });
    }, path);
    await openDialog();
  }

  async confirm(button, openDialog) {
    await this.#application.evaluate(({ dialog }, label) => {
      dialog.showMessageBox = async (...args) => ({
        response: args.at(-1).buttons.findIndex((text) => text.replaceAll('&', '') === label),
      });
    }, button);
    await openDialog();
  }

  clipboard() {
    return this.#application.evaluate(({ clipboard }) => clipboard.readText());
  }

  setClipboard(text) {
    return this.#application.evaluate(({ clipboard }, copied) => clipboard.writeText(copied), text);
  }
}
