import { isUtf8 } from 'node:buffer';
import type { FormatReader, Reading } from '../format-reader';
import { scalar } from '../nodes';

const COLON = 0x3a;
const OPENING_BYTES = 256;
/** An array or an object, and its first key. */
const OPENING = /^(?:a|O:\d+:"[\w\\]+"):(?:0:\{\}$|\d+:\{(?:s:\d+:"|i:-?\d+;))/;

function read(bytes: Buffer): Reading {
  const text = bytes.toString(isUtf8(bytes) ? 'utf8' : 'latin1');
  const evidence = "It starts as PHP's serialize() writes an array or an object. It is shown as text.";
  return { format: 'php', evidence, value: scalar('string', undefined, text, 0, bytes.length) };
}

export const php: FormatReader = {
  formats: ['php'],
  writers: [],
  read,
  detect: (bytes) =>
    bytes[1] === COLON && OPENING.test(bytes.toString('latin1', 0, OPENING_BYTES)) ? read(bytes) : undefined,
};
