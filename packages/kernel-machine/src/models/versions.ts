import { openSaved, readEnvelope, type SavedFile } from '@pathwise/core';
import type { AnyDescription } from '../description.js';

type Format = 'pathwise-model' | 'pathwise-path';
export type Versioned = Pick<AnyDescription, 'id' | 'migrations'>;

/**
 * A file's version counts its learner's migrations from 1. It is one more in a file marked `layout: 2`, whose columns or
 * further score terms a reader of the first layout would silently drop.
 */
export function envelopeOf({ id, migrations = [] }: Versioned, format: Format, isWidened: boolean): SavedFile {
  return { format, version: migrations.length + (isWidened ? 2 : 1), learner: id, ...(isWidened && { layout: 2 }) };
}

/** Opens a file of any version up to the learner's own, and migrates it for `read`. */
export function openMigrated<Result>(
  description: Versioned,
  format: Format,
  saved: unknown,
  read: (file: SavedFile) => Result,
): Result {
  const file = readEnvelope(saved);
  const { migrations = [] } = description;
  // A file that has lost even its options is damaged, in whichever layout it was.
  const isWidened = file.layout === 2 || !file.options;
  return openSaved(file, { ...envelopeOf(description, format, isWidened), format }, () =>
    read(
      migrations
        .slice(Math.max(0, file.version - (isWidened ? 2 : 1)))
        .reduce((older, migrate) => migrate(older), file),
    ),
  );
}
