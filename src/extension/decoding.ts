import * as vscode from 'vscode';
import type { FormatOverrides } from '../browse/format-overrides';
import { KeyUses } from '../diagnose/key-uses';
import type { Judging } from '../diagnose/verdict/examiner';
import { DecodeWorker, type WorkerHost } from '../inspect/decode-worker';
import { t } from '../language/messages';
import type { Analysis } from '../model/definitions';
import type { Sources } from './source/sources';

// No value is decoded on the extension host's thread, which every extension shares.

export const FORMATS_SETTING = 'redisLens.formatOverrides';

/** VS Code stops synchronizing larger documents with extensions. */
export const MAX_JSON_LENGTH = 48 * 1024 * 1024;

export function formatOverrides(): FormatOverrides {
  // A copy: VS Code gives a proxy, which cannot be sent to a worker.
  return { ...vscode.workspace.getConfiguration().get<FormatOverrides>(FORMATS_SETTING) };
}

/** Without a host it cannot ask about the workspace's classes. */
export function newDecodeWorker(extensionUri: vscode.Uri, host?: WorkerHost): DecodeWorker {
  return new DecodeWorker(vscode.Uri.joinPath(extensionUri, 'dist/decode-worker.js').fsPath, host);
}

/** Runs work with a worker, which goes by the source code and the chosen formats as they are now. */
export async function withWorker<Result>(
  extensionUri: vscode.Uri,
  sources: Sources,
  signal: AbortSignal | undefined,
  work: (call: DecodeWorker['call'], analysis: Analysis | undefined) => Promise<Result>,
): Promise<Result> {
  const analysis = await sources.analysis();
  const worker = newDecodeWorker(extensionUri, sources);
  let isStopped = false;
  const stop = (): void => {
    isStopped = true;
    worker.stop();
  };
  // A worker that was stopped would start again, without the code.
  const call: DecodeWorker['call'] = (method, ...args) =>
    isStopped ? Promise.reject(new Error(t('Decoding was cancelled.'))) : worker.call(method, ...args);
  signal?.addEventListener('abort', stop);
  try {
    await worker.call('judgeBy', analysis, formatOverrides());
    return await work(call, analysis);
  } finally {
    signal?.removeEventListener('abort', stop);
    stop();
  }
}

export function withJudging<Result>(
  extensionUri: vscode.Uri,
  sources: Sources,
  signal: AbortSignal | undefined,
  work: (judging: Judging) => Promise<Result>,
): Promise<Result> {
  return withWorker(extensionUri, sources, signal, (call, analysis) =>
    work({ judge: { judgeKeys: (keys) => call('judgeKeys', keys) }, uses: analysis && new KeyUses(analysis) }),
  );
}
