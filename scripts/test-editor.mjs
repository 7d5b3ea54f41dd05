// Runs the editor's tests for CI. They drive a browser, where a late change of focus can fail a step now and then.
// So a file that fails is run once more, in a new window, and the log says so.
import { readFileSync, rmSync } from 'node:fs';
import { join, relative } from 'node:path';
import { ROOT, run } from './lib/processes.mjs';

/** More failures than this are no accident. */
const MOST_FILES_TO_REPEAT = 2;
const REPORT = join(ROOT, '.cache/editor-tests.json');

function passes(...args) {
  try {
    run(process.execPath, ['node_modules/vitest/vitest.mjs', 'run', '--project', 'e2e', ...args]);
    return true;
  } catch {
    return false;
  }
}

rmSync(REPORT, { force: true });
if (!passes(...process.argv.slice(2), '--reporter=default', '--reporter=json', `--outputFile.json=${REPORT}`)) {
  const failed = JSON.parse(readFileSync(REPORT, 'utf8'))
    .testResults.filter(({ status }) => status === 'failed')
    .map(({ name }) => relative(ROOT, name));
  if (failed.length === 0 || failed.length > MOST_FILES_TO_REPEAT || !passes(...failed)) process.exit(1);
  console.warn(`\nUNSTABLE: these files failed, and passed in a second run. Find the cause.\n${failed.join('\n')}`);
}
