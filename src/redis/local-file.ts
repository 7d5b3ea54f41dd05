import { readFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { t } from '../language/messages';
import { fileProblemOf, messageOf } from '../util/errors';
import { RedisFailure } from './failure';

/** Reads a certificate, a key or the like. `purpose` names it in the user's language. `~` is the home folder. */
export async function readLocalFile(path: string, purpose: string): Promise<Buffer> {
  try {
    return await readFile(path.replace(/^~(?=[/\\])/, () => homedir()));
  } catch (error) {
    const problem = fileProblemOf(error) ?? messageOf(error);
    throw new RedisFailure(
      'configuration',
      t('The {purpose} {path} could not be read: {problem}.', { purpose, path, problem }),
    );
  }
}
