import { looksLikeArff, readArff } from '../formats/arff.js';
import { looksLikeJson, readJson } from '../formats/json.js';
import { sheetOfObjects } from '../formats/objects.js';
import { isSheet, type Sheet } from '../formats/sheet.js';
import { checkCellCount, checkLimit, LIMITS, occurrences } from '../limits.js';
import { invalidFile } from '../messages.js';
import {
  type DataContents,
  type DatasetOptions,
  type FileContents,
  type FileOptions,
  type RecordOptions,
  readDatasetOptions,
} from '../read-options.js';
import { blankLines } from '../text/blank-lines.js';
import { decode } from '../text/decode.js';
import { looksLikeLibsvm } from '../text/libsvm-lines.js';
import type { Dataset, Remarks } from './dataset.js';
import { readLibsvmData } from './libsvm-data.js';
import { readTrainingTable, type TypeOfField } from './training-table.js';

/** A file whose format is known: LIBSVM text, or else a table as text or in cells. */
export type OpenedData = { readonly remarks: Remarks } & (
  { readonly isLibsvm: true; readonly source: string } | { readonly isLibsvm: false; readonly source: string | Sheet }
);

export const RECORDS = { description: 'records', unit: 'Record' } as const;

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
  if (Array.isArray(contents)) return { source: sheetOfObjects(contents, RECORDS), isLibsvm: false, remarks };
  if (isSheet(contents)) return { source: contents, isLibsvm: false, remarks };
  if (contents instanceof Uint8Array || typeof contents === 'string') checkCellCount(contents);
  // A table copied from Markdown comes between fences.
  const text = decode(contents as FileContents, options.encoding, remarks.notes).replace(
    /^```\w*\n([^]*\n)```\s*$/,
    '\n$1',
  );
  const body = blankLines(text, options.skip ?? 0);
  const format = formatOf(body, options);
  if (format === 'json') return { source: readJson(body), isLibsvm: false, remarks };
  checkLimit(occurrences(text, '\n'), LIMITS.rows, 'lines');
  if (format === 'libsvm') return { source: text, isLibsvm: true, remarks };
  return { source: format === 'arff' ? readArff(body) : text, isLibsvm: false, remarks };
}

const typesIn =
  (records: readonly (Record<string, unknown> | null)[]): TypeOfField =>
  (name) => {
    const types = new Set(records.map((record) => typeof (record?.[name] ?? undefined)));
    types.delete('undefined');
    return types.size === 1 ? [...types][0] : undefined;
  };

/**
 * Reads training data from an array of plain objects, from CSV, JSON, JSON Lines, ARFF or LIBSVM text, or from what
 * `openTable` made of xlsx or Parquet. The label is the last column unless `label` names another.
 * @throws `INVALID_FILE` if the text is no such file, `INVALID_DATA` with the line and column of a cell that cannot be
 * read, `INVALID_OPTION` for a column that the file lacks, and `TOO_LARGE` beyond the limits.
 * @example
 * const { X, y, task, notes } = readDataset(bytes, { label: 'price' });
 */
export function readDataset<Item extends object>(records: readonly Item[], options?: RecordOptions<Item>): Dataset;
export function readDataset(contents: FileContents | Sheet, options?: DatasetOptions): Dataset;
export function readDataset(contents: DataContents, options: DatasetOptions = {}): Dataset {
  return readTraining(contents, options);
}

export function readTraining(contents: DataContents, options: DatasetOptions): Dataset {
  const checked = readDatasetOptions(options);
  const { source, isLibsvm, remarks } = openData(contents, checked);
  if (isLibsvm) return readLibsvmData(source, checked, remarks);
  return readTrainingTable(source, checked, remarks, Array.isArray(contents) ? typesIn(contents) : undefined);
}
