import { isTestFile } from '../analyze/project/sources';
import { EVERY_CLASS, type ClassReport } from '../model/diagnosis';
import { reportClasses } from '../workspace/class-report';
import type { SourceIndex } from '../workspace/source-index';

/** Each file has to be parsed, so a larger workspace is not searched. */
const MAX_FILES = 3000;

/** As `reportClasses`, and it also answers the question about `EVERY_CLASS`. */
export async function reportAnyClasses(index: SourceIndex, names: readonly string[]): Promise<ClassReport> {
  if (!names.includes(EVERY_CLASS)) return reportClasses(index, names);
  await index.loadGrammars();
  const { sources, classes } = index.project;
  const files = sources.mentioning(['class ', 'record ']).filter((file) => !isTestFile(file));
  const declared = files.length > MAX_FILES ? [] : files.flatMap((file) => classes.parsed(file).classes);
  const everyClass = [...new Set(declared.map(({ name }) => name))];
  return { ...(await reportClasses(index, [...names, ...everyClass])), everyClass };
}
