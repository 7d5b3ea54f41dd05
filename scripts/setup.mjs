// Installs the npm packages and the named programs, where they are missing: node scripts/setup.mjs redis maven
import { SERVERS, ensureNeovim, ensureServer, ensureWindowsNode } from './lib/conda-programs.mjs';
import { ensurePackages, ensureProgram } from './lib/prerequisites.mjs';

try {
  ensurePackages();
  for (const name of process.argv.slice(2)) {
    if (name === 'conda-servers') SERVERS.forEach(ensureServer);
    else if (name === 'nvim') ensureNeovim();
    else if (name === 'windows-node') ensureWindowsNode();
    else ensureProgram(name);
  }
} catch (error) {
  console.error(error.message);
  process.exit(1);
}
