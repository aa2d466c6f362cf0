import { option, type OptionSpecs, type Task } from '@pathwise/core';
import { readOptions } from '@pathwise/core/authoring';
import type { DateOrder } from '@pathwise/predict/internal';
import type { Sheet } from './formats/sheet.js';

/** A file's bytes, or its text. */
export type FileContents = Uint8Array | string;

/** A data file: its bytes or text, what `openTable` made of them, or an array of plain objects. */
export type DataContents = FileContents | Sheet | readonly object[];

/** How a file is written. Whatever is left out is worked out from the file, and reported in `notes`. */
export interface FileOptions {
  /** `'csv'` is any separated text, and `'json'` includes JSON Lines. */
  readonly format?: 'csv' | 'libsvm' | 'json' | 'arff';
  /** A name such as `'windows-1250'` or `'shift_jis'`. */
  readonly encoding?: string;
  /** One character. A space stands for any run of blanks. */
  readonly separator?: string;
  /** The decimal mark. The other sign may then group thousands. */
  readonly decimal?: '.' | ',';
  /** Whether the first row names the columns. */
  readonly header?: boolean;
  /** The number of lines above the table. */
  readonly skip?: number;
  /** What marks a missing value besides an empty cell. It replaces the usual `NA`, `?` and the like. */
  readonly na?: readonly string[];
  /** By default `'mean'`, which fills gaps. */
  readonly missing?: 'drop' | 'mean' | 'error';
  /** How to read a date such as 03/04/2024, if no other in its column shows it. */
  readonly dates?: DateOrder;
  /** The label's column, by its name or its position from 1. By default the last. */
  readonly label?: string;
  /** The column of row weights. By default there is none. */
  readonly weight?: string;
  /** The index of the first feature in a LIBSVM file. */
  readonly indexBase?: 0 | 1;
}

/** What the learner makes of the rows. */
export interface LearnerNeeds {
  /** By default `'classification'`. Regression needs numbers as labels, and novelty detection needs no labels. */
  readonly task?: Task;
  /** Gives `null` for a missing label. */
  readonly unlabelled?: boolean;
  /** The rows hold kernel values. */
  readonly precomputed?: boolean;
}

/** The options of `readDataset`. A column is given by its name, or by its position from 1 as a string. */
export interface DatasetOptions extends FileOptions, Omit<LearnerNeeds, 'task'> {
  /** By default `'auto'`, which takes regression for a measurement, and says so in the result's `task`. */
  readonly task?: Task | 'auto';
  /** The column that names the rows. By default one that is recognized as a unique id. With `false`, rows are numbered. */
  readonly key?: string | false;
  /** Columns to read as numbers, even if they look like ids. */
  readonly numeric?: readonly string[];
  /** Columns to read as free text. */
  readonly text?: readonly string[];
  /** What parts the tags in each label, such as `';'`, or whether labels are lists of tags. By default, if one is a list of several. */
  readonly tags?: string | boolean;
  /** Columns to leave out. */
  readonly ignore?: readonly string[];
  /** Columns to one-hot encode whatever they hold. */
  readonly categorical?: readonly string[];
  /** A column that says which rows are held out together. It is not a feature. */
  readonly group?: string;
  /** Holds out the latest rows: by this column or, if `true`, by the table's dates or else its order. */
  readonly time?: string | boolean;
  /** `'random'` holds rows out at random, even where they are copies, share an id or form a series in time. */
  readonly split?: 'auto' | 'random';
  /** The learner's own columns. Those that a table has are no features, and come back in `columns`. */
  readonly columns?: readonly string[];
  /** Lines that take no part, not even in the means and categories. */
  readonly withoutLines?: readonly number[];
}

/** A field of a record, or one inside it such as `user.age`. */
export type FieldOf<Item> = Item extends unknown
  ? | (keyof Item & string)
    | {
        [Name in keyof Item & string]: NonNullable<Item[Name]> extends object ? `${Name}.${string}` : never;
      }[keyof Item & string]
  : never;

/** The options of `readDataset` for records, whose columns are checked by the compiler. */
export type RecordOptions<Item> = Omit<DatasetOptions, 'label' | 'key' | 'weight' | 'group'> & {
  /** The field to predict. By default the last. */
  readonly label?: NoInfer<FieldOf<Item>>;
  /** The field that names the rows. By default one that is recognized as a unique id. With `false`, rows are numbered. */
  readonly key?: NoInfer<FieldOf<Item>> | false;
  /** The field of row weights. */
  readonly weight?: NoInfer<FieldOf<Item>>;
  /** A field that says which rows are held out together. */
  readonly group?: NoInfer<FieldOf<Item>>;
};

const data = (help: string, expected: string, accepts: (value: unknown) => boolean): OptionSpecs[string] =>
  option.data({ help, expected, accepts });
const isText = (value: unknown): value is string => typeof value === 'string';
export const texts = (help: string): OptionSpecs[string] =>
  data(help, 'an array of strings', (value) => Array.isArray(value) && value.every(isText));

export const fileOptionSpecs: OptionSpecs<FileOptions> = {
  format: option.choice(['csv', 'libsvm', 'json', 'arff'], { help: 'The kind of file' }),
  encoding: data('The character encoding', 'a string', isText),
  separator: data(
    'What stands between cells',
    'one character other than a quote or a line break',
    (value) => isText(value) && /^[^"\r\n\uFEFF]$/.test(value),
  ),
  decimal: option.choice(['.', ','], { help: 'The decimal mark' }),
  header: option.boolean({ help: 'Whether the first row names the columns' }),
  skip: option.integer({ help: 'The number of lines above the table', atLeast: 0 }),
  na: texts('What marks a missing value'),
  missing: option.choice(['drop', 'mean', 'error'], { help: 'What to do about missing values' }),
  dates: option.choice(['day-first', 'month-first'], { help: 'The order within a date' }),
  label: data('The label column', 'a string', isText),
  weight: data('The column of row weights', 'a string', isText),
  indexBase: option.integer({ help: 'The first index of a LIBSVM file', atLeast: 0, atMost: 1 }),
};

export const learnerNeedSpecs: OptionSpecs<LearnerNeeds> = {
  task: option.choice(['classification', 'regression', 'ordinal', 'novelty'], { help: 'What the labels are' }),
  unlabelled: option.boolean({ help: 'Whether rows may lack a label' }),
  precomputed: option.boolean({ help: 'Whether the rows hold kernel values' }),
};

export const datasetOptionSpecs: OptionSpecs<DatasetOptions> = {
  ...fileOptionSpecs,
  ...learnerNeedSpecs,
  task: option.choice(['classification', 'regression', 'ordinal', 'novelty', 'auto'], { help: 'What the labels are' }),
  key: data('The column that names the rows', 'a string or false', (value) => isText(value) || value === false),
  time: data('The column of times', 'a string or a boolean', (value) => isText(value) || typeof value === 'boolean'),
  tags: data(
    'What parts the tags of a label',
    'some text or a boolean',
    (value) => (isText(value) && value !== '') || typeof value === 'boolean',
  ),
  split: option.choice(['auto', 'random'], { help: 'How rows are held out' }),
  numeric: texts('Columns of numbers'),
  text: texts('Columns of free text'),
  ignore: texts('Columns to leave out'),
  categorical: texts('Columns to one-hot encode'),
  group: data('The column of groups', 'a string', isText),
  columns: texts("The learner's own columns"),
  withoutLines: data(
    'Lines to leave out',
    'an array of line numbers',
    (value) => Array.isArray(value) && value.every(Number.isInteger),
  ),
};

export function readDatasetOptions(given: unknown): DatasetOptions {
  return readOptions('readDataset', datasetOptionSpecs, given);
}
