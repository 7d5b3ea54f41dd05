// Lenses and fixes without VS Code's icon codes, and with commands that the server runs itself.
import type { CodeAction, CodeLens, Command } from 'vscode-languageserver';
import { EXPLAIN_COMMAND, FIX_NOTE_COMMAND, STORED_PLACES_COMMAND } from '../../protocol/language-contract';
import { GRADE_ICONS } from '../../wording/verdict-labels';

export const COMMANDS = {
  explain: 'redis-lens.explain',
  goToStore: 'redis-lens.goToStore',
  showMessage: 'redis-lens.showMessage',
  applyFix: 'redis-lens.applyFix',
} as const;

const IN_PLACE_OF: Partial<Record<string, string>> = {
  [EXPLAIN_COMMAND]: COMMANDS.explain,
  [STORED_PLACES_COMMAND]: COMMANDS.goToStore,
  [FIX_NOTE_COMMAND]: COMMANDS.showMessage,
};

/** The other icons repeat what the title says. */
const SYMBOLS: Partial<Record<string, string>> = {
  [GRADE_ICONS.error]: '✗ ',
  [GRADE_ICONS.warning]: '⚠ ',
  [GRADE_ICONS.unknown]: '? ',
  [GRADE_ICONS.pass]: '✓ ',
};

export function portableLens({ range, command }: CodeLens): CodeLens {
  return { range, command: command && portableCommand(command) };
}

export function portableAction(action: CodeAction): CodeAction {
  return { ...action, command: action.command && portableCommand(action.command) };
}

/** For a client that takes only commands as code actions. */
export function actionAsCommand({ title, edit, command }: CodeAction): Command {
  return { title, command: COMMANDS.applyFix, arguments: [edit, ...((command?.arguments ?? []) as unknown[])] };
}

function portableCommand({ title: withIcon, command, arguments: args }: Command): Command {
  const title = withIcon.replace(/^\$\(([\w~-]+)\)\s/, (_, icon: string) => SYMBOLS[icon] ?? '');
  const own = IN_PLACE_OF[command];
  // Some editors report a click on a lens with no command as an error.
  return own ? { title, command: own, arguments: args } : { title, command: COMMANDS.showMessage, arguments: [title] };
}
