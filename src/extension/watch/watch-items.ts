import * as vscode from 'vscode';
import type { Payload, WatchedMessage } from '../../browse/message-buffer';
import type { Preview } from '../../browse/preview';
import { t } from '../../language/messages';
import { byteSize, countOf } from '../../wording/quantities';
import { icon } from '../icon';
import { rowText } from '../stored-text';
import type { Gap, Watch } from './watch';

/** How many of a message's fields its own row shows. */
export const FIELDS_IN_ROW = 4;

export function watchItem({ buffer, isRunning, problem, gaps }: Watch, title: string, place: string): vscode.TreeItem {
  const count = countOf(buffer.received, 'message');
  const amount =
    buffer.size > 0 && buffer.size < buffer.received
      ? t('last {count} of {messages}', { count: buffer.size, messages: count })
      : count;
  const state = isRunning ? problem && t('not listening') : t('paused');
  const hasMissed = gaps.some(({ until, catchesUp }) => until !== undefined && !catchesUp);
  return {
    label: rowText(title),
    description: [state, amount, hasMissed && t('some may be missing'), place].filter(Boolean).join(' · '),
    iconPath: icon(isRunning ? 'broadcast' : 'debug-pause', problem ? 'errorForeground' : undefined),
    contextValue: isRunning ? 'watch.running' : 'watch.paused',
    collapsibleState: vscode.TreeItemCollapsibleState.Expanded,
  };
}

export function statusItems({ problem, isRunning, isListening, buffer }: Watch): vscode.TreeItem[] {
  if (problem) return [{ label: problem, tooltip: problem, iconPath: icon('error', 'errorForeground') }];
  if (isRunning && !isListening) return [{ label: t('Connecting…'), iconPath: icon('loading~spin') }];
  return isRunning && buffer.size === 0 ? [{ label: t('Waiting for messages'), iconPath: icon('watch') }] : [];
}

export function gapItem({ until = 0, catchesUp }: Gap): vscode.TreeItem {
  const description = t('not listening until {time}', { time: timeOf(until) });
  return catchesUp
    ? { label: t('Missed messages were read later, except deleted ones'), description, iconPath: icon('history') }
    : {
        label: t('Messages may have been missed here'),
        description,
        iconPath: icon('warning', 'editorWarning.foreground'),
      };
}

export function messageItem(message: WatchedMessage, previews: WeakMap<Payload, Preview>): vscode.TreeItem {
  const { source, fields, receivedAt } = message;
  if (!fields) return { ...payloadItem(message, previews.get(message), timeOf(receivedAt)), iconPath: icon('mail') };
  const shown = fields
    .slice(0, FIELDS_IN_ROW)
    .map((field) => `${rowText(field.source, 30)}: ${rowText(previews.get(field)?.text ?? '', 40)}`);
  return {
    label: [...shown, ...(fields.length > shown.length ? ['…'] : [])].join(', '),
    description: [countOf(fields.length, 'field'), source, timeOf(receivedAt)].join(' · '),
    iconPath: icon('mail'),
    collapsibleState: vscode.TreeItemCollapsibleState.Collapsed,
  };
}

export function payloadItem({ source, bytes, size }: Payload, preview?: Preview, time?: string): vscode.TreeItem {
  const name = rowText(source, 80);
  const title =
    size > bytes.length
      ? t('{name} (first {part} of {size})', { name, part: byteSize(bytes.length), size: byteSize(size) })
      : name;
  const label = rowText(preview?.text ?? '');
  const description = [preview?.format, title, time].filter(Boolean).join(' · ');
  return {
    label,
    description,
    tooltip: `${label}\n${description} · ${byteSize(size)}`,
    iconPath: icon('symbol-field'),
    command: { title: t('Inspect'), command: 'redisLens.inspectBytes', arguments: [{ title, bytes }] },
  };
}

function timeOf(moment: number): string {
  return new Date(moment).toLocaleTimeString('en-GB');
}
