import { checkLimit, LIMITS } from '../limits.js';
import type { TextRecord } from '../tables/packed.js';

/** What a file says of a column. It is believed before anything is guessed. */
export interface Declaration {
  /** `'key'` is an index of pandas that has a name. */
  readonly role?: 'number' | 'category' | 'date' | 'key';
  /** In the declared order. */
  readonly categories?: readonly string[];
  /** Its cells are stored as strings, so `NA` is text. */
  readonly isText?: boolean;
  /** Why its cells cannot be read, as the message for anyone who needs them. */
  readonly refusal?: string;
}

/** The cells of a file whose format marks them off itself, as text. `openTable` makes one of xlsx or Parquet. */
export interface Sheet {
  /** Completes "Read as …". */
  readonly description: string;
  /** What the `line` of a record counts. */
  readonly unit: 'Line' | 'Row' | 'Record';
  /** Left out if they may be in the first record, as in a spreadsheet. */
  readonly names?: readonly string[];
  /** The cells of each row, with its number. */
  readonly records: readonly TextRecord[];
  /** For each column, what the file says of it. */
  readonly declared?: readonly (Declaration | undefined)[];
  /** What was assumed in unpacking the file, in sentences. */
  readonly notes?: readonly string[];
}

export function isSheet(contents: unknown): contents is Sheet {
  return typeof contents === 'object' && contents !== null && Array.isArray((contents as Sheet).records);
}

export function checkSheetSize(rows: number, columns: number): void {
  checkLimit(rows, LIMITS.rows, 'rows');
  checkLimit(columns, LIMITS.columns, 'columns', 'Use the LIBSVM format for wide data.');
  checkLimit(rows * columns, LIMITS.cells, 'cells');
}
