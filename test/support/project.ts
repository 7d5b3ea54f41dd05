import { join } from 'node:path';
import { ROOT } from '../../scripts/lib/processes.mjs';
import { CodeView } from '../../src/diagnose/code-view';
import { reportClasses } from '../../src/workspace/class-report';
import { SourceIndex } from '../../src/workspace/source-index';
import { writeFiles } from './project-files';
import { scratchFolder } from './scratch';

export * from './project-files';

/** A workspace on disk, for one test. */
export async function projectOf(files) {
  const root = scratchFolder();
  writeFiles(root, files);
  const index = await SourceIndex.open([root], { grammarDirectory: join(ROOT, 'dist') });
  const source = { analysis: await index.analyze(), reportClasses: (names) => reportClasses(index, names) };
  return { root, source, code: await CodeView.open(source) };
}
