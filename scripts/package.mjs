import { ensurePackages } from './lib/prerequisites.mjs';
import { packageExtension } from './lib/vsix.mjs';

ensurePackages();
packageExtension();
