import { looksLikeArff, readArff } from '../formats/arff.js';
import { looksLikeJson, readJson } from '../formats/json.js';
import { isSheet, type Sheet } from '../formats/sheet.js';
import { checkLimit, LIMITS, occurrences } from '../limits.js';
import { invalidFile } from '../messages.js';
import { type DataContents, type DatasetOptions, type FileOptions, readDatasetOptions } from '../read-options.js';
import { blankLines } from '../text/blank-lines.js';
import { decode } from '../text/decode.js';
import { looksLikeLibsvm } from '../text/libsvm-lines.js';
import type { Dataset, Remarks } from './dataset.js';
import { readLibsvmData } from './libsvm-data.js';
import { readTrainingTable } from './training-table.js';

/** A file whose format is known: LIBSVM text, or else a table as text or in cells. */
export type OpenedData = { readonly remarks: Remarks } & (
  { readonly isLibsvm: true; readonly source: string } | { readonly isLibsvm: false; readonly source: string | Sheet }
);

function formatOf(text: string, { format, separator }: FileOptions): NonNullable<FileOptions['format']> {
  if (format) return format;
  if (/^\s*svm_type /.test(text.slice(0, 1000)))
    throw invalidFile('This is a model, where data is expected. If it is a table, give --format csv.');
  if (looksLikeJson(text)) return 'json';
  if (separator) return 'csv';
  return looksLikeArff(text) ? 'arff' : looksLikeLibsvm(text) ? 'libsvm' : 'csv';
}

export function openData(contents: DataContents, options: FileOptions): OpenedData {
  const remarks = { notes: [], warnings: [] };
  if (isSheet(contents)) return { source: contents, isLibsvm: false, remarks };
  // A table copied from Markdown comes between fences.
  const text = decode(contents, options.encoding, remarks.notes).replace(/^```\w*\n([^]*\n)```\s*$/, '\n$1');
  const body = blankLines(text, options.skip ?? 0);
  const format = formatOf(body, options);
  if (format === 'json') return { source: readJson(body), isLibsvm: false, remarks };
  checkLimit(occurrences(text, '\n'), LIMITS.rows, 'lines');
  if (format === 'libsvm') return { source: text, isLibsvm: true, remarks };
  return { source: format === 'arff' ? readArff(body) : text, isLibsvm: false, remarks };
}

/**
 * Reads training data from CSV, JSON, JSON Lines, ARFF or LIBSVM text, or from what `openTable` made of xlsx or
 * Parquet. The label is the last column unless `label` names another.
 * @throws `INVALID_FILE` if the text is no such file, `INVALID_DATA` with the line and column of a cell that cannot be
 * read, `INVALID_OPTION` for a column that the file lacks, and `TOO_LARGE` beyond the limits.
 * @example
 * const { X, y, task, notes } = readDataset(bytes, { label: 'price', recipe: 'auto', task: 'auto' });
 */
export function readDataset(contents: DataContents, options: DatasetOptions = {}): Dataset {
  const checked = readDatasetOptions(options);
  const { source, isLibsvm, remarks } = openData(contents, checked);
  return isLibsvm ? readLibsvmData(source, checked, remarks) : readTrainingTable(source, checked, remarks);
}
