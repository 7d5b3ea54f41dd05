import { readFileSync } from 'node:fs';
import { SourceIndex } from '../../../src/workspace/source-index';
import { groupBy } from '../../../src/util/lists';

/** The time of an edit in the file with the most Redis calls, as a share of the first index. */
export async function editAgainstIndex(folder) {
  const start = performance.now();
  const index = await SourceIndex.open([folder], { grammarDirectory: 'dist' });
  const { uses, definitions } = await index.analyze();
  const first = performance.now() - start;
  const byFile = groupBy([...uses, ...definitions], ({ location }) => location.file);
  const [file] = [...byFile].sort((a, b) => b[1].length - a[1].length)[0] ?? [];
  if (!file) return 0;
  const text = readFileSync(file, 'utf8');
  const times = [];
  for (let edit = 1; edit <= 5; edit++) {
    const before = performance.now();
    index.setText(file, text.replace(/\}\s*$/, `${'\n'.repeat(edit)}}`));
    await index.analyze();
    times.push(performance.now() - before);
  }
  return times.sort((a, b) => a - b)[2] / first;
}
