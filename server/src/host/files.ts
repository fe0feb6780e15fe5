/** The one place that reads and writes a user's files. */
import {
  accessSync,
  chmodSync,
  constants,
  readFileSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Refusal } from '../service/problem';
import { withLineEndsOf, type TextFile } from '../service/text';
import { decode, encode, UTF_8, type Encoding } from './encoding';

const MAX_MEGABYTES = 64;
export const MAX_BYTES = MAX_MEGABYTES * 2 ** 20;

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: 'no such file or folder',
  ENOTDIR: 'no such file or folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  EROFS: 'the file system is read-only',
  ENOSPC: 'the disk is full',
  ELOOP: 'its symbolic links form a loop',
};

export interface DiskFile extends TextFile {
  readonly encoding: Encoding;
}

function explained<T>(attempt: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw code ? new Refusal(`Cannot ${attempt}: ${REASONS[code] ?? message}.`) : error;
  }
}

export function isFile(path: string): boolean {
  try {
    return statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;
  } catch {
    return false;
  }
}

/** Whether two paths lead to one existing file, by whatever links. */
export function sameFile(a: string, b: string): boolean {
  if (!isFile(a) || !isFile(b)) return false;
  const [first, second] = [a, b].map((path) => statSync(path, { bigint: true }));
  return first.dev === second.dev && first.ino === second.ino;
}

/** Throws a `Refusal` that names the file and the cause. */
export function readTextFile(path: string): DiskFile {
  const bytes = explained(`read ${path}`, () => {
    if (statSync(path).size > MAX_BYTES) throw new Refusal(`${path} is larger than the limit of ${MAX_MEGABYTES} MB.`);
    return readFileSync(path);
  });
  return { path, uri: pathToFileURL(path).href, version: null, ...decode(bytes, path) };
}

/** The file at a path, if there is one. An editor puts its open documents before the disk. */
export type FileFinder = (path: string) => TextFile | undefined;

export const onDisk: FileFinder = (path) => (isFile(path) ? readTextFile(path) : undefined);

/** Where a write to this path lands, also through a link to a file that is not there yet. */
function destinationOf(path: string): string {
  if (statSync(path, { throwIfNoEntry: false })) return realpathSync(path);
  try {
    return destinationOf(resolve(dirname(path), readlinkSync(path)));
  } catch {
    return path;
  }
}

function replaceAtomically(path: string, bytes: Buffer): void {
  const existing = statSync(path, { throwIfNoEntry: false });
  // Renaming would put a file in place of a device or a pipe, and part a file from its hard links.
  if (existing && (!existing.isFile() || existing.nlink > 1)) return writeFileSync(path, bytes);
  const destination = destinationOf(path);
  const temporary = join(dirname(destination), `.${basename(destination)}.${process.pid}.tmp`);
  try {
    writeFileSync(temporary, bytes, { flag: 'wx', mode: existing?.mode, flush: true });
    if (existing) chmodSync(temporary, existing.mode);
    renameSync(temporary, destination);
  } finally {
    rmSync(temporary, { force: true });
  }
}

/** For a command to call before long work, or before it asks questions whose answers would be lost. */
export function requireWritable(path: string): void {
  explained(`write ${path}`, () => {
    const existing = statSync(path, { throwIfNoEntry: false });
    if (existing?.isDirectory()) throw new Refusal(`Cannot write ${path}: ${REASONS.EISDIR}.`);
    accessSync(existing ? path : dirname(destinationOf(path)), constants.W_OK);
  });
}

/** Writes all of the text or none, in the encoding and with the line ends of `like`. Keeps the file's mode and links. */
export function writeTextFile(path: string, text: string, like?: TextFile | DiskFile): void {
  const bytes = encode(
    withLineEndsOf(like?.text ?? '', text),
    like && 'encoding' in like ? like.encoding : UTF_8,
    path,
  );
  requireWritable(path);
  explained(`write ${path}`, () => replaceAtomically(path, bytes));
}
