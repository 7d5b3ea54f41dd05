import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { findOnPath, ROOT, run } from './processes.mjs';

export const BROWSERS = ['chromium', 'chromium-browser', 'google-chrome'];

const PROGRAMS = {
  redis: { commands: ['redis-server'], debian: ['redis-server'], brew: 'redis' },
  browser: {
    commands: BROWSERS,
    debian: ['chromium', 'fonts-dejavu-core', 'fonts-wqy-microhei', 'procps'],
    brew: 'chromium',
  },
  maven: { commands: ['mvn'], debian: ['maven', 'default-jdk-headless'], brew: 'maven' },
  sshd: { commands: ['sshd'], debian: ['openssh-server'], brew: 'openssh' },
  openssl: { commands: ['openssl'], debian: ['openssl'], brew: 'openssl' },
  wine: { commands: ['wine'], debian: ['wine', 'wine64'], brew: 'wine-stable' },
  ripgrep: { commands: ['rg'], debian: ['ripgrep'], brew: 'ripgrep' },
  compiler: { commands: ['c++'], debian: ['build-essential', 'python3'], brew: 'gcc' },
  nutcracker: { commands: ['nutcracker'], debian: ['nutcracker'], brew: 'nutcracker' },
};

/** Installs the npm packages unless those of this lock file are already there. */
export function ensurePackages() {
  const stamp = join(ROOT, 'node_modules', '.installed-lock');
  const wanted = createHash('sha256')
    .update(readFileSync(join(ROOT, 'package-lock.json')))
    .digest('hex');
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === wanted) return;
  // No install scripts: the grammars are used as WebAssembly, so nothing needs a compiler.
  run('npm', ['ci', '--ignore-scripts', '--include=dev']);
  writeFileSync(stamp, wanted);
}

/** Debian puts servers in /usr/sbin, which is not on every user's path. */
export function findProgram(name) {
  const { commands } = PROGRAMS[name];
  return findOnPath(...commands) ?? commands.map((command) => `/usr/sbin/${command}`).find((path) => existsSync(path));
}

/** Installs a program from Debian's packages where that needs no password; otherwise names the command to run. */
export function ensureProgram(name) {
  const { commands, debian, brew } = PROGRAMS[name];
  if (findProgram(name)) return;

  const asRoot = findOnPath('apt-get') && rootPrefix();
  if (!asRoot) {
    const command = process.platform === 'darwin' ? `brew install ${brew}` : linuxCommand(debian);
    throw new Error(`${commands[0]} is missing. Install it with: ${command}`);
  }
  const aptGet = (...args) => {
    const [command, ...words] = [...asRoot, 'env', 'DEBIAN_FRONTEND=noninteractive', 'apt-get', '-qq', ...args];
    run(command, words);
  };
  console.log(`Installing ${debian.join(' and ')}…`);
  aptGet('update');
  aptGet('install', '-y', '--no-install-recommends', ...debian);
}

function linuxCommand(debian) {
  if (findOnPath('dnf')) return `sudo dnf install ${debian[0].replace('redis-server', 'redis')}`;
  const command = `sudo apt-get install ${debian.join(' ')}`;
  return process.platform === 'win32' ? `${command} (in WSL, and run this there too)` : command;
}

function rootPrefix() {
  if (process.getuid?.() === 0) return [];
  try {
    run('sudo', ['-n', 'true'], { stdio: 'ignore' });
    return ['sudo', '-n'];
  } catch {
    return undefined;
  }
}
