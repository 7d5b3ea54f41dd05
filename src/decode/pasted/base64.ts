import { t } from '../../language/messages';
import { byteSet } from '../charsets';
import { cutOff, ELLIPSIS, PRINTER } from './cut-off';
import { without } from './without';

const SPACES = byteSet(/[ \t-\r]/);

/** It may be wrapped and indented, but has no space inside a line. */
export function isBase64(text: string): boolean {
  return /^[\w+/-][\w+/\s-]*(?:=(?:\s*=)?)?$/.test(text) && !/\S[^\S\r\n]+\S/.test(text);
}

export function parseBase64(text: string): Buffer {
  if (ELLIPSIS.test(text)) throw cutOff(PRINTER);
  const digits = without(SPACES, text.replaceAll('\u00a0', ' '))
    .toString()
    .replace(/={1,2}$/, '');
  const stray = /[^\w+/-]/u.exec(digits);
  if (stray) {
    throw new Error(
      t('"{character}" at position {position} is not a Base64 digit.', {
        character: stray[0],
        position: stray.index + 1,
      }),
    );
  }
  if (digits.length % 4 === 1) throw new Error(t('The Base64 ends in the middle of a byte.'));
  return Buffer.from(digits, 'base64');
}
