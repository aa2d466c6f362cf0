import { randomUUID } from 'node:crypto';
import {
  accessSync,
  chmodSync,
  constants,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { PathwiseError } from '@pathwise/core';
import { invalidOption } from '../errors.js';

export interface OutputFile {
  readonly path: string;
  readonly contents: string | Uint8Array;
}

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const REASONS: Readonly<Record<string, string>> = {
  ENOENT: 'its folder does not exist. Create it',
  ENOTDIR: 'its folder does not exist. Create it',
  EISDIR: 'it is a folder. Name a file',
  EACCES: 'there is no permission. Choose another place',
  ENOSPC: 'the disk is full. Make room',
  EFBIG: 'it would exceed the limit on file sizes. Raise that',
};

function unwritable(path: string, cause: unknown): PathwiseError {
  const { code = '', message } = cause as NodeJS.ErrnoException;
  return new PathwiseError(
    'UNAVAILABLE',
    `${path} cannot be written: ${REASONS[code] ?? message}. Nothing was changed.`,
    { cause },
  );
}

export function statusOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

function checkOutput(path: string, inputs: readonly (string | undefined)[]): void {
  if (path === '' || path === '-') throw invalidOption('An output needs the name of a file.');
  const existing = statusOf(path);
  const isSame = (input: Stats | undefined): boolean => input?.ino === existing?.ino && input?.dev === existing?.dev;
  if (existing?.isFile() && inputs.some((input) => input !== undefined && isSame(statusOf(input)))) {
    throw invalidOption(`${path} is also an input, and would be lost. Choose another name.`);
  }
  if (existing?.isDirectory()) throw unwritable(path, { code: 'EISDIR' });
  try {
    accessSync(existing ? path : dirname(resolve(path)), constants.W_OK);
  } catch (cause) {
    throw unwritable(path, cause);
  }
}

/** Fails before the work is done, where it would otherwise fail after. No output may replace an input or another output. */
export function checkOutputs(paths: readonly (string | undefined)[], inputs: readonly (string | undefined)[]): void {
  const named = paths.flatMap((path) => path ?? []);
  for (const path of named) checkOutput(path, inputs);
  const repeated = named.find((path, k) => named.slice(0, k).some((other) => resolve(other) === resolve(path)));
  if (repeated) throw invalidOption(`${repeated} is named for two outputs. Give each a file of its own.`);
}

function replaceFiles(files: readonly OutputFile[]): void {
  const staged: { temporary: string; target: string }[] = [];
  let current = '';
  try {
    for (const { path, contents } of files) {
      const existing = statusOf((current = path));
      const bytes = path.endsWith('.gz') ? gzipSync(contents) : contents;
      // A device or a pipe must be written to, not replaced.
      if (existing && !existing.isFile()) {
        writeFileSync(path, bytes);
        continue;
      }
      const target = existing ? realpathSync(path) : path;
      const temporary = join(dirname(target), `.pathwise-${randomUUID()}.tmp`);
      staged.push({ temporary, target });
      writeFileSync(temporary, bytes, { flag: 'wx', mode: existing?.mode, flush: true });
      if (existing) chmodSync(temporary, existing.mode);
    }
    for (const { temporary, target } of staged) renameSync(temporary, (current = target));
  } catch (cause) {
    for (const { temporary } of staged) if (statusOf(temporary)) rmSync(temporary);
    throw unwritable(current, cause);
  }
}

/** Writes every file beside its target and then renames them all. A signal that arrives meanwhile takes effect afterwards. */
export async function writeOutputs(files: readonly OutputFile[]): Promise<void> {
  let received: NodeJS.Signals | undefined;
  const hold = (signal: NodeJS.Signals): void => void (received = signal);
  for (const signal of SIGNALS) process.on(signal, hold);
  try {
    replaceFiles(files);
  } finally {
    // Two turns of the event loop are sure to include one poll for signals.
    await setImmediate();
    await setImmediate();
    for (const signal of SIGNALS) process.off(signal, hold);
    if (received) process.kill(process.pid, received);
  }
}
