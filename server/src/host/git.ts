/** A grammar and the files beside it, as a commit of git has them. */
import { spawnSync } from 'node:child_process';
import { realpathSync } from 'node:fs';
import { basename, dirname, relative, resolve, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Refusal } from '../service/problem';
import type { Project } from '../service/project';
import { decode } from './encoding';
import { isFile, MAX_BYTES, type FileFinder } from './files';
import { loadProject } from './project';

/** What git prints, or nothing where it fails. */
function git(folder: string, ...args: string[]): Buffer | undefined {
  const { error, status, stdout } = spawnSync('git', args, {
    cwd: folder,
    maxBuffer: MAX_BYTES,
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  if (error)
    throw new Refusal(
      `Cannot run git: ${'code' in error && error.code === 'ENOENT' ? 'it is not installed' : error.message}.`,
    );
  return status === 0 ? stdout : undefined;
}

function folderOf(path: string): string {
  if (!isFile(path)) throw new Refusal(`${path} is not saved in a git repository.`);
  return dirname(realpathSync(path));
}

/** The hash of the commit that a revision names, in the repository that holds this file. */
export function commitOf(path: string, revision: string): string {
  const folder = folderOf(path);
  const commit = git(folder, 'rev-parse', '--verify', '--end-of-options', `${revision}^{commit}`);
  if (commit) return commit.toString().trim();
  throw new Refusal(
    git(folder, 'rev-parse', '--git-dir')
      ? `The repository of ${path} has no commit ${revision}.`
      : `${path} is in no git repository, or in one that git does not trust.`,
  );
}

/** The project as it was then. Its files keep their paths, so that their lexer is found. */
export function projectAtCommit(
  project: Project,
  commit: string,
  revision: string,
  companions?: readonly string[],
): Project {
  const { path } = project.main;
  const folder = folderOf(path);
  const find: FileFinder = (wanted) => {
    const real = isFile(wanted)
      ? realpathSync(wanted)
      : resolve(realpathSync(dirname(path)), relative(dirname(path), wanted));
    const bytes = git(folder, 'cat-file', 'blob', `${commit}:./${relative(folder, real).replaceAll(sep, '/')}`);
    return (
      bytes && {
        path: wanted,
        uri: pathToFileURL(wanted).href,
        version: null,
        ...decode(bytes, `${revision}:${wanted}`),
      }
    );
  };
  const main = find(path);
  if (!main)
    throw new Refusal(
      `${revision} has no ${basename(path)} in that folder. If the file was moved, compare two files instead.`,
    );
  const options = { settings: project.settings, companions: companions?.flatMap((other) => find(other) ?? []) };
  return { ...loadProject(main, options, find), format: project.format };
}
