// The option `check --against`.
import { statSync } from 'node:fs';
import { isAbsolute, resolve } from 'node:path';
import { t } from '../language/messages';
import { holdsSource } from '../workspace/source-files';
import type { SourceIndex } from '../workspace/source-index';
import { Checkout } from '../workspace/versions/git';
import { versionInCommit, versionInFolder, type OldVersion } from '../workspace/versions/old-version';
import { localPath } from './paths';

/**
 * Fails at once if the old version cannot be found, so that a wrong name costs no analysis. A name that is both a ref
 * and a folder is the ref, unless it is written as a path.
 */
export async function findOldVersion(name: string, root: string): Promise<(index: SourceIndex) => Promise<OldVersion>> {
  if (name.trim() === '') throw new Error(t('--against is empty. Give a branch, a tag, a commit or a folder.'));
  const path = localPath(name);
  const isFolder = statSync(path, { throwIfNoEntry: false })?.isDirectory();
  const isPath = isAbsolute(path) || /^\.\.?(?:$|[\\/])/.test(path);
  if (!isPath) {
    try {
      const checkout = await Checkout.open(root, name);
      const commit = await checkout.commitOf(name);
      return (index) => versionInCommit(checkout, { ref: name, commit }, root, index);
    } catch (error) {
      if (!isFolder) throw error;
    }
  }
  if (!isFolder) throw new Error(t('{path} is not a folder.', { path: name }));
  // With nothing to compare, every change would seem safe.
  if (!holdsSource(resolve(path))) {
    throw new Error(t('{path} holds no Java, Kotlin or Spring XML source.', { path: name }));
  }
  return () => Promise.resolve(versionInFolder(name, resolve(path), root));
}
