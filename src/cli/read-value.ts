import { parseBytesFile, type Notation } from '../decode/input-text';
import { MAX_BYTES, MAX_TEXT } from '../decode/limits';
import { hasMagicNumber } from '../decode/pasted/code-pages';
import { sentences, t } from '../language/messages';
import type { Decoded } from '../model/decoded';
import { messageOf } from '../util/errors';
import { decodeFileText } from '../workspace/text-encoding';
import { note } from './output';
import { readInput } from './read-input';

export type Input = 'raw' | 'auto' | Notation;

/** Larger files are not what people paste, so they are not tried. */
const MAX_TRIED_BYTES = 1024 * 1024;
/** The errors that prove text to be a bad copy of a value. Any other says only that it is ordinary text. */
const BAD_COPY = /^This (?:text was cut off|is a JDK stream|is the output of DUMP|is the address)/;

/** The bytes of the value that a file holds or spells. */
export async function readValue(file: string, input: Input): Promise<Buffer> {
  const content = await readInput(file, input === 'raw' ? MAX_BYTES : Math.min(MAX_BYTES, MAX_TEXT));
  if (input === 'raw') return content;
  try {
    const { bytes, notes } = parseBytesFile(content, decodeFileText, input === 'auto' ? undefined : input);
    for (const sentence of notes) note(`${file}: ${sentence}`);
    return bytes;
  } catch (error) {
    throw new Error(`${file}: ${messageOf(error)}`, { cause: error });
  }
}

/** For bytes that were read as they are, and may be a copy of a value in some notation. */
export function hintForRaw(content: Buffer, { format, layers, complete }: Decoded): string | undefined {
  const isText = layers.length === 0 && (format === 'string' || (format === 'json' && content[0] !== 0x7b));
  if (content.length > MAX_TRIED_BYTES || (complete && !isText)) return undefined;
  try {
    const { bytes, notation, notes } = parseBytesFile(content, decodeFileText);
    if (notes.length === 0 && (notation === 'raw' || !hasMagicNumber(bytes))) return undefined;
    const cause =
      notation === 'raw'
        ? t('The value in it was changed as it was copied, by line breaks, a code page or DUMP.')
        : t('The value in it is written as text ({notation}).', { notation });
    return sentences(cause, t('To read it, add --input auto.'));
  } catch (error) {
    return BAD_COPY.test(messageOf(error)) ? messageOf(error) : undefined;
  }
}
