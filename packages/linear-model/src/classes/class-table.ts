import { type ColumnTable, zeroRows } from '@pathwise/linalg';

/** Rows of a Gram matrix that are summed together. More would sum more entries above the diagonal in vain. */
const BATCH = 64;
/** A smaller 1 − p is summed from the other classes, since a difference would lose its digits. */
const LEAST_DIFFERENCE = 0.05;

/** For each row, the sum over its classes. */
export function sumsByRow(values: Float64Array, count: number): Float64Array {
  const sums = values.slice(0, count);
  for (let start = count; start < values.length; start += count)
    for (let i = 0; i < count; i++) sums[i] += values[start + i];
  return sums;
}

/**
 * A table once for each class, so that the solvers see one long vector of scores: those of the first class, then those
 * of the second. Its column `feature · classCount + k` is that feature among the scores of class k.
 */
export class ClassTable<Inner extends ColumnTable = ColumnTable> implements ColumnTable {
  constructor(
    readonly inner: Inner,
    readonly classCount: number,
    /** Of the rows. */
    readonly count: number,
  ) {}

  combine(columns: ArrayLike<number>, factors: ArrayLike<number>): Float64Array {
    const sums = new Float64Array(this.classCount * this.count);
    this.byClass(columns).forEach(({ features, places }, k) => {
      const own = places.map((a) => factors[a]);
      sums.set(this.inner.combine(features, own), k * this.count);
    });
    return sums;
  }

  dots(columns: ArrayLike<number>, vector: Float64Array): Float64Array {
    const products = new Float64Array(columns.length);
    this.byClass(columns).forEach(({ features, places }, k) => {
      if (features.length === 0) return;
      const own = this.inner.dots(features, this.part(vector, k));
      for (let a = 0; a < own.length; a++) products[places[a]] = own[a];
    });
    return products;
  }

  /** `weights` are the rows' weights times their probabilities p, and a row's classes are coupled by diag(p) − p pᵀ. */
  gram(columns: ArrayLike<number>, weights: Float64Array, first: number): Float64Array[] {
    const rows = zeroRows(columns.length - first, columns.length);
    const [totals, coupling] = [sumsByRow(weights, this.count), new Float64Array(this.count)];
    const classes = this.byClass(columns);
    for (let start = first; start < columns.length; start += BATCH) {
      const countsBelow = (end: number): number[] => classes.map(({ places }) => places.filter((a) => a < end).length);
      const [old, all] = [countsBelow(start), countsBelow(start + BATCH)];
      classes.forEach(({ features, places }, k) => {
        const added = features.slice(old[k], all[k]);
        for (let other = 0; other < classes.length && added.length > 0; other++) {
          if (all[other] === 0) continue;
          this.couple(weights, totals, k, other, coupling);
          const earlier = classes[other].features.slice(0, other === k ? old[k] : all[other]);
          this.inner.gram([...earlier, ...added], coupling, earlier.length).forEach((entries, r) => {
            const [a, across] = [places[old[k] + r], classes[other].places];
            for (let b = 0; b < across.length && across[b] <= a; b++) rows[a - first][across[b]] = entries[b];
          });
        }
      });
    }
    return rows;
  }

  /** With no coupling. */
  squares(weights: Float64Array): Float64Array {
    const parts = Array.from({ length: this.classCount }, (_, k) => this.inner.squares(this.part(weights, k)));
    return new Float64Array(parts.length * parts[0].length).map(
      (_, column) => parts[column % parts.length][Math.floor(column / parts.length)],
    );
  }

  /** What changes of the scores do to the rows' weighted slopes. `weights` are as for `gram`. */
  bend(weights: Float64Array, changes: Float64Array): Float64Array {
    const { count } = this;
    const [means, totals, bent] = [new Float64Array(count), sumsByRow(weights, count), changes.slice()];
    for (let start = 0; start < bent.length; start += count)
      for (let i = 0; i < count; i++) means[i] += weights[start + i] * changes[start + i];
    for (let i = 0; i < count; i++) means[i] /= totals[i] || 1;
    for (let start = 0; start < bent.length; start += count)
      for (let i = 0; i < count; i++) bent[start + i] = weights[start + i] * (changes[start + i] - means[i]);
    return bent;
  }

  /** A view of the entries of class k. */
  part(vector: Float64Array, k: number): Float64Array {
    return vector.subarray(k * this.count, (k + 1) * this.count);
  }

  /** Writes each row's second derivative by the scores of two classes. */
  private couple(weights: Float64Array, totals: Float64Array, k: number, other: number, out: Float64Array): void {
    const { count } = this;
    const [own, theirs] = [this.part(weights, k), this.part(weights, other)];
    if (other !== k) {
      for (let i = 0; i < count; i++) out[i] = (-own[i] * theirs[i]) / (totals[i] || 1);
      return;
    }
    for (let i = 0; i < count; i++) {
      let rest = totals[i] - own[i];
      if (rest < LEAST_DIFFERENCE * totals[i]) {
        rest = 0;
        for (let at = i; at < weights.length; at += count) if (at !== k * count + i) rest += weights[at];
      }
      out[i] = (rest * own[i]) / (totals[i] || 1);
    }
  }

  /** For each class, the features that are listed for it, and where they stand in the list. */
  private byClass(columns: ArrayLike<number>): { features: number[]; places: number[] }[] {
    const { classCount } = this;
    const classes = Array.from({ length: classCount }, () => ({ features: [] as number[], places: [] as number[] }));
    for (let a = 0; a < columns.length; a++) {
      const { features, places } = classes[columns[a] % classCount];
      features.push(Math.floor(columns[a] / classCount));
      places.push(a);
    }
    return classes;
  }
}
