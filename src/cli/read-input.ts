import { createReadStream } from 'node:fs';
import { messageOf } from '../model/errors';
import { byteSize } from '../model/quantities';

const READ_ERRORS: Readonly<Record<string, string>> = {
  ENOENT: 'There is no such file.',
  EISDIR: 'This is a folder, not a file.',
  EACCES: 'Permission to read it is denied.',
};

/** The bytes of a file, or of standard input for `-`. Stops as soon as they pass the limit. */
export async function readInput(file: string, maxBytes: number): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of (file === '-' ? process.stdin : createReadStream(file)) as AsyncIterable<Buffer>) {
      size += chunk.length;
      if (size > maxBytes) throw new Error(`It is larger than ${byteSize(maxBytes)}, which is the limit.`);
      chunks.push(chunk);
    }
  } catch (error) {
    const reason = READ_ERRORS[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error);
    throw new Error(`${file}: ${reason}`, { cause: error });
  }
  return Buffer.concat(chunks);
}
