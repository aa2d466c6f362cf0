import { applyScaler, fitScaler, type Label, type Row, type RowExtras, type Scaler } from '@pathwise/core';
import { mapColumns, toDense } from '@pathwise/core/authoring';
import { atFullWidth, rowOf } from './data.js';
import type { Job, JobData } from '../jobs/job.js';

type Options = Job['options'];

export function isPrecomputed({ kernel }: Options): boolean {
  return kernel === 'precomputed' || (kernel as { type?: unknown } | undefined)?.type === 'precomputed';
}

/** Options that list the classes must not name one that these rows lack. */
function forClasses(options: Options, all: readonly Label[], present: ReadonlySet<Label | null>): Options {
  const absent = new Set(all.filter((label) => !present.has(label)).map(String));
  if (absent.size === 0) return options;
  const { order, classWeights, costs } = options;
  const kept = <Item>(items: Item[]): Item[] => items.filter((_, k) => present.has(all[k]));
  return {
    ...options,
    ...(Array.isArray(order) && { order: order.filter((label) => !absent.has(String(label))) }),
    ...(Array.isArray(costs) && costs.length === all.length && { costs: kept(costs).map(kept) }),
    ...(typeof classWeights === 'object' && {
      classWeights: Object.fromEntries(Object.entries(classWeights ?? {}).filter(([label]) => !absent.has(label))),
    }),
  };
}

/** The learner's `columns` for some rows, if there are any. */
export function columnsAt({ columns }: RowExtras, rows: readonly number[]): RowExtras {
  return columns ? { columns: mapColumns(columns, (column) => rows.map((row) => column[row])) } : {};
}

export interface Split {
  readonly X: Row[];
  readonly y: (Label | null)[];
  /** With the weights and columns of the training rows. */
  readonly options: Options;
  readonly scaler?: Scaler;
  readonly heldOut: Row[];
  /** The columns of the held-out rows. */
  readonly extras: RowExtras;
}

/** The rows of a precomputed kernel matrix, keeping only some columns. */
export function sliceKernel(data: JobData, rows: readonly number[], columns: readonly number[]): Row[] {
  return rows.map((row) => {
    const all = toDense(rowOf(data, row), data.width);
    return new Float64Array(columns.length).map((_, k) => all[columns[k]]);
  });
}

/** What a learner is given. Nothing in it, the scaling included, depends on the held-out rows. */
export function splitData(
  data: JobData,
  training: readonly number[],
  heldOut: readonly number[],
  { options, scale }: Pick<Job, 'options' | 'scale'>,
): Split {
  const pick = (rows: readonly number[]): Row[] =>
    isPrecomputed(options) ? sliceKernel(data, rows, training) : rows.map((row) => rowOf(data, row));
  const y = training.map((row) => data.labels[row]);
  const weights = data.weights && training.map((row) => data.weights?.[row] ?? 1);
  const present = new Set(y.filter((_, k) => !weights || weights[k] > 0));
  const X = pick(training);
  X[0] = atFullWidth(X[0], data.width);
  const scaler = scale && fitScaler(X, scale, weights);
  const scaled = scaler ? applyScaler(scaler, X) : X;
  scaled[0] = atFullWidth(scaled[0], data.width);
  return {
    X: scaled,
    y,
    options: {
      ...forClasses(options, data.classes, present),
      ...(weights && { weights }),
      ...columnsAt(data, training),
    },
    scaler,
    heldOut: scaler ? applyScaler(scaler, pick(heldOut)) : pick(heldOut),
    extras: columnsAt(data, heldOut),
  };
}
