import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { findOnPath, ROOT, run } from './processes.mjs';

/** The oldest and the newest servers that are supported, by their names on conda-forge. */
export const SERVERS = [
  { name: 'redis-server', version: '6.2' },
  { name: 'redis-server', version: '8.8' },
  { name: 'valkey-server', version: '9.1' },
];

/** The editor in which the language server is tested. */
const NEOVIM = { name: 'nvim', version: '0.12' };

/** Node for Windows, which Wine runs. */
const WINDOWS_NODE = { name: 'nodejs', version: '20', path: 'node.exe', flags: ['--platform', 'win-64', '--no-deps'] };

const HOME = join(ROOT, '.cache', 'servers');

export const ensureServer = (server) => ensureInstalled(server, 'test:servers');
export const ensureNeovim = () => ensureInstalled(NEOVIM, 'test:install');
export const ensureWindowsNode = () => ensureInstalled(WINDOWS_NODE, 'test:windows');

/** Installs a program into .cache/ unless it is there, and gives its path. */
function ensureInstalled({ name, version, path = `bin/${name}`, flags = [] }, script) {
  const prefix = join(HOME, `${name}-${version}`);
  const program = join(prefix, path);
  if (existsSync(program)) return program;

  const micromamba = process.env.MAMBA_EXE || findOnPath('micromamba');
  if (!micromamba) {
    const guide = 'https://mamba.readthedocs.io/en/latest/installation/micromamba-installation.html';
    throw new Error(
      `micromamba is missing. It installs ${name} ${version} for npm run ${script}; npm test does not need it.\n` +
        `Get it with "brew install micromamba", or as ${guide} describes, and put it on the PATH.`,
    );
  }
  console.log(`Installing ${name} ${version}…`);
  const onlyCondaForge = ['--override-channels', '--channel', 'conda-forge'];
  const places = ['--root-prefix', join(HOME, 'mamba'), '--prefix', prefix];
  try {
    run(micromamba, ['create', '--yes', '--quiet', ...onlyCondaForge, ...places, ...flags, `${name}=${version}`]);
  } catch (error) {
    rmSync(prefix, { recursive: true, force: true });
    throw error;
  }
  return program;
}
