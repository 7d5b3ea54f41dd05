import * as vscode from 'vscode';
import type { Connections } from './connections';

/** The step that opening each page completes. */
const STEPS_BY_PAGE = {
  'redisLens.inspector': 'inspect',
  'redisLens.explanation': 'lenses',
  'redisLens.audit': 'audit',
};

export function tickStep({ id }: vscode.Extension<unknown>, step: string): void {
  // It fails if the walkthrough is not loaded yet, but has stored the tick by then.
  vscode.commands.executeCommand('welcome.markStepComplete', `${id}#start#${step}`).then(undefined, () => {});
}

/** VS Code heeds a step's `completionEvents` only after a Welcome page was shown in the window, so it is told too. */
export function tickWalkthrough({ extension, subscriptions }: vscode.ExtensionContext, connections: Connections): void {
  const ticked = new Set<string>();
  const tick = (step: string): void => {
    if (ticked.has(step)) return;
    ticked.add(step);
    tickStep(extension, step);
  };
  subscriptions.push(
    vscode.window.tabGroups.onDidChangeTabs(({ opened }) => {
      for (const [page, step] of Object.entries(STEPS_BY_PAGE)) {
        if (opened.some(({ input }) => input instanceof vscode.TabInputWebview && input.viewType.endsWith(page))) {
          tick(step);
        }
      }
    }),
    connections.onDidChange((name) => {
      const state = connections.stateOf(name ?? '');
      if (state.status === 'connected' && state.store.takenAt === undefined) tick('connect');
    }),
  );
}
