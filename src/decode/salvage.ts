import type { ValueNode } from '../model/value';
import { scalar } from './nodes';

export const SALVAGED_BYTES = 64 * 1024;

/** Four or more characters in a row, as ASCII or as UTF-8 sequences of two or three bytes. */
const READABLE_RUN = /(?:[\x20-\x7e]|[\xc2-\xdf][\x80-\xbf]|[\xe1-\xec][\x80-\xbf]{2}){4,}/g;

/** The text that can be made out in bytes whose structure is lost. */
export function salvageText(bytes: Buffer, from: number): ValueNode[] {
  const window = bytes.toString('latin1', from, from + SALVAGED_BYTES);
  return Array.from(window.matchAll(READABLE_RUN), (run) => {
    const start = from + run.index;
    const end = start + run[0].length;
    return scalar('string', undefined, bytes.toString('utf8', start, end), start, end);
  });
}
