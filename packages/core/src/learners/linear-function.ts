import { isSparseRow, type Row } from '../data/rows.js';
import { packNumbers } from '../saving/packed-numbers.js';
import { savedNumber, savedNumbers } from '../saving/saved-fields.js';

/** coefficients · x + intercept */
export interface LinearFunction {
  /** One for each feature. */
  readonly coefficients: Float64Array;
  /** 0 if the model has none. */
  readonly intercept: number;
}

/** Features of a sparse row that have no coefficient count as zero. */
export function linearScore({ coefficients, intercept }: LinearFunction, row: Row): number {
  let sum = 0;
  if (isSparseRow(row)) {
    const { indices, values } = row;
    for (let k = 0; k < indices.length && indices[k] < coefficients.length; k++)
      sum += values[k] * coefficients[indices[k]];
  } else for (let k = 0; k < coefficients.length; k++) sum += row[k] * coefficients[k];
  return sum + intercept;
}

/** Plain data for `loadLinearFunction`. */
export function saveLinearFunction({ coefficients, intercept }: LinearFunction): object {
  return { coefficients: packNumbers(coefficients), intercept };
}

/** Checks and reads what `saveLinearFunction` wrote. To be called inside `openSaved`. */
export function loadLinearFunction(saved: unknown, width: number): LinearFunction {
  return { coefficients: savedNumbers(saved, 'coefficients', width), intercept: savedNumber(saved, 'intercept') };
}
