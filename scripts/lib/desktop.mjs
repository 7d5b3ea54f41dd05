import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { findOnPath, run } from './processes.mjs';

/** Desktop VS Code's launcher. In WSL or a remote terminal, `code` only forwards to a window with the user's own profile. */
export function findDesktop() {
  const code = findOnPath('code');
  return code && !code.includes('remote-cli') && !process.env.WSL_DISTRO_NAME ? code : undefined;
}

/** Installs the VSIX into the profile, and gives the arguments that start VS Code with that profile. */
export function installInDesktop(code, profile, vsix) {
  const args = ['--user-data-dir', profile, '--extensions-dir', join(profile, 'extensions')];
  if (process.getuid?.() === 0) args.push('--no-sandbox');
  run(code, [...args, '--install-extension', vsix]);
  return args;
}

/** Opens a window of its own on `paths`, with the VSIX installed. */
export function startDesktop(code, { profile, vsix, paths, env }) {
  const args = installInDesktop(code, profile, vsix);
  const shell = process.platform === 'win32';
  // With --verbose the launcher lives as long as the window does.
  const [command, ...words] = [code, ...args, '--verbose', '--new-window', ...paths].map((word) =>
    shell ? `"${word}"` : word,
  );
  const child = spawn(command, words, { stdio: 'ignore', shell, env: { ...process.env, ...env } });
  const stop = () => {
    child.kill();
    try {
      // The window is not the launcher's child, but it leaves its process id in the profile.
      process.kill(Number.parseInt(readFileSync(join(profile, 'code.lock'), 'utf8')));
    } catch {
      // It has been closed already.
    }
  };
  return { process: child, stop };
}
