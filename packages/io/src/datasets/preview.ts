import type { Sheet } from '../formats/sheet.js';
import { type DatasetOptions, type FileContents, readDatasetOptions } from '../read-options.js';
import { filledAmong } from '../tables/packed.js';
import { readTable } from '../tables/read-table.js';
import { openData } from './read-dataset.js';

/** The names and the first rows of a table, as written and before any column has a role. A LIBSVM file has none. */
export function previewOf(
  contents: FileContents | Sheet,
  options: DatasetOptions,
  count: number,
): { names: readonly string[]; rows: (readonly string[])[] } {
  const checked = readDatasetOptions(options);
  const { source, isLibsvm } = openData(contents, checked);
  if (isLibsvm) return { names: [], rows: [] };
  const { names, records } = readTable(source, checked, []);
  const first = filledAmong(records).slice(0, count);
  return { names, rows: first.map(({ cells }) => cells) };
}
