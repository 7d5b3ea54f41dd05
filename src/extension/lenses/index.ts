import * as vscode from 'vscode';
import { EXPLAIN_COMMAND, FIX_NOTE_COMMAND, type ExplainTarget } from '../../protocol/language-contract';
import { registerCommands, setContext } from '../commands';
import { showFixNote } from '../source/apply-fix';
import type { Sources } from '../source/sources';
import { ExplanationPanel, type SavedExplanation } from './explanation-panel';
import { registerSerializersView } from './serializers-view';

export function registerLenses(context: vscode.ExtensionContext, sources: Sources): void {
  const explanation = new ExplanationPanel(context, sources);
  registerSerializersView(context, sources);
  registerCommands(context, {
    [EXPLAIN_COMMAND]: (target: ExplainTarget) => {
      // The walkthrough cannot see a command that a lens runs.
      void setContext('redisLens.hasExplainedLens', true);
      return explanation.show(target);
    },
    [FIX_NOTE_COMMAND]: showFixNote,
  });
  context.subscriptions.push(
    vscode.window.registerWebviewPanelSerializer('redisLens.explanation', {
      deserializeWebviewPanel: (panel, saved: SavedExplanation | undefined) => explanation.restore(panel, saved),
    }),
  );
}
