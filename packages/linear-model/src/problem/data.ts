import type { Intercept, Row, SparseRow } from '@pathwise/core';
import { isSparseRow } from '@pathwise/core/authoring';
import { type Arena, type ColumnTable, DenseColumnTable, SparseColumnTable } from '@pathwise/linalg';
import { ClassTable } from '../classes/class-table.js';
import type { Loss } from './loss.js';

/** Rows of positive weight, with numeric targets. */
export interface Sample {
  readonly rows: readonly Row[];
  readonly targets: readonly number[];
  readonly weights: readonly number[];
  /** Added to the scores. Those of a squared loss have been taken from the targets instead. */
  readonly offsets?: readonly number[];
}

/** The rows of one sample and then those of another. */
export function joinSamples(first: Sample, second: Sample): Sample {
  const offsetsOf = ({ offsets, weights }: Sample): readonly number[] => offsets ?? weights.map(() => 0);
  return {
    rows: [...first.rows, ...second.rows],
    targets: [...first.targets, ...second.targets],
    weights: [...first.weights, ...second.weights],
    offsets: (first.offsets ?? second.offsets) && [...offsetsOf(first), ...offsetsOf(second)],
  };
}

/** A target and a weight for each score. With a score for each class, the target tells whether it is the row's own. */
export function targetsByScore({ targets, weights }: Sample, { outputs }: Loss): Pick<Table, 'targets' | 'weights'> {
  if (!outputs) return { targets: new Float64Array(targets), weights: new Float64Array(weights) };
  const [isOwn, repeated] = [new Float64Array(outputs * targets.length), new Float64Array(outputs * targets.length)];
  targets.forEach((k, i) => (isOwn[k * targets.length + i] = 1));
  for (let k = 0; k < outputs; k++) repeated.set(weights, k * targets.length);
  return { targets: isOwn, weights: repeated };
}

/** A sample, and how it is to be fitted. */
export interface Data extends Sample {
  readonly width: number;
  readonly loss: Loss;
  readonly intercept: Intercept;
  /** Whether any row came with an offset. */
  readonly hasOffsets: boolean;
}

/** Rows by columns, less a centre, with the intercept's column last. The last entry of the centre is for the targets. */
export interface Table {
  readonly columns: ColumnTable;
  readonly centre: Float64Array;
  readonly targets: Float64Array;
  readonly weights: Float64Array;
}

/** Any point among the rows serves as a centre, so this many are enough to find one. */
const CENTRE_ROWS = 32;

/** The rows of one sample are all dense or all sparse. */
export const isSparse = (rows: readonly Row[]): rows is readonly SparseRow[] => rows.length > 0 && isSparseRow(rows[0]);

/** Measured from the first row, so that a constant column becomes exactly zero. */
function denseCentre(rows: readonly Float64Array[], weights: readonly number[], centre: Float64Array): void {
  const [first] = rows;
  let total = 0;
  for (let i = 0; i < rows.length; i += Math.ceil(rows.length / CENTRE_ROWS)) {
    const [row, weight] = [rows[i], weights[i]];
    for (let k = 0; k < first.length; k++) centre[k] += weight * (row[k] - first[k]);
    total += weight;
  }
  for (let k = 0; k < first.length; k++) centre[k] = first[k] + centre[k] / total;
}

/** A column that is mostly zero has a mean below its spread, so it loses no digits by staying as it is, and sparse. */
function sparseCentre(rows: readonly SparseRow[], weights: readonly number[], centre: Float64Array): void {
  const [first, filled] = [centre.slice(), centre.slice()];
  let total = 0;
  rows.forEach(({ indices, values }, i) => {
    total += weights[i];
    for (let entry = 0; entry < indices.length; entry++) {
      const k = indices[entry];
      first[k] ||= values[entry];
      centre[k] += weights[i] * (values[entry] - first[k]);
      filled[k] += weights[i];
    }
  });
  for (let k = 0; k < centre.length; k++)
    centre[k] = 2 * filled[k] > total ? first[k] * (filled[k] / total) + centre[k] / total : 0;
}

function centreOf({ rows, targets, weights, width, loss, intercept }: Data): Float64Array {
  const centre = new Float64Array(width + 1);
  if (intercept !== 'free') return centre;
  if (isSparse(rows)) sparseCentre(rows, weights, centre);
  else denseCentre(rows as Float64Array[], weights, centre);
  if (!loss.isSquared) return centre;
  let [sum, total] = [0, 0];
  for (let i = 0; i < targets.length; i++) {
    sum += weights[i] * (targets[i] - targets[0]);
    total += weights[i];
  }
  centre[width] = targets[0] + sum / total;
  return centre;
}

function columnsOf(arena: Arena, { rows, width }: Data, centre: Float64Array): ColumnTable {
  // The ones are an empty column less a centre of −1.
  if (isSparse(rows)) return new SparseColumnTable(rows, centre.slice().fill(-1, width));
  const columns = new DenseColumnTable(arena, rows.length, width + 1);
  columns.setRows(rows as Float64Array[], centre, width);
  columns.column(width).fill(1);
  return columns;
}

/** By default the rows are centred if a free intercept makes that harmless. */
export function tableOf(arena: Arena, data: Data, centre: Float64Array = centreOf(data)): Table {
  const { rows, width, loss } = data;
  const { targets, weights } = targetsByScore(data, loss);
  for (let i = 0; i < targets.length; i++) targets[i] -= centre[width];
  const columns = columnsOf(arena, data, centre);
  return {
    columns: loss.outputs ? new ClassTable(columns, loss.outputs, rows.length) : columns,
    centre,
    targets,
    weights,
  };
}
