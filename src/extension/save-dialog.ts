import { homedir } from 'node:os';
import * as vscode from 'vscode';

export async function askWhereToSave(title: string, fileName: string): Promise<vscode.Uri | undefined> {
  const folder = vscode.workspace.workspaceFolders?.[0]?.uri ?? vscode.Uri.file(homedir());
  return vscode.window.showSaveDialog({ title, defaultUri: vscode.Uri.joinPath(folder, fileName) });
}
