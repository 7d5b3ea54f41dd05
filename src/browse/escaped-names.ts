import { unescaped } from '../decode/pasted/escapes';
import { beginsQuoted, valueInReply } from '../decode/pasted/quoted';
import { escapeBytes } from '../util/escaped-bytes';
import { escapeGlob } from './glob';

// Users paste a name as we and redis-cli show its bytes: `\xac\xed\x00\x05t\x00\auser:42`.

const BYTE_ESCAPE = /\\x[\da-f]{2}/i;

export function hasByteEscape(text: string): boolean {
  return BYTE_ESCAPE.test(text);
}

/** The bytes that a name spells with its escapes, in quotes or not. Undefined if it has none. */
export function unescapedName(text: string): Uint8Array | undefined {
  const name = text.trim();
  if (!name.includes('\\')) return undefined;
  try {
    return unescaped(beginsQuoted(name) ? valueInReply(name).slice(1, -1) : name);
  } catch {
    return undefined;
  }
}

/** A glob for the escaped form of names, from one whose backslashes may be meant as they stand. */
export function escapedNameGlob(glob: string): string {
  const bare = glob.replace(/^(\*?)"(.*)"(\*?)$/s, '$1$2$3');
  const doubled = /\\\\x[\da-f]{2}/i.test(bare) ? bare : bare.replaceAll('\\', '\\\\');
  // Other tools write `\xAC` and `\x09` where redis-cli writes `\xac` and `\t`.
  return doubled.replace(/\\\\x([\da-f]{2})/gi, (_, hex: string) => escapeGlob(escapeBytes(Buffer.from(hex, 'hex'))));
}
