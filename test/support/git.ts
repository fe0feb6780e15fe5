import { execFileSync } from 'node:child_process';

/** Commits all that a folder holds, in a repository of its own. */
export function commitAll(cwd, tag = undefined) {
  const git = (...args) =>
    execFileSync(
      'git',
      ['-c', 'user.name=Test', '-c', 'user.email=test@example.invalid', '-c', 'commit.gpgsign=false', ...args],
      { cwd, stdio: 'pipe' },
    );
  git('init');
  git('add', '--all');
  git('commit', '--message', 'Change the grammar');
  if (tag) git('tag', tag);
}
