import { run } from '../../scripts/lib/processes.mjs';

const AUTHOR = ['-c', 'user.name=Test', '-c', 'user.email=test@example.com', '-c', 'commit.gpgsign=false'];

export const git = (cwd, ...args) =>
  run('git', [...AUTHOR, ...args], { cwd, stdio: 'pipe', encoding: 'utf8' }).stdout.trim();

/** Commits all that a folder holds. If it is no repository yet, it becomes one with the branch `main`. */
export function commitAll(folder) {
  git(folder, 'init', '--quiet', '--initial-branch=main');
  git(folder, 'add', '--all');
  git(folder, 'commit', '--quiet', '--message=Change');
}
