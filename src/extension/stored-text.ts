import { maskSecrets } from '../util/secrets';

// Controls and the marks that reorder text would hide what a name really is.
// eslint-disable-next-line no-control-regex
const INVISIBLE = /[\x00-\x1f\x7f-\x9f\u200b\u202a-\u202e\u2066-\u2069\ufeff]/g;

/** Stored text as one short line of a tree or a list. */
export function rowText(text: string, maxLength = 200): string {
  const shown = text.length > maxLength ? `${text.slice(0, maxLength)}…` : text;
  const visible = shown.replace(INVISIBLE, (character) => {
    const code = character.charCodeAt(0);
    return code < 0x100 ? `\\x${code.toString(16).padStart(2, '0')}` : `\\u${code.toString(16)}`;
  });
  return visible.trim() === visible && visible !== '' ? visible : `"${visible}"`;
}

/**
 * Text for a notification or a prompt, without passwords. These turn `[text](command:…)` into a link, which a server or
 * a file must not be able to plant.
 */
export function notificationText(text: string): string {
  return maskSecrets(text).replaceAll('](', '] (');
}
