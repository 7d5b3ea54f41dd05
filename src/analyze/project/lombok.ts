import { basename } from 'node:path';
import type { Method } from '../syntax/ir';
import type { Project } from './project';

export function isLomboks({ generatedBy }: Method): boolean {
  return generatedBy !== undefined && generatedBy !== 'record';
}

/** Whether any `lombok.config` in the workspace has such a line. */
export function hasLombokSetting(setting: RegExp, { sources }: Project): boolean {
  return sources
    .supportFiles()
    .some(
      (file) =>
        basename(file) === 'lombok.config' && setting.test((sources.text(file) ?? '').replace(/^[ \t]*#.*/gm, '')),
    );
}
