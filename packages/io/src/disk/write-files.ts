import { randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import { basename, dirname, isAbsolute, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { isPathwiseError, PathwiseError } from '@pathwise/core';

/** One file for `writeFiles`. */
export interface OutputFile {
  /** A name that ends in `.gz` is gzipped. */
  readonly path: string;
  /** Whole, or in pieces. `null` removes the file. */
  readonly contents: string | Uint8Array | Iterable<string> | null;
}

interface Staged {
  readonly target: string;
  readonly temporary: string;
  /** False if a new file could not be all that the old one is: it has another owner, or further names. */
  mayRename: boolean;
}

const MOST_LINKS = 40;
const REASONS: Readonly<Record<string, string>> = {
  ENOENT: 'its folder does not exist. Create it',
  ENOTDIR: 'its folder does not exist. Create it',
  EISDIR: 'it is a folder. Name a file',
  EACCES: 'there is no permission. Choose another place',
  EROFS: 'its disk is read-only. Choose another place',
  ELOOP: 'it is a link that leads in a circle. Remove it',
  ENOSPC: 'the disk is full. Make room',
  EFBIG: 'it would exceed the limit on file sizes. Raise that',
};

function unwritable(path: string, cause: unknown): PathwiseError {
  if (isPathwiseError(cause)) return cause;
  const { code = '', message } = cause as NodeJS.ErrnoException;
  const reason = REASONS[code] ?? message;
  return new PathwiseError('UNAVAILABLE', `${path} cannot be written: ${reason}. Nothing was changed.`, { cause });
}

const statusOf = (path: string): fs.Stats | undefined => fs.statSync(path, { throwIfNoEntry: false });

/** Where a name leads, through any links, whether or not there is a file yet. */
function followLinks(path: string): string {
  for (let [place, links] = [path, 0]; links < MOST_LINKS; links++) {
    const folder = fs.realpathSync.native(dirname(place));
    const real = join(folder, basename(place));
    if (!fs.lstatSync(real, { throwIfNoEntry: false })?.isSymbolicLink()) return real;
    const link = fs.readlinkSync(real);
    // Not joined, which would cancel a ".." against a folder that is itself a link.
    place = isAbsolute(link) ? link : `${folder}/${link}`;
  }
  throw Object.assign(new Error(), { code: 'ELOOP' });
}

/** Throws `UNAVAILABLE` now if `writeFiles` could not write there later. Returns the place that the name leads to. */
export function checkWritable(path: string): string {
  try {
    const existing = statusOf(path);
    if (existing?.isDirectory() || /[\\/]$/.test(path)) throw Object.assign(new Error(), { code: 'EISDIR' });
    if (existing) fs.accessSync(path, fs.constants.W_OK);
    if (existing && !existing.isFile()) return path;
    const target = followLinks(path);
    fs.accessSync(dirname(target), fs.constants.W_OK);
    return target;
  } catch (cause) {
    throw unwritable(path, cause);
  }
}

function write(place: string, flags: string, mode: number | undefined, { path, contents }: OutputFile): void {
  const file = fs.openSync(place, flags, mode);
  try {
    const pieces = typeof contents === 'string' || ArrayBuffer.isView(contents) ? [contents] : (contents ?? []);
    // Gzipped pieces, one after another, are a gzipped whole.
    for (const piece of pieces) fs.writeFileSync(file, path.endsWith('.gz') ? gzipSync(piece) : piece);
    if (fs.fstatSync(file).isFile()) fs.fsyncSync(file);
  } finally {
    fs.closeSync(file);
  }
}

/** Whether the new file could be given the owner, group and mode of the old one. */
function inherits(temporary: string, { uid, gid, mode }: fs.Stats): boolean {
  try {
    const own = fs.statSync(temporary);
    if (own.uid !== uid || own.gid !== gid) fs.chownSync(temporary, uid, gid);
    fs.chmodSync(temporary, mode);
    return true;
  } catch {
    return false;
  }
}

/** Copies into the old file. It grows first, so that a full disk is met while the old contents are still whole. */
function overwrite({ target, temporary }: Staged): void {
  const [from, to] = [fs.openSync(temporary, 'r'), fs.openSync(target, 'r+')];
  const [size, oldSize] = [from, to].map((file) => fs.fstatSync(file).size);
  const buffer = Buffer.alloc(2 ** 20);
  const copy = (start: number, end: number): void => {
    for (let at = start; at < end;)
      at += fs.writeSync(to, buffer, 0, fs.readSync(from, buffer, 0, Math.min(buffer.length, end - at), at), at);
  };
  let kept = oldSize;
  try {
    copy(oldSize, size);
    copy(0, Math.min(oldSize, size));
    kept = size;
  } finally {
    fs.ftruncateSync(to, kept);
    fs.fsyncSync(to);
    for (const file of [from, to]) fs.closeSync(file);
  }
}

function putInPlace(file: Staged): void {
  try {
    if (file.mayRename) return fs.renameSync(file.temporary, file.target);
  } catch (cause) {
    // A file that is mounted by itself, as into a container, cannot be replaced.
    if ((cause as NodeJS.ErrnoException).code !== 'EBUSY') throw cause;
  }
  overwrite(file);
}

/**
 * Writes every file beside its target, and only then puts them all in place. A file keeps its owner, its mode and its
 * other names, and a link stays a link.
 * @throws `UNAVAILABLE`, with the file and the cause.
 */
export function writeFiles(files: readonly OutputFile[]): void {
  const staged: Staged[] = [];
  let current = '';
  try {
    for (const file of files.filter(({ contents }) => contents !== null)) {
      const existing = statusOf((current = file.path));
      // A device or a pipe must be written to, not replaced.
      if (existing && !existing.isFile()) {
        write(file.path, 'w', undefined, file);
        continue;
      }
      const target = followLinks(file.path);
      const entry = { target, temporary: join(dirname(target), `.pathwise-${randomUUID()}.tmp`), mayRename: true };
      staged.push(entry);
      write(entry.temporary, 'wx', existing && existing.mode | 0o400, file);
      if (existing) entry.mayRename = existing.nlink === 1 && inherits(entry.temporary, existing);
    }
    for (const { path, contents } of files) if (contents === null) fs.rmSync((current = path), { force: true });
    for (const file of staged) {
      current = file.target;
      putInPlace(file);
    }
  } catch (cause) {
    throw unwritable(current, cause);
  } finally {
    for (const { temporary } of staged) if (fs.existsSync(temporary)) fs.rmSync(temporary);
  }
}
