import { isPathwiseError, PathwiseError } from '@pathwise/core';
import {
  type Dataset,
  type FileContents,
  type LaterFileOptions,
  openTable,
  type Pipeline,
  type Sheet,
} from '@pathwise/io';
import { readContents } from '@pathwise/io/node';
import { invalidOption } from '../errors.js';
import { type FileFlags, fileOptionsOf } from '../flags/file-flags.js';

/** Reads a file, and puts its name before any complaint about it. */
export async function withFile<Result>(
  path: string,
  use: (contents: Uint8Array) => Result | Promise<Result>,
  maxBytes?: number,
): Promise<Result> {
  try {
    return await use(await readContents(path, { maxBytes }));
  } catch (cause) {
    if (!isPathwiseError(cause)) throw cause;
    throw new PathwiseError(cause.code, `${path === '-' ? 'Standard input' : path}: ${cause.message}`, { cause });
  }
}

export function checkOneStandardInput(...paths: (string | undefined)[]): void {
  if (paths.filter((path) => path === '-').length > 1)
    throw invalidOption('Only one file can come from standard input. Give the other by name.');
}

/** The same for a data file, which may be a workbook or Parquet. */
export function withData<Result>(
  path: string,
  { sheet }: { readonly sheet?: string },
  use: (contents: FileContents | Sheet) => Result,
): Promise<Result> {
  return withFile(path, async (contents) => use(await openTable(contents, { sheet })));
}

export function readRowsFor(
  pipeline: Pick<Pipeline, 'read'>,
  path: string,
  flags: FileFlags,
  more: LaterFileOptions,
): Promise<Dataset> {
  return withData(path, flags, (contents) => pipeline.read(contents, { ...fileOptionsOf(flags), ...more }));
}

/** The text of a file that is not data: UTF-8, or UTF-16 with its mark, as a redirection in PowerShell writes it. */
export function textOf(contents: Uint8Array): string {
  const [first] = contents;
  return new TextDecoder(first === 0xff ? 'utf-16le' : first === 0xfe ? 'utf-16be' : 'utf-8').decode(contents);
}
