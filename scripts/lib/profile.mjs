import { cpSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';

const QUIET_WORKBENCH = {
  'workbench.startupEditor': 'none',
  'workbench.tips.enabled': false,
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'chat.disableAIFeatures': true,
  'extensions.ignoreRecommendations': true,
  'git.enabled': false,
  'remote.autoForwardPorts': false,
  'telemetry.telemetryLevel': 'off',
  'security.workspace.trust.enabled': false,
};

/** A throwaway VS Code profile and a copy of a workspace, so that a quick fix never edits the original. */
export function createProfile({ workspace: original, settings = {} }) {
  const directory = realpathSync(mkdtempSync(join(tmpdir(), 'redis-lens-')));
  const profile = join(directory, 'profile');
  const workspace = join(directory, original ? basename(original) : 'workspace');
  mkdirSync(join(profile, 'User'), { recursive: true });
  mkdirSync(workspace);
  if (original) cpSync(original, workspace, { recursive: true, filter: (path) => basename(path) !== 'target' });
  const settingsFile = join(profile, 'User/settings.json');
  writeFileSync(settingsFile, JSON.stringify({ ...QUIET_WORKBENCH, ...settings }, null, 2));
  const remove = () => rmSync(directory, { recursive: true, force: true, maxRetries: 5 });
  return { profile, workspace, settingsFile, remove };
}
