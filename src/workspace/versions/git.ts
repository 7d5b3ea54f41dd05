// Reads a commit of a git repository. No command here writes to the repository or its work tree.
import { execFile } from 'node:child_process';
import { join, relative, resolve, sep } from 'node:path';
import { fill, t } from '../../language/messages';

const MAX_OUTPUT_BYTES = 2 ** 30;
const SUBMODULE_MODE = '160000';
/** In the order in which they are tried. */
const USUAL_BASES = ['origin/HEAD', 'origin/main', 'origin/master', 'main', 'master'];

const PROBLEMS = {
  noGit: t(
    'git is not installed, or is not on the PATH. Install it, or give the folder of the old version instead of {ref}.',
  ),
  noRepository: t(
    '{folder} is not in a git repository, and {ref} is not a folder. Give the folder of the old version, or run the check in a clone.',
  ),
  refused: t('git cannot read the repository of {folder}. It says: {reason}'),
  shallow: t(
    'This clone is shallow, and does not have {ref}. Fetch it with "git fetch --depth=1 origin {name}", and compare with FETCH_HEAD. Or clone in full: set "fetch-depth: 0" on GitHub, and "GIT_DEPTH: 0" on GitLab.',
  ),
  noRef: t(
    '{ref} is neither a folder nor a branch, tag or commit of this repository. Check its spelling, or fetch it with "git fetch origin {name}" and compare with FETCH_HEAD.',
  ),
} as const;

/** A folder inside a work tree. */
export class Checkout {
  private constructor(
    private readonly folder: string,
    /** The way from the top of the work tree to the folder, as `services/shop/`. */
    readonly prefix: string,
  ) {}

  /** `ref` serves only for the messages. */
  static async open(folder: string, ref: string): Promise<Checkout> {
    try {
      return new Checkout(folder, (await git(folder, ['rev-parse', '--show-prefix'])).toString().replace(/\r?\n$/, ''));
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      const problem = code === 'ENOENT' ? 'noGit' : /not a git repository/i.test(message) ? 'noRepository' : 'refused';
      throw new Error(fill<string>(PROBLEMS[problem], { folder, ref, reason: message }), { cause: error });
    }
  }

  /** The top of the work tree. */
  get top(): string {
    return resolve(this.folder, ...this.prefix.split('/').flatMap((part) => (part ? '..' : [])));
  }

  async commitOf(ref: string): Promise<string> {
    const commit = await this.find(ref);
    if (commit) return commit;
    const isShallow = (await this.answer('rev-parse', '--is-shallow-repository')) === 'true';
    throw new Error(fill(PROBLEMS[isShallow ? 'shallow' : 'noRef'], { ref, name: ref.replace(/^origin\//, '') }));
  }

  /** The commit at which the checked-out branch left a ref. With no ref, it is the main branch, if there is one. */
  async baseOf(ref: string): Promise<{ ref: string; commit: string } | undefined> {
    for (const one of ref ? [ref] : USUAL_BASES) {
      const tip = await (ref ? this.commitOf(one) : this.find(one));
      if (tip) return { ref: one, commit: (await this.answer('merge-base', tip, 'HEAD')) ?? tip };
    }
    return undefined;
  }

  /** The files that may differ from the commit, and the submodules that do. */
  async changesSince(commit: string): Promise<{ files: string[]; submodules: string[] }> {
    const [raw, untracked] = await Promise.all([
      git(this.folder, ['diff-index', '--raw', '-z', '--no-renames', '--ignore-submodules=dirty', commit, '--']),
      git(this.folder, ['ls-files', '-z', '--others', '--exclude-standard', '--full-name']),
    ]);
    const entries = [...raw.toString().matchAll(/:(\d+) (\d+) [^\0]*\0([^\0]*)\0/g)];
    const pathsOf = (isSubmodule: boolean): string[] =>
      entries.filter(([, was, is]) => [was, is].includes(SUBMODULE_MODE) === isSubmodule).map(([, , , path]) => path!);
    return {
      files: [...pathsOf(false), ...untracked.toString().split('\0').filter(Boolean)].map((path) => this.fileAt(path)),
      submodules: pathsOf(true).map((path) => this.fileAt(path)),
    };
  }

  /** The contents of each file in the commit, or undefined if it has no such file. */
  async read(commit: string, files: readonly string[]): Promise<(Buffer | undefined)[]> {
    if (files.length === 0) return [];
    // A name with a line break cannot be asked for, and no Java file has one.
    const names = files.map((file) => `${commit}:${this.pathOf(file).replaceAll('\n', '')}\n`);
    const output = await git(this.folder, ['cat-file', '--batch'], names.join(''));
    let position = 0;
    return files.map(() => {
      const end = output.indexOf('\n', position);
      const [, kind, size] = /^[\da-f]+ (\w+) (\d+)$/.exec(output.toString('utf8', position, end)) ?? [];
      position = end + 1 + (size ? Number(size) + 1 : 0);
      return kind === 'blob' ? output.subarray(end + 1, position - 1) : undefined;
    });
  }

  /** The folder may be reached through a link, so what lies inside it keeps its spelling. */
  private fileAt(path: string): string {
    return path.startsWith(this.prefix) ? join(this.folder, path.slice(this.prefix.length)) : join(this.top, path);
  }

  private pathOf(file: string): string {
    const inside = relative(this.folder, file);
    return (inside.startsWith(`..${sep}`) ? relative(this.top, file) : this.prefix + inside).replaceAll(sep, '/');
  }

  private find(ref: string): Promise<string | undefined> {
    return this.answer('rev-parse', '--verify', '--quiet', '--end-of-options', `${ref}^{commit}`);
  }

  private async answer(...args: string[]): Promise<string | undefined> {
    return git(this.folder, args).then(
      (output) => output.toString().trim(),
      () => undefined,
    );
  }
}

function git(folder: string, args: string[], input = ''): Promise<Buffer> {
  const env = { ...process.env, LC_ALL: 'C', GIT_OPTIONAL_LOCKS: '0', GIT_TERMINAL_PROMPT: '0' };
  const options = { cwd: folder, env, encoding: 'buffer', maxBuffer: MAX_OUTPUT_BYTES, windowsHide: true } as const;
  return new Promise((done, fail) => {
    const child = execFile('git', ['-c', 'core.fsmonitor=false', ...args], options, (error, output, errors) => {
      if (error) fail(Object.assign(new Error(errors.toString().trim() || error.message), { code: error.code }));
      else done(output);
    });
    // A command that fails closes its input, and its own error says why.
    child.stdin?.on('error', () => {}).end(input);
  });
}
