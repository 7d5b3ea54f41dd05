import * as vscode from 'vscode';
import { validOverrides, type SeverityOverrides } from '../model/findings';

/** The setting `redisLens.rules`, for findings about data and exceptions. The language server applies it to code. */
export function ruleSeverities(): SeverityOverrides {
  return validOverrides(vscode.workspace.getConfiguration('redisLens').get('rules'));
}
