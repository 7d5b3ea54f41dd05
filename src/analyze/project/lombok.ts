import { basename } from 'node:path';
import type { Method } from '../syntax/ir';
import type { ProjectClass } from './classes';
import type { Project } from './project';

/** A generated constructor stands where its class's name does. */
export function isLomboks(constructor: Method, { declaration, unit }: ProjectClass): boolean {
  return unit.language === 'java' && declaration.kind !== 'record' && constructor.start === declaration.start;
}

/** Whether any `lombok.config` in the workspace has such a line. */
export function hasLombokSetting(setting: RegExp, { sources }: Project): boolean {
  return sources
    .supportFiles()
    .some((file) => basename(file) === 'lombok.config' && setting.test(sources.text(file) ?? ''));
}
