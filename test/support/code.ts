import { join } from 'node:path';
import { ROOT } from '../../scripts/lib/processes.mjs';
import { reportClasses } from '../../src/workspace/class-report';
import { SourceIndex } from '../../src/workspace/source-index';

/** A project under test/spring/ as diagnosing sees it. `edit` gives it again with one file changed, as in an editor. */
export async function openCode(project) {
  const root = join(ROOT, 'test/spring', project);
  const index = await SourceIndex.open([root], { grammarDirectory: join(ROOT, 'dist') });
  const source = async () => ({
    analysis: await index.analyze(),
    reportClasses: (names) => reportClasses(index, names),
  });
  return { root, index, source };
}
