import { checkLimit, LIMITS, occurrences } from '../limits.js';
import { invalidFile } from '../messages.js';
import { type DatasetOptions, type FileContents, type FileOptions, readDatasetOptions } from '../read-options.js';
import { blankLines } from '../text/blank-lines.js';
import { decode } from '../text/decode.js';
import { looksLikeLibsvm } from '../text/libsvm-lines.js';
import { readLibsvmData } from './libsvm-data.js';
import type { Dataset } from './schema.js';
import { readTrainingTable } from './training-table.js';

export function openData(
  contents: FileContents,
  options: FileOptions,
): { text: string; isLibsvm: boolean; notes: string[] } {
  const notes: string[] = [];
  // A table copied from Markdown comes between fences.
  const text = decode(contents, options.encoding, notes).replace(/^```\w*\n([^]*\n)```\s*$/, '\n$1');
  checkLimit(occurrences(text, '\n'), LIMITS.rows, 'lines');
  if (!options.format && /^\s*(\{\s*"|\[\s*[{[]|svm_type )/.test(text.slice(0, 1000))) {
    throw invalidFile(
      'This is JSON or a model, where CSV or LIBSVM data is expected. If it is a table, give --format csv.',
    );
  }
  const format =
    options.format ?? (!options.separator && looksLikeLibsvm(blankLines(text, options.skip ?? 0)) ? 'libsvm' : 'csv');
  return { text, isLibsvm: format === 'libsvm', notes };
}

/** Reads training data from a table or from LIBSVM text. The label is the last column unless `label` names another. */
export function readDataset(contents: FileContents, options: DatasetOptions = {}): Dataset {
  const checked = readDatasetOptions(options);
  const { text, isLibsvm, notes } = openData(contents, checked);
  return (isLibsvm ? readLibsvmData : readTrainingTable)(text, checked, notes);
}
