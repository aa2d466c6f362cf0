import { compareLabels } from './classes.js';
import type { Label } from './labels.js';
import { isSparseRow, type Row } from './rows.js';
import type { TrainingSet } from './training-set.js';

/** By the first feature in which they differ. A gap comes last. */
function compareRows(a: Row, b: Row): number {
  const [first, second] = [a, b].map((row) => (isSparseRow(row) ? row.values : row));
  const featureAt = (row: Row, k: number, length: number): number =>
    k >= length ? Infinity : isSparseRow(row) ? row.indices[k] : k;
  for (let [i, j] = [0, 0]; i < first.length || j < second.length;) {
    const [left, right] = [featureAt(a, i, first.length), featureAt(b, j, second.length)];
    const x = left <= right ? first[i++] : 0;
    const z = right <= left ? second[j++] : 0;
    const difference = x - z || Number(Number.isNaN(x)) - Number(Number.isNaN(z));
    if (difference !== 0) return difference;
  }
  return 0;
}

const byLabel = (a: Label | null, b: Label | null): number =>
  a === null || b === null ? Number(b === null) - Number(a === null) : compareLabels(a, b);

/** The positions of the rows, sorted by features, label and weight. A method that takes them so cannot tell how they came. */
export function orderByContent({ rows, labels, weights }: TrainingSet): number[] {
  // The first feature settles most comparisons, and from an array of its own it is quick to fetch.
  const firsts = Float64Array.from(rows, (row) => (isSparseRow(row) ? 0 : row[0]));
  return [...rows.keys()].sort(
    (a, b) =>
      firsts[a] - firsts[b] ||
      compareRows(rows[a], rows[b]) ||
      byLabel(labels[a], labels[b]) ||
      weights[a] - weights[b],
  );
}
