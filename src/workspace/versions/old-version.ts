// Where the old version of the code comes from: a commit, or another folder.
import { readFileSync } from 'node:fs';
import { basename, join, relative } from 'node:path';
import { t } from '../../language/messages';
import { fileProblemOf, messageOf } from '../../util/errors';
import { buildFilesAbove } from '../class-path/builds-above';
import { Disk } from '../class-path/disk';
import { walkFiles, wouldFind } from '../file-walk';
import { isIndexed } from '../source-files';
import type { SourceIndex } from '../source-index';
import { decodeFileText } from '../text-encoding';
import type { Checkout } from './git';
import type { Differences } from './overlay';

export interface OldVersion {
  /** As the user named it. */
  name: string;
  /** By the paths that the files have, or would have, in the new version. */
  texts: Differences;
  /** What could not be read of it, each with a sentence. */
  unread: { file: string; reason: string }[];
  /** Where a path of the new version lies in the old one, if that is a folder and so may have class files. */
  pathOf?: (path: string) => string;
}

const SUBMODULE = t('In the old version, this submodule is at another commit. Its old files are not read.');

/** `edited` are the files whose text in the editor may differ from the disk's. */
export async function versionInCommit(
  checkout: Checkout,
  { ref, commit }: { ref: string; commit: string },
  root: string,
  index: SourceIndex,
  edited: readonly string[] = [],
): Promise<OldVersion> {
  const changes = await checkout.changesSince(commit);
  const counts = (file: string): boolean => isIndexed(basename(file)) && (index.has(file) || wouldFind(root, file));
  const files = [...new Set([...changes.files, ...edited])].filter(counts);
  const contents = await checkout.read(commit, files);
  const texts = files.map(
    (file, position) => [file, contents[position] && decodeFileText(contents[position])] as const,
  );
  // A file that is only open is not new. If the commit lacks it, git ignores it or it is in a submodule.
  const listed = new Set(changes.files);
  return {
    name: ref,
    texts: new Map(texts.filter(([file, text]) => text !== undefined || listed.has(file))),
    unread: changes.submodules.filter((file) => wouldFind(root, file)).map((file) => ({ file, reason: SUBMODULE })),
  };
}

export function versionInFolder(name: string, folder: string, root: string): OldVersion {
  const pathOf = (path: string): string => join(folder, relative(root, path));
  const unread: OldVersion['unread'] = [];
  const filesIn = (top: string, onError: (path: string, error: unknown) => void): string[] =>
    [...walkFiles(top, top, { wants: isIndexed, onError }), ...buildFilesAbove(top, new Disk())].map((file) =>
      join(root, relative(top, file)),
    );
  const fail = (path: string, error: unknown): void => {
    const reason = t('Its old version cannot be read: {problem}.', {
      problem: fileProblemOf(error) ?? messageOf(error),
    });
    unread.push({ file: join(root, relative(folder, path)), reason });
  };
  const texts = new Map<string, string | undefined>(filesIn(root, () => {}).map((file) => [file, undefined]));
  for (const file of filesIn(folder, fail)) {
    try {
      const bytes = readFileSync(pathOf(file));
      if (texts.has(file) && bytes.equals(readFileSync(file))) texts.delete(file);
      else texts.set(file, decodeFileText(bytes));
    } catch (error) {
      texts.delete(file);
      fail(pathOf(file), error);
    }
  }
  return { name, texts, unread, pathOf };
}
