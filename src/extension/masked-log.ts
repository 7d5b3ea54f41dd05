import type * as vscode from 'vscode';
import { maskSecrets } from '../util/secrets';

/** A log in which passwords are masked, whichever method writes to it. People attach logs to bug reports. */
export function withoutSecrets(log: vscode.LogOutputChannel): vscode.LogOutputChannel {
  const masked = (entry: unknown): unknown => {
    const text = entry instanceof Error ? (entry.stack ?? entry.message) : entry;
    return typeof text === 'string' ? maskSecrets(text) : text;
  };
  const writers = ['trace', 'debug', 'info', 'warn', 'error', 'append', 'appendLine', 'replace'] as const;
  const overrides = writers.map((name) => {
    const write = log[name].bind(log) as (...entries: unknown[]) => void;
    return [name, { value: (...entries: unknown[]) => write(...entries.map(masked)) }] as const;
  });
  return Object.create(log, Object.fromEntries(overrides)) as vscode.LogOutputChannel;
}
