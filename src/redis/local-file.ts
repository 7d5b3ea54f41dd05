import { readFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { fileProblemOf, messageOf } from '../util/errors';
import { RedisFailure } from './failure';

/** Reads a certificate, a key or the like. `~` is the home folder. */
export async function readLocalFile(path: string, purpose: string): Promise<Buffer> {
  try {
    return await readFile(path.replace(/^~(?=[/\\])/, () => homedir()));
  } catch (error) {
    const problem = fileProblemOf(error) ?? messageOf(error);
    throw new RedisFailure('configuration', `The ${purpose} ${path} could not be read: ${problem}.`);
  }
}
