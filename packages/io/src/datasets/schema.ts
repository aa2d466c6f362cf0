import type { Columns, Label, Row, Task } from '@pathwise/core';
import { type Column, isFeature, namesOf, widthOf, withoutMeansOf } from '../columns/column.js';

/** What a model remembers of its training file, so that later files are read in the same way. */
export interface Schema {
  /** Every column of a table, in order. Left out where features go by position, as in a LIBSVM file. */
  readonly columns?: readonly Column[];
  /** Whether the training file named its columns. */
  readonly hasHeader?: boolean;
  /** The index of the first feature in a LIBSVM file. By default 1. */
  readonly indexBase?: 0 | 1;
  /** Set if missing values were filled with means, as they then are in later files. */
  readonly fillsMissing?: boolean;
  /** The marks of a missing value, if they were given. */
  readonly na?: readonly string[];
  /** Left out for the plain recipe. */
  readonly recipe?: 'auto';
  /** Set if the automatic recipe was told not to fill gaps, as it otherwise does wherever it has the means. */
  readonly refusesMissing?: boolean;
  /** Set if the rows of a table are encoded as sparse rows. */
  readonly isSparse?: boolean;
}

export interface Remarks {
  /** What was assumed about the file, in sentences. */
  readonly notes: string[];
  /** What may make a model or its score worthless, in sentences. */
  readonly warnings: string[];
}

/** A file's rows as features and labels, with what was assumed in reading them. */
export interface Dataset {
  /** Encoded, and not scaled. The rows of a LIBSVM file are sparse, as are those of a table with many words. */
  readonly X: Row[];
  /** `null` for a row with no label. */
  readonly y: (Label | null)[];
  /** Undefined unless a `weight` column was named. */
  readonly weights: number[] | undefined;
  /** Those of the learner's own columns that the file has. */
  readonly columns?: Columns;
  /** Each row's cell in the `group` column, if one was named. */
  readonly groups?: string[];
  /** The line of the file on which each row starts, from 1; in other formats than text, its row or record. */
  readonly lines: number[];
  /** The lines of rows left out for a missing value. */
  readonly droppedLines: number[];
  /** How the columns became features. A `Pipeline` needs it to treat later rows alike. */
  readonly schema: Schema;
  /** What was assumed about the file, in sentences. */
  readonly notes: string[];
  /** What may make a model or its score worthless, in sentences. */
  readonly warnings?: string[];
  /** Of a training file: the task that was asked for, or for `'auto'` the one that suits the labels. */
  readonly task?: Task;
  /** Set if most of what a row holds is words, which a linear kernel suits best. */
  readonly isMostlyWords?: boolean;
  /** The columns named in `keep`, as written, for every row in the file's order, dropped ones too. */
  readonly kept?: { readonly names: string[]; readonly rows: string[][] };
  /** Under the automatic recipe: all rows encoded again, by the means, categories and words of just these. */
  learnFrom?(rows: readonly number[]): Pick<Dataset, 'X' | 'schema'>;
}

/** The name of each feature, with `column=category` for an encoded one. Undefined if features go by position. */
export function featureNames({ columns }: Schema): string[] | undefined {
  return columns?.filter(isFeature).flatMap(namesOf);
}

/** The features that each column of a table became. Undefined if features go by position. */
export function featureGroups({ columns }: Schema): { name: string; features: number[] }[] | undefined {
  let next = 0;
  return columns
    ?.filter(isFeature)
    .map((column) => ({ name: column.name, features: Array.from({ length: widthOf(column) }, () => next++) }));
}

export function withoutMeans(schema: Schema): Schema {
  return { ...schema, columns: schema.columns?.map(withoutMeansOf) };
}

/** Whether gaps in later rows are filled unless the reader says otherwise. */
export function fillsGaps({ fillsMissing, recipe, refusesMissing }: Schema): boolean {
  return Boolean(fillsMissing) || (recipe === 'auto' && !refusesMissing);
}
