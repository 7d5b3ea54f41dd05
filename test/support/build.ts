import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, run } from '../../scripts/lib/processes.mjs';

// The command line, the language server and the grammars are tested as they are built.
export default function build() {
  // What an earlier build has learned may be wrong by now.
  rmSync(join(ROOT, '.cache/test-home'), { recursive: true, force: true });
  run(process.execPath, ['esbuild.js']);
}
