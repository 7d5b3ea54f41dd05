import { run } from '../../scripts/lib/processes.mjs';

// The command line, the language server and the grammars are tested as they are built.
export default function build() {
  run(process.execPath, ['esbuild.js']);
}
