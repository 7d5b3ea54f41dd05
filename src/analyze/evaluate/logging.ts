import { LOG_LEVELS } from '../project/code-text';
import { dottedName, type NodeOf } from '../syntax/ir';

const LEVEL = new RegExp(`^(?:${LOG_LEVELS})$`);

/** Whether the call has the form of one that logs or prints. */
export function isLogging({ name, target }: NodeOf<'call'>): boolean {
  if (/^print(?:ln|f)?$/.test(name)) {
    return !target || /^(?:java\.lang\.)?System\.(?:out|err)$/.test(dottedName(target) ?? '');
  }
  if (!target || !LEVEL.test(name)) return false;
  return /log(?:ger)?$/i.test('name' in target ? target.name : '');
}
