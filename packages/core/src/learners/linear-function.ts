import { isSparseRow, type Row } from '../data/rows.js';
import { savedNumber, savedNumbers } from '../saving/saved-fields.js';

export interface LinearFunction {
  readonly coefficients: Float64Array;
  readonly intercept: number;
}

/** Features of a sparse row that have no coefficient count as zero. */
export function linearScore({ coefficients, intercept }: LinearFunction, row: Row): number {
  let sum = 0;
  if (isSparseRow(row)) row.indices.forEach((index, k) => (sum += row.values[k] * (coefficients[index] ?? 0)));
  else for (let k = 0; k < coefficients.length; k++) sum += row[k] * coefficients[k];
  return sum + intercept;
}

export function saveLinearFunction({ coefficients, intercept }: LinearFunction): object {
  return { coefficients: Array.from(coefficients), intercept };
}

export function loadLinearFunction(saved: unknown, width: number): LinearFunction {
  return { coefficients: savedNumbers(saved, 'coefficients', width), intercept: savedNumber(saved, 'intercept') };
}
