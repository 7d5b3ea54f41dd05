// From the protocol's URIs to paths.
import { basename } from 'node:path';
import type { InitializeParams } from 'vscode-languageserver';
import { URI } from 'vscode-uri';

export function fileOf(uri: string): string {
  return URI.parse(uri).fsPath;
}

/** False for a class inside a jar, and for a buffer with no name, which Neovim calls `file://`. */
export function namesFile(uri: string): boolean {
  return uri.startsWith('file:') && basename(fileOf(uri)) !== '';
}

export function foldersOf(folders: readonly { uri: string }[]): string[] {
  return folders.filter(({ uri }) => uri.startsWith('file:')).map(({ uri }) => fileOf(uri));
}

/** A client that knows no workspace folders names one root, in either of two older ways. */
export function rootsOf({ workspaceFolders, rootUri, rootPath }: InitializeParams): string[] {
  if (workspaceFolders?.length) return foldersOf(workspaceFolders);
  if (rootUri) return foldersOf([{ uri: rootUri }]);
  return rootPath ? [rootPath] : [];
}
