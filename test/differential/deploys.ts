// Compares the deploy check with real Java, which runs each version against the other's bytes.
import { Comparer } from '../../src/workspace/versions/comparer';
import { Workspace } from './product';
import { judgeInJava } from './real-java';
import { warningsOf } from './score';

async function askProduct(one, workspace, comparer) {
  const before = await workspace.analyze(one.package, one.files);
  const texts = new Map(workspace.paths.map((path, index) => [path, Object.values(one.files)[index]]));
  const after = await workspace.analyze(one.package, one.next.files);
  if (warningsOf(before.analysis).length + warningsOf(after.analysis).length > 0) return undefined;
  return comparer.compare({ name: 'old', texts, unread: [] });
}

/** Each version alone, and each as the writer for the other. The new one needs a package of its own. */
function jobsOf(one) {
  const { files, next } = one;
  const forward = { ...one, files: next.files, readerFiles: files, value: next.value };
  const moved = JSON.parse(JSON.stringify(forward).replaceAll(one.package, `${one.package}b`));
  return [one, { ...one, readerFiles: next.files }, { ...moved, readerFiles: undefined }, moved];
}

/** A row for each deploy of which both versions work by themselves, as real Java and `check` see them. */
export async function runDeploys(cases, cache) {
  const workspace = await Workspace.open();
  const comparer = new Comparer(workspace.index);
  const asked = [];
  for (const one of cases) {
    const product = await askProduct(one, workspace, comparer);
    if (product) asked.push({ one, product });
  }
  const rows = [];
  for (const boot of new Set(cases.map((one) => one.boot))) {
    const own = asked.filter(({ one }) => one.boot === boot);
    const reports = await judgeInJava(
      own.flatMap(({ one }) => jobsOf(one)),
      boot,
      cache,
    );
    for (const [index, row] of own.entries()) {
      const [old, backward, now, forward] = reports.slice(4 * index, 4 * index + 4);
      if (old.result === 'fine' && now.result === 'fine') rows.push({ ...row, backward, forward });
    }
  }
  return rows;
}

/** A reader has no use for a field that it lacks, and 42 is as good as 42L or "42". */
function isHarmless({ result, trace = '' }, change, lacksField) {
  if (result !== 'lossy') return result === 'fine';
  if (lacksField) return trace.endsWith('came back as null');
  const [, was, is] = /: \S+ (.*?)(?:\.0)? came back as \S+ (.*?)(?:\.0)?$/.exec(trace) ?? [];
  if (change === 'retypeField') return was !== undefined && was === is;
  return false;
}

/** What Java shows: `throws`, `alters` or `safe`. */
export function truthOf({ one: { next }, backward, forward }) {
  if ([backward, forward].some(({ result }) => result === 'throws')) return 'throws';
  const isSafe =
    isHarmless(backward, next.change, next.change === 'removeField') &&
    isHarmless(forward, next.change, next.change === 'addField');
  return isSafe ? 'safe' : 'alters';
}

/** What the check says: `fails`, `not compared` or `passes`. */
export function answerOf({ product: { changes, notCompared } }) {
  if (changes.some(({ severity }) => severity !== 'info')) return 'fails';
  return notCompared.length > 0 ? 'not compared' : 'passes';
}

export function deploysWith(rows, truth, answer) {
  return rows
    .filter((row) => truthOf(row) === truth && answerOf(row) === answer)
    .map(({ one, backward, forward, product }) =>
      [
        `${one.id} ${one.next.change} on Boot ${one.boot}: ${one.tags.join(' ')}`,
        ...[backward, forward].map(
          ({ result, trace = '' }) => `  Java: ${result} ${trace.split('\n')[0].slice(0, 200)}`,
        ),
        ...[...product.changes, ...product.notCompared].map(({ message, reason }) => `  check: ${message ?? reason}`),
      ].join('\n'),
    );
}

export function deployTotals(rows) {
  const line = (truth) =>
    `${truth}: ${['fails', 'not compared', 'passes'].map((answer) => `${deploysWith(rows, truth, answer).length} ${answer}`).join(', ')}`;
  return [`${rows.length} deploys`, ...['throws', 'alters', 'safe'].map(line)].join('\n');
}
