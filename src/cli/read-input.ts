import { createReadStream } from 'node:fs';
import { t } from '../language/messages';
import { fileProblemOf, messageOf } from '../util/errors';
import { byteSize } from '../wording/quantities';
import { note } from './output';

export function inputName(file: string): string {
  return file === '-' ? t('Standard input') : file;
}

/** The bytes of a file, or of standard input for `-`. Stops as soon as they pass the limit. */
export async function readInput(file: string, maxBytes: number): Promise<Buffer> {
  if (file === '-' && process.stdin.isTTY) {
    note(
      t('Reading standard input. Paste the text, then press {keys}.', {
        keys: process.platform === 'win32' ? 'Ctrl-Z' : 'Ctrl-D',
      }),
    );
  }
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of (file === '-' ? process.stdin : createReadStream(file)) as AsyncIterable<Buffer>) {
      size += chunk.length;
      if (size > maxBytes) {
        throw new Error(t('it is larger than {size}, which is the limit', { size: byteSize(maxBytes) }));
      }
      chunks.push(chunk);
    }
  } catch (error) {
    const reason = fileProblemOf(error) ?? messageOf(error);
    throw new Error(t('{name} could not be read: {reason}.', { name: inputName(file), reason }), { cause: error });
  }
  return Buffer.concat(chunks);
}
