import { openSaved, readEnvelope, type SavedFile, type SavedFormat } from './saved-file.js';

/** What a learner's files say of it. */
export interface Versioned {
  /** The `id` of the learner. */
  readonly id: string;
  /** The first turns a saved model or path of version 1 into version 2, and so on. Each returns a new object. */
  readonly migrations?: readonly ((file: SavedFile) => SavedFile)[];
}

/**
 * A file's version is its layout plus the number of its learner's migrations. Layout 2 has columns or further score terms,
 * which a reader of the first would silently drop, and `markIfPacked` gives layout 3. Any file past version 1 states its
 * layout, for `@pathwise/predict`, which knows no learner's versions.
 */
export function envelopeOf({ id, migrations = [] }: Versioned, format: SavedFormat, isWidened = false): SavedFile {
  const layout = isWidened ? 2 : 1;
  const version = migrations.length + layout;
  return { format, version, learner: id, ...(version > 1 && { layout }) };
}

/** Opens a file of any version up to the learner's own, and migrates it for `read`. */
export function openMigrated<Result>(
  learner: Versioned,
  format: SavedFormat,
  saved: unknown,
  read: (file: SavedFile) => Result,
): Result {
  const file = readEnvelope(saved);
  const { migrations = [] } = learner;
  // A file that has lost even its options is damaged, in whichever layout it was.
  const layout = file.layout === 3 ? 3 : file.layout === 2 || !file.options ? 2 : 1;
  return openSaved(file, { format, learner: learner.id, version: migrations.length + layout }, () =>
    read(migrations.slice(Math.max(0, file.version - layout)).reduce((older, migrate) => migrate(older), file)),
  );
}

/** A migration for a default that has changed. A file does not say whether its value was given, so it follows the default. */
export function movedDefault(name: string, earlier: unknown, present: unknown): (file: SavedFile) => SavedFile {
  return (file) => {
    const options = file.options as Record<string, unknown> | undefined;
    return options?.[name] === earlier ? { ...file, options: { ...options, [name]: present } } : { ...file };
  };
}
