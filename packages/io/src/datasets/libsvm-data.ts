import type { Row, SparseRow } from '@pathwise/core';
import { toDense } from '@pathwise/core/authoring';
import { missingTest } from '@pathwise/predict/internal';
import { labelsOf } from '../features/prepare.js';
import { checkLimit, LIMITS, occurrences } from '../limits.js';
import { counted, droppedRowNotes, invalidData, invalidFile, invalidOption, wrongWidth } from '../messages.js';
import type { DatasetOptions } from '../read-options.js';
import { entriesOf } from '../rows/entry.js';
import { placesByLine } from '../rows/row-set.js';
import { widthOf } from '../rows/width.js';
import { blankLines } from '../text/blank-lines.js';
import { readEntries, rebase, wordLines } from '../text/libsvm-lines.js';
import type { Dataset, Remarks } from './dataset.js';
import { withFeatures } from './encoded.js';
import type { Expectation } from './expectation.js';
import { readLaterLabels, readTrainingLabels } from './labels.js';

interface Example {
  readonly line: number;
  readonly label: string | null;
  readonly row: SparseRow;
}

function readExamples(text: string, { skip = 0, na }: DatasetOptions): Example[] {
  checkLimit(occurrences(text, ':'), LIMITS.cells, 'entries');
  const isMissing = missingTest(na);
  return Array.from(wordLines(blankLines(text, skip)), ({ line, words }) => {
    const label = words[0].includes(':') ? '' : (words.shift() ?? '');
    if (/\d,[+-]?\d/.test(label))
      throw invalidFile(`Line ${line} has several labels, or is a table. Keep one, or give --format csv.`);
    return { line, label: isMissing(label) ? null : label, row: readEntries(words, line, isMissing) };
  });
}

function isComplete({ line, label, row }: Example, needsLabel: boolean, { missing }: DatasetOptions): boolean {
  const gap = row.values.findIndex(Number.isNaN);
  if (gap < 0 && (label !== null || !needsLabel)) return true;
  if (missing === 'drop' || (missing === 'mean' && gap < 0)) return false;
  const problem = gap < 0 ? `Line ${line} has no label` : `Line ${line}, index ${row.indices[gap]} is missing`;
  throw invalidData(`${problem}. Leave such rows out with --missing drop; a LIBSVM file is never filled with means.`);
}

function densify(rows: readonly SparseRow[], width: number): Row[] {
  checkLimit(rows.length * width, LIMITS.cells, 'cells');
  return rows.map((row) => toDense(row, width));
}

/** Reads LIBSVM text for training or, given what a model expects, for that model. */
export function readLibsvmData(
  text: string,
  options: DatasetOptions,
  remarks: Remarks,
  expected?: Expectation & { readonly isSparse: boolean },
): Dataset {
  const { notes } = remarks;
  const stray = (
    ['label', 'weight', 'ignore', 'categorical', 'numeric', 'text', 'group', 'key', 'time', 'tags'] as const
  ).find((name) => options[name] !== undefined && typeof options[name] !== 'boolean');
  if (stray) throw invalidOption(`--${stray} is for tables, and this is a LIBSVM file. Leave it out.`);
  const task = expected?.task ?? options.task;
  const takesLabels = expected?.takesLabels ?? task !== 'novelty';
  const needsLabel = takesLabels && (expected ? expected.labels === 'required' : !options.unlabelled);
  const droppedLines: number[] = [];
  const [all, without] = [readExamples(text, options), new Set(options.withoutLines)];
  const positions = [...all.keys()].filter(
    (row) =>
      !without.has(all[row].line) &&
      (isComplete(all[row], needsLabel, options) || void droppedLines.push(all[row].line)),
  );
  const examples = positions.map((row) => all[row]);
  if (examples.length === 0 && !expected) throw invalidData('The file has no complete rows. Give one with data in it.');

  // In a kernel matrix, index 0 holds the row's serial number.
  const zero = options.precomputed ? undefined : examples.find(({ row }) => row.indices[0] === 0);
  const indexBase = options.indexBase ?? (expected ? (expected.schema.indexBase ?? 1) : zero ? 0 : 1);
  if (zero && indexBase === 1) {
    const source = options.indexBase === undefined ? "the model's features" : 'features';
    throw invalidFile(
      `Line ${zero.line} has the index 0, but ${source} count from 1. If this file counts from 0, give --index-base 0.`,
    );
  }
  notes.push(`Read as LIBSVM text, with features counted from ${indexBase}.`);
  notes.push(...droppedRowNotes(droppedLines));
  const rows = examples.map(({ row }) => rebase(row, indexBase));
  const width = expected?.widthFor(rows.length) ?? (options.precomputed ? Math.max(rows.length, widthOf(rows)) : 0);
  const isDense = options.precomputed || expected?.isSparse === false;
  const beyond = isDense ? rows.findIndex((row) => widthOf([row]) > width) : -1;
  if (beyond >= 0) {
    const message = `Line ${examples[beyond].line} goes beyond the model's ${counted(width, 'feature')}. Remove the others.`;
    throw wrongWidth(message);
  }
  const labels = {
    cells: examples.map(({ label }) => (takesLabels ? label : null)),
    mark: '.' as const,
    placeOf: (row: number) => `The label in line ${examples[row].line}`,
  };
  const read = expected ? readLaterLabels(labels, expected, remarks) : readTrainingLabels(labels, options, remarks);
  const entries = entriesOf({ values: [], features: isDense ? densify(rows, width) : rows, label: read.labels });
  const lines = examples.map(({ line }) => line);
  const keys = expected?.schema.key ? undefined : positions;
  const source = { entries, keys, droppedKeys: [], count: all.length, placeOf: placesByLine('Line', lines) };
  const split = options.time ? { time: true as const } : options.split === 'random' ? { isRandom: true } : undefined;
  return withFeatures({
    source,
    ...('y' in read ? { y: read.y } : { y: labelsOf(entries), task: read.task }),
    lines,
    droppedLines,
    schema: expected?.schema ?? { indexBase, ...(split && { split }) },
    ...remarks,
  });
}
