import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { CodeView } from '../diagnose/code-view';
import { reportClasses } from '../workspace/class-report';
import { SourceIndex } from '../workspace/source-index';

export async function indexFolder(folder: string): Promise<SourceIndex> {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) throw new Error(`${folder} is not a folder.`);
  return SourceIndex.open([resolve(folder)], { grammarDirectory: __dirname });
}

export async function openWorkspace(folder: string): Promise<CodeView> {
  const index = await indexFolder(folder);
  return CodeView.open({ analysis: await index.analyze(), reportClasses: (names) => reportClasses(index, names) });
}
