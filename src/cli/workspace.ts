import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { CodeView } from '../diagnose/code-view';
import { t } from '../language/messages';
import type { Analysis } from '../model/definitions';
import type { ClassReport } from '../model/diagnosis';
import { reportAnyClasses } from '../workspace/every-class';
import { holdsSource } from '../workspace/source-files';
import { SourceIndex } from '../workspace/source-index';
import { EXIT, note, raiseExitStatus } from './output';
import { pathsFrom } from './paths';

export async function indexFolder(folder: string): Promise<SourceIndex> {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) {
    throw new Error(t('{path} is not a folder.', { path: folder }));
  }
  return openIndex(resolve(folder));
}

export function readsJars(flag: boolean): boolean {
  return flag && process.env.REDIS_LENS_JARS !== 'off';
}

export async function openIndex(root: string, { jars = true } = {}): Promise<SourceIndex> {
  const index = await SourceIndex.open([root], { grammarDirectory: __dirname });
  if (readsJars(jars)) await index.loadJars();
  return index;
}

export function noteJars({ jarNotices = [] }: Analysis): void {
  for (const { message } of jarNotices) note(message);
}

export function noteSkipped(path: string, reason: string): void {
  note(t('skipped {path}. {reason}', { path, reason }));
}

export async function openWorkspace(folder: string): Promise<CodeView> {
  const index = await indexFolder(folder);
  // With nothing to compare, every key would seem to agree with the code.
  if (!holdsSource(resolve(folder))) {
    throw new Error(t('{path} holds no Java, Kotlin or Spring XML source.', { path: folder }));
  }
  const code = await codeOf(index);
  const { analysis } = code.source;
  for (const { file, reason } of analysis.skipped) noteSkipped(pathsFrom(folder)(file), reason);
  if (analysis.skipped.length > 0) raiseExitStatus(EXIT.findings);
  return code;
}

export async function codeOf(index: SourceIndex): Promise<CodeView> {
  const analysis = await index.analyze();
  noteJars(analysis);
  const noted = new Set(analysis.jarNotices?.flatMap(({ unreadable = [] }) => unreadable));
  const reportAndNote = async (names: string[]): Promise<ClassReport> => {
    const report = await reportAnyClasses(index, names);
    for (const { message, unreadable = [] } of index.jarNotices()) {
      if (unreadable.some((path) => !noted.has(path))) note(message);
      for (const path of unreadable) noted.add(path);
    }
    return report;
  };
  return CodeView.open({ analysis, reportClasses: reportAndNote });
}
