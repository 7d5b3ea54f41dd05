// Installs the npm packages and the named programs, where they are missing: node scripts/setup.mjs redis maven
import { ensurePackages, ensureProgram } from './lib/prerequisites.mjs';

try {
  ensurePackages();
  process.argv.slice(2).forEach(ensureProgram);
} catch (error) {
  console.error(error.message);
  process.exit(1);
}
