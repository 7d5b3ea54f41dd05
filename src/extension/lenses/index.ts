import * as vscode from 'vscode';
import type { StoredClassPlaces } from '../../model/changes';
import {
  EXPLAIN_COMMAND,
  FIX_NOTE_COMMAND,
  STORED_PLACES_COMMAND,
  type ExplainTarget,
} from '../../protocol/language-contract';
import { registerCommands, setContext } from '../commands';
import { showFixNote } from '../source/apply-fix';
import { editorRange } from '../source/open-source';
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
    [STORED_PLACES_COMMAND]: showStoredPlaces,
  });
  context.subscriptions.push(
    vscode.window.registerWebviewPanelSerializer('redisLens.explanation', {
      deserializeWebviewPanel: (panel, saved: SavedExplanation | undefined) => explanation.restore(panel, saved),
    }),
  );
}

function showStoredPlaces({ location, places }: StoredClassPlaces): Thenable<unknown> {
  const [own, ...calls] = [location, ...places.map((place) => place.location)].map(
    ({ file, range }) => new vscode.Location(vscode.Uri.file(file), editorRange(range)),
  );
  return vscode.commands.executeCommand('editor.action.showReferences', own!.uri, own!.range.start, calls);
}
