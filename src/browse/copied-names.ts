import { isUtf8 } from 'node:buffer';
import { asBuffer } from '../util/bytes';
import { escapeBytes } from '../util/escaped-bytes';

/** For redis-cli's own prompt. */
export function promptWord(key: Uint8Array): string {
  return `"${escapeBytes(key)}"`;
}

/**
 * Arguments for redis-cli in bash or zsh. No program's argument can hold a zero byte, which every JDK name has.
 * redis-cli must then read the escapes itself, and its --quoted-input applies to all the arguments.
 */
export function shellWords(keys: readonly Uint8Array[]): { text: string; needsQuotedInput: boolean } {
  const needsQuotedInput = keys.some((key) => key.includes(0));
  const words = keys.map((key) => (needsQuotedInput ? singleQuoted(promptWord(key)) : shellWord(key)));
  return { text: words.join(' '), needsQuotedInput };
}

function shellWord(key: Uint8Array): string {
  const text = asBuffer(key).toString();
  if (/^[\w:./@-]+$/.test(text)) return text;
  if (isUtf8(key) && !/\p{C}/u.test(text)) return singleQuoted(text);
  // After `\'`, an interactive bash would take a `!` for its history.
  return `$'${escapeBytes(key).replaceAll("'", '\\x27').replaceAll('!', '\\x21')}'`;
}

function singleQuoted(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}
