import { t } from '../language/messages';

/** Runs work that the first Ctrl-C cancels in good order. A second ends the program. */
export async function interruptibly<Result>(work: (signal: AbortSignal) => Promise<Result>): Promise<Result> {
  const cancellation = new AbortController();
  const cancel = (): void => cancellation.abort(new Error(t('Cancelled.')));
  process.once('SIGINT', cancel);
  try {
    return await work(cancellation.signal);
  } finally {
    process.off('SIGINT', cancel);
    showProgress('');
  }
}

/** One line that is written over, and only on a terminal. */
export function showProgress(text: string): void {
  if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${text}`);
}
