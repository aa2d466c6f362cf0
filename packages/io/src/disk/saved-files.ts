import { constants } from 'node:buffer';
import type { SavedFile } from '@pathwise/core';
import { savedFromBytes, savedToPieces } from '../saving/json-pieces.js';
import { readContents } from './read-contents.js';
import { writeFiles } from './write-files.js';

/** Saves a model, path or pipeline as JSON, even one that is too long for `JSON.stringify`. */
export function writeSaved(path: string, saved: { toJSON(): unknown }): void {
  writeFiles([{ path, contents: savedToPieces(saved) }]);
}

/** Reads a saved file of any length, for `load`, `loadPath` or `loadPipeline`. */
export async function readSaved(path: string): Promise<SavedFile> {
  return savedFromBytes(await readContents(path, { maxBytes: constants.MAX_LENGTH }));
}
