import { type Label, option, type Task } from '@pathwise/core';
import { readOptions } from '@pathwise/core/authoring';
import { checkFields, isFeature, type Schema, withVectors } from '@pathwise/predict/internal';
import { fieldsOfObjects, sheetOfFields } from '../../formats/objects.js';
import type { Sheet } from '../../formats/sheet.js';
import { invalidData, invalidOption } from '../../messages.js';
import {
  type DataContents,
  type FileOptions,
  fileOptionSpecs,
  type LearnerNeeds,
  learnerNeedSpecs,
  texts,
} from '../../read-options.js';
import { widthOf } from '../../rows/width.js';
import type { Dataset } from '../dataset.js';
import { readLibsvmData } from '../libsvm-data.js';
import { openData, RECORDS } from '../read-dataset.js';
import { readLaterTable } from './later-table.js';

/** What a later file must agree with. */
export interface TrainingShape {
  readonly schema: Schema;
  readonly task: Task;
  readonly classes: readonly Label[];
  readonly featureCount: number;
  readonly precomputed?: boolean;
}

/** The options of `Pipeline.read`. What is left out is worked out from the file, or taken from the training file. */
export interface LaterFileOptions extends FileOptions {
  /** By default `'ignored'`. `'optional'` gives `null` for a row with no label. */
  readonly labels?: 'required' | 'optional' | 'ignored';
  /** Set if the rows are to be added, so that with a precomputed kernel they also hold values against each other. */
  readonly forUpdate?: boolean;
  /** Columns, such as ids, whose cells are handed back in `kept`. */
  readonly keep?: readonly string[];
  /** The learner's own columns, which come back in `columns` if the file has them. */
  readonly columns?: readonly string[];
}

const laterFileSpecs = {
  ...fileOptionSpecs,
  labels: option.choice(['required', 'optional', 'ignored'], { help: 'Whether labels are read', default: 'ignored' }),
  forUpdate: option.boolean({ help: 'Whether the rows are to be added' }),
  keep: texts('Columns to hand back'),
  columns: texts("The learner's own columns"),
};

/** Whether no line has more than one word or cell. */
const isOneColumn = (text: string): boolean => !/[,;|]|\S[ \t]+\S/.test(text.replace(/#.*/g, ''));

/** A record may leave out a field where the model's rows have gaps or, among rows to learn, where others have it. */
function sheetOfRecords(records: readonly object[], schema: Schema, areLearned: boolean): Sheet {
  const { columns } = schema;
  if (!columns) throw invalidData('This model has no column names. Give each row as an array of numbers.');
  const all = withVectors(fieldsOfObjects(records, RECORDS), schema);
  const given = new Set(areLearned ? all.flatMap((fields) => [...fields.keys()]) : []);
  checkFields(all, schema, ({ name, hasGaps }) => hasGaps || given.has(name));
  const wanted = columns.filter((column) => isFeature(column) || records.length === 0);
  return sheetOfFields(
    all,
    RECORDS,
    wanted.map(({ name }) => name),
  );
}

export function readForShape(contents: DataContents, shape: TrainingShape, options: LaterFileOptions = {}): Dataset {
  const {
    labels = 'ignored',
    forUpdate,
    keep,
    ...file
  } = readOptions<LaterFileOptions>('read', laterFileSpecs, options);
  const { schema, task, classes, featureCount, precomputed } = shape;
  const widthFor = (rowCount: number): number => featureCount + (precomputed && forUpdate ? rowCount : 0);
  const takesLabels = labels !== 'ignored' && !(forUpdate && task === 'novelty');
  const areRecords = Array.isArray(contents);
  // Records name their fields even if the training file had no header.
  const known = areRecords && !schema.hasHeader ? { ...schema, hasHeader: true } : schema;
  const expected = { schema: known, task, labels, takesLabels, classes, widthFor, isForUpdate: Boolean(forUpdate) };
  const { source, isLibsvm, remarks } = openData(
    areRecords ? sheetOfRecords(contents, schema, Boolean(forUpdate)) : contents,
    file,
  );
  // Rows that have only a label do not look like LIBSVM text, but a model trained on such text expects it.
  const hasOnlyLabels =
    !file.format &&
    schema.indexBase !== undefined &&
    featureCount > 1 &&
    typeof source === 'string' &&
    isOneColumn(source);
  if (!isLibsvm && !hasOnlyLabels) return readLaterTable(source, { ...file, keep }, expected, remarks);
  if (keep) throw invalidOption('--keep is for tables, and this is a LIBSVM file. Leave it out.');
  return readLibsvmData(source as string, { ...file, precomputed }, remarks, {
    ...expected,
    isSparse: !schema.columns || Boolean(schema.isSparse),
  });
}

/**
 * Reads a validation or test file, with its labels, as `training` was read; `options` are those of `readDataset`, less
 * the ones that choose columns. Once there is a model, `Pipeline.read` does this.
 * @throws What `readDataset` throws, also if a column of `training` is absent.
 */
export function readDatasetLike(
  contents: DataContents,
  training: Dataset,
  options: FileOptions & LearnerNeeds = {},
): Dataset {
  const specs = { ...fileOptionSpecs, ...learnerNeedSpecs };
  const {
    task = training.task ?? 'classification',
    unlabelled,
    precomputed,
    ...file
  } = readOptions<typeof options>('readDatasetLike', specs, options);
  const { X, y, schema } = training;
  const classes = task === 'regression' ? [] : [...new Set(y)].filter((label) => label !== null);
  const featureCount = widthOf(X);
  const labels = unlabelled || task === 'novelty' ? 'optional' : 'required';
  return readForShape(contents, { schema, task, classes, featureCount, precomputed }, { ...file, labels });
}
