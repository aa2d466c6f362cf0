import { checkLimit, LIMITS } from '../limits.js';
import type { TextRecord } from '../tables/records.js';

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
  /** The positions of the columns that the file declares to be categories. */
  readonly categorical?: readonly number[];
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
