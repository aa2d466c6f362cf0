import * as v from 'valibot';
import { PathwiseError, quote } from '../contract/errors.js';
import { readWeights } from './labels.js';
import { checkTableSize } from '../contract/limits.js';
import { isSparseRow, LARGEST_WIDTH, readRows, type Row, type RowsInput, type SparseRow } from './rows.js';
import { checkSaved, parseSaved } from '../saving/saved-file.js';

/** To mean 0 and variance 1; or into [0, 1] as the spline kernel needs, clipping what later falls outside. */
export type Scaling = 'standardize' | 'unit-interval';

/** Feature `indices[k]` becomes (x − offsets[k]) / scales[k]. Any other was never seen, and becomes 0. */
export interface Scaler {
  /** How the offsets and scales were chosen. */
  readonly method: Scaling;
  /** Increasing. */
  readonly indices: readonly number[];
  /** What is subtracted, for each of `indices`. */
  readonly offsets: readonly number[];
  /** The divisor, for each of `indices`. */
  readonly scales: readonly number[];
  /** Features that are first held between two values, since a few rows had them far outside. */
  readonly limits?: readonly (readonly [index: number, low: number, high: number])[];
}

/** Throws `INVALID_OPTION` unless this names a way to scale. */
export function checkScaling(method: unknown): asserts method is Scaling {
  if (method === 'standardize' || method === 'unit-interval') return;
  throw new PathwiseError('INVALID_OPTION', `scale must be "standardize" or "unit-interval", not ${quote(method)}.`);
}

function forEachEntry(row: Row, visit: (index: number, value: number) => void): void {
  if (isSparseRow(row)) for (let k = 0; k < row.indices.length; k++) visit(row.indices[k], row.values[k]);
  else for (let index = 0; index < row.length; index++) visit(index, row[index]);
}

/**
 * Rows count by their weights. So that sparse rows stay sparse, a feature of theirs is centred only if most rows
 * have it; the others are just divided by their standard deviation.
 */
export function fitScaler(X: RowsInput, method: Scaling, weights?: ArrayLike<number>): Scaler {
  checkScaling(method);
  const { rows } = readRows(X, undefined, true);
  const rowWeights = readWeights(weights, rows.length);
  const total = rowWeights.reduce((sum, weight) => sum + weight, 0);
  if (total === 0) throw new PathwiseError('INVALID_DATA', 'Scaling needs a row with a positive weight.');
  const live = rowWeights.filter((weight) => weight > 0).length;
  // By index. Wide sparse rows leave holes, which take no room.
  const features: { count: number; share: number; mean: number; squares: number; low: number; high: number }[] = [];
  rows.forEach((row, r) => {
    const share = rowWeights[r] / total;
    if (!(share > 0)) return;
    forEachEntry(row, (index, value) => {
      if (Number.isNaN(value)) return;
      const feature = (features[index] ??= { count: 0, share: 0, mean: 0, squares: 0, low: value, high: value });
      // West's (1979) running mean and sum of squares, over the entries that are present.
      const distance = value - feature.mean;
      feature.count++;
      feature.share += share;
      feature.mean += distance * (share / feature.share);
      feature.squares += share * distance * (value - feature.mean);
      feature.low = Math.min(feature.low, value);
      feature.high = Math.max(feature.high, value);
    });
  });
  const scaler = { method, indices: [] as number[], offsets: [] as number[], scales: [] as number[] };
  for (const index of Object.keys(features).map(Number)) {
    const { count, share, mean, squares, low, high } = features[index];
    const zeros = count === live ? 0 : Math.max(0, 1 - share);
    const [least, most] = count === live ? [low, high] : [Math.min(low, 0), Math.max(high, 0)];
    const spread = method === 'unit-interval' ? most - least : Math.sqrt(squares + share * zeros * mean * mean);
    if (!Number.isFinite(spread) || (most > least && spread === 0)) {
      throw new PathwiseError(
        'PRECISION_LIMIT',
        `The spread of feature ${index + 1} is beyond float64. Change its unit.`,
      );
    }
    scaler.indices.push(index);
    scaler.offsets.push(method === 'unit-interval' ? least : 2 * count > live ? (1 - zeros) * mean : 0);
    scaler.scales.push(most > least ? spread : 1);
  }
  return scaler;
}

/** Scaled copies of the rows. Sparse rows stay sparse, and a gap stays NaN. */
export function applyScaler(scaler: Scaler, X: RowsInput): Row[] {
  return Array.isArray(X) && X.length === 0 ? [] : scaleRows(scaler, readRows(X, undefined, true).rows);
}

/** The same for checked rows of one shape. Dense ones are scaled in place. */
export function scaleRows({ method, indices, offsets, scales, limits = [] }: Scaler, rows: readonly Row[]): Row[] {
  const slots: (number | undefined)[] = [];
  indices.forEach((index, slot) => (slots[index] = slot));
  const ends: (readonly number[] | undefined)[] = [];
  for (const [index, ...both] of limits) ends[index] = both;
  const scale = (index: number, given: number): number => {
    const slot = slots[index];
    const both = limits.length > 0 ? ends[index] : undefined;
    const value = both ? Math.min(both[1], Math.max(both[0], given)) : given;
    const scaled = slot === undefined ? 0 : (value - offsets[slot]) / scales[slot];
    return method === 'unit-interval' ? Math.min(1, Math.max(0, scaled)) : scaled;
  };
  if (rows.length === 0 || !isSparseRow(rows[0])) {
    for (const row of rows as Float64Array[]) for (let k = 0; k < row.length; k++) row[k] = scale(k, row[k]);
    return [...rows];
  }
  const centred = indices.filter((_, slot) => offsets[slot] !== 0);
  checkTableSize(rows.length * centred.length, 'Centring the sparse rows', 'Scale fewer at a time.');
  return rows.map((row): SparseRow => {
    const entries = new Map(centred.map((index) => [index, scale(index, 0)]));
    forEachEntry(row, (index, value) => entries.set(index, scale(index, value)));
    const kept = Int32Array.from(entries.keys())
      .filter((index) => entries.get(index) !== 0)
      .sort();
    return { indices: kept, values: Float64Array.from(kept, (index) => entries.get(index) ?? 0) };
  });
}

/** To be called inside `openSaved`, which words its errors for a file. */
export function loadScaler(saved: unknown): Scaler {
  const finite = v.pipe(v.number(), v.finite());
  const savedScaler = v.object({
    method: v.picklist(['standardize', 'unit-interval']),
    indices: v.array(v.pipe(v.number(), v.integer(), v.minValue(0), v.ltValue(LARGEST_WIDTH))),
    offsets: v.array(finite),
    scales: v.array(v.pipe(finite, v.gtValue(0))),
    limits: v.optional(
      v.array(v.tuple([v.pipe(v.number(), v.integer(), v.minValue(0), v.ltValue(LARGEST_WIDTH)), finite, finite])),
    ),
  });
  const scaler = parseSaved(savedScaler, saved);
  const { indices, offsets, scales } = scaler;
  checkSaved(
    offsets.length === indices.length &&
      scales.length === indices.length &&
      indices.every((index, k) => index > (indices[k - 1] ?? -1)),
    'its scaler does not have one offset and one scale for each feature',
  );
  return scaler;
}
