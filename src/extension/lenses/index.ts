import * as vscode from 'vscode';
import { EXPLAIN_COMMAND, FIX_NOTE_COMMAND, type ExplainTarget } from '../../model/language-contract';
import { showFixNote } from './apply-fix';
import { ExplanationPanel, type SavedExplanation } from './explanation-panel';
import { registerSerializersView } from './serializers-view';
import type { Sources } from './sources';

export function registerLenses(context: vscode.ExtensionContext, sources: Sources): void {
  const explanation = new ExplanationPanel(context, sources);
  registerSerializersView(context, sources);
  context.subscriptions.push(
    vscode.commands.registerCommand(EXPLAIN_COMMAND, (target: ExplainTarget) => explanation.show(target)),
    vscode.commands.registerCommand(FIX_NOTE_COMMAND, showFixNote),
    vscode.window.registerWebviewPanelSerializer('redisLens.explanation', {
      deserializeWebviewPanel: (panel, saved: SavedExplanation | undefined) => explanation.restore(panel, saved),
    }),
  );
}
