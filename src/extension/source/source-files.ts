import * as vscode from 'vscode';
import { onFilesChanging } from './watch-files';

/** By pattern, since Kotlin has a language id only where an extension brings one. */
export const SOURCE_FILES = { scheme: 'file', pattern: '**/*.{java,kt,xml}' } as const;

const SPRING_XML = 'springframework.org/schema/beans';
const BUILD_OUTPUT = '**/{node_modules,target,build}/**';
const XML_FILES_CHECKED = 200;

export function isSource(document: vscode.TextDocument): boolean {
  const { scheme, path } = document.uri;
  return (
    scheme === 'file' &&
    (/\.(java|kt)$/.test(path) || (path.endsWith('.xml') && document.getText().includes(SPRING_XML)))
  );
}

export async function workspaceHasSources(): Promise<boolean> {
  if ((await vscode.workspace.findFiles('**/*.{java,kt}', '**/node_modules/**', 1)).length > 0) return true;
  for (const uri of await vscode.workspace.findFiles('**/*.xml', BUILD_OUTPUT, XML_FILES_CHECKED)) {
    // A file that cannot be read says nothing about the others.
    const bytes = await vscode.workspace.fs.readFile(uri).then(undefined, () => new Uint8Array());
    if (Buffer.from(bytes).includes(SPRING_XML)) return true;
  }
  return false;
}

/** Calls back when `workspaceHasSources` has become true. */
export function onSourcesAppearing(listener: () => void): vscode.Disposable {
  return onFilesChanging(SOURCE_FILES.pattern, () => void workspaceHasSources().then((has) => has && listener()));
}
