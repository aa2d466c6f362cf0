import { type Column, isFeature, namesOf, widthOf, withoutMeansOf } from './column.js';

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
