import { createReadStream } from 'node:fs';
import { fileProblemOf, messageOf } from '../util/errors';
import { byteSize } from '../wording/quantities';
import { note } from './output';

/** The bytes of a file, or of standard input for `-`. Stops as soon as they pass the limit. */
export async function readInput(file: string, maxBytes: number): Promise<Buffer> {
  if (file === '-' && process.stdin.isTTY) {
    note(`Reading standard input. Paste the text, then press ${process.platform === 'win32' ? 'Ctrl-Z' : 'Ctrl-D'}.`);
  }
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of (file === '-' ? process.stdin : createReadStream(file)) as AsyncIterable<Buffer>) {
      size += chunk.length;
      if (size > maxBytes) throw new Error(`it is larger than ${byteSize(maxBytes)}, which is the limit`);
      chunks.push(chunk);
    }
  } catch (error) {
    const name = file === '-' ? 'Standard input' : file;
    throw new Error(`${name} could not be read: ${fileProblemOf(error) ?? messageOf(error)}.`, { cause: error });
  }
  return Buffer.concat(chunks);
}
