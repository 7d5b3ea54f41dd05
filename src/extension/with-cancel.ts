import * as vscode from 'vscode';

/** Shows work in a notification with Cancel. Resolves to undefined where cancelling made the work reject. */
export async function withCancel<Result>(
  title: string,
  work: (signal: AbortSignal, report: (message: string) => void) => Promise<Result>,
): Promise<Result | undefined> {
  const options = { location: vscode.ProgressLocation.Notification, title, cancellable: true };
  return vscode.window.withProgress(options, async (progress, token) => {
    const cancellation = new AbortController();
    token.onCancellationRequested(() => cancellation.abort());
    try {
      return await work(cancellation.signal, (message) => progress.report({ message }));
    } catch (error) {
      if (cancellation.signal.aborted) return undefined;
      throw error;
    }
  });
}
