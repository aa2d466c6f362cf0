// The objective of multinomial logistic regression, Σ wᵢ (log Σₖ exp sᵢₖ − sᵢ,yᵢ) + λ/2 ‖W‖² with S = X W, and its derivatives.
// W has a row for each feature, then one for any intercept, and a column for each class.
import type { Certificate } from '@pathwise/core';
import {
  classIndices,
  indexOfLargest,
  isSparseRow,
  nearestPowerOfTwo,
  type Problem,
  sumOf,
} from '@pathwise/core/authoring';
import { type Design, innerProduct, type SparseVector, withDesign } from '@pathwise/linalg';
import type { DeletionOptions } from '../options.js';

/** All that is known at one W. */
export interface Point {
  readonly W: Float64Array;
  readonly loss: number;
  readonly value: number;
  /** Of each row and class. */
  readonly probabilities: Float64Array;
  /** Each row's most probable class. Its probability may round to 1, so sums are taken over the others. */
  readonly tops: Int32Array;
}

/** The rows that have weight, as the objective takes them. */
interface Examples {
  /** Less the `origin`, and with the `constant` as a last feature if there is an intercept. */
  readonly rows: readonly SparseVector[];
  readonly targets: Int32Array;
  readonly weights: readonly number[];
  /** Taken from every row, so that a large offset costs no digits. Zero unless the intercept is free. */
  readonly origin: Float64Array;
  readonly constant: number;
}

export class Objective {
  readonly classCount: number;
  readonly targets: Int32Array;
  readonly weights: readonly number[];
  readonly squaredLengths: Float64Array;
  /** The multiple of an unknown's square, over two, in the penalty. */
  readonly lambda: number;
  /** The unknowns from this one on are those of a free intercept, and have no penalty. */
  readonly firstFree: number;
  readonly size: number;

  constructor(
    readonly design: Design,
    readonly examples: Examples,
    readonly problem: Problem<DeletionOptions>,
  ) {
    const { lambda, intercept } = problem.options;
    const { rows, origin } = examples;
    const K = (this.classCount = problem.classes.length);
    ({ targets: this.targets, weights: this.weights } = examples);
    this.squaredLengths = Float64Array.from(rows, ({ values }) => innerProduct(values, values));
    // Two classes have one plane w = W₁ − W₀, and ‖W‖² = ‖w‖² / 2.
    this.lambda = K === 2 ? 2 * lambda : lambda;
    this.size = K * (origin.length + Number(intercept !== 'none'));
    this.firstFree = intercept === 'free' ? K * origin.length : this.size;
  }

  at(W: Float64Array): Point {
    const { classCount: K, targets, weights } = this;
    const probabilities = this.design.times(W).slice();
    const tops = new Int32Array(targets.length);
    let loss = 0;
    for (let row = 0; row < targets.length; row++) {
      const own = probabilities.subarray(row * K, (row + 1) * K);
      const top = (tops[row] = indexOfLargest(own));
      const [largest, behind] = [own[top], own[top] - own[targets[row]]];
      let others = 0;
      for (let k = 0; k < K; k++) if (k !== top) others += own[k] = Math.exp(own[k] - largest);
      own[top] = 1;
      for (let k = 0; k < K; k++) own[k] /= 1 + others;
      loss += weights[row] * (behind + Math.log1p(others));
    }
    const penalty = this.lambda * innerProduct(W.subarray(0, this.firstFree), W);
    return { W, loss, value: loss + penalty / 2, probabilities, tops };
  }

  /** Xᵀ w (P − Y) + λ W */
  gradient({ W, probabilities }: Point): Float64Array {
    const { classCount: K, targets, weights } = this;
    const residuals = new Float64Array(probabilities.length);
    for (let row = 0; row < targets.length; row++) {
      const own = row * K + targets[row];
      for (let k = row * K; k < (row + 1) * K; k++)
        if (k !== own) residuals[own] -= residuals[k] = weights[row] * probabilities[k];
    }
    return this.withPenalty(this.design.transposedTimes(residuals), W);
  }

  /** The Hessian times V: each row of U = X V becomes w p ∘ (u − p · u). */
  curvature({ probabilities, tops }: Point, V: Float64Array): Float64Array {
    const { classCount: K, weights } = this;
    const U = this.design.times(V);
    for (let row = 0, start = 0; row < tops.length; row++, start += K) {
      const [base, weight] = [U[start + tops[row]], weights[row]];
      let mean = 0;
      for (let k = start; k < start + K; k++) mean += probabilities[k] * (U[k] -= base);
      for (let k = start; k < start + K; k++) U[k] = weight * probabilities[k] * (U[k] - mean);
    }
    return this.withPenalty(this.design.transposedTimes(U), V);
  }

  /** Of the Hessian. */
  diagonal({ probabilities }: Point): Float64Array {
    const { classCount: K, weights, lambda, firstFree } = this;
    const variances = new Float64Array(probabilities.length);
    for (let k = 0; k < variances.length; k++)
      variances[k] = weights[(k / K) | 0] * probabilities[k] * Math.max(Number.EPSILON, 1 - probabilities[k]);
    return this.design.transposedTimes(variances, true).map((sum, k) => sum + (k < firstFree ? lambda : 0));
  }

  /** The dual point is the residuals, which leaves the gap ‖∇‖² / 2λ. A free intercept asks that they sum to zero. */
  certificate(point: Point): Certificate {
    const [{ W }, gradient, { firstFree, lambda, examples }] = [point, this.gradient(point), this];
    const [penalized, free] = [gradient.subarray(0, firstFree), gradient.subarray(firstFree)];
    const gap = innerProduct(penalized, penalized) / (2 * lambda) + innerProduct(free, W.subarray(firstFree));
    return {
      objective: point.value,
      loss: point.loss,
      gap: Math.abs(gap) / Math.max(point.value, Math.abs(point.value - gap), Number.MIN_VALUE),
      infeasibility: Math.max(0, ...free.map(Math.abs)) / examples.constant / sumOf(this.weights),
    };
  }

  private withPenalty(sum: Float64Array, W: Float64Array): Float64Array {
    for (let k = 0; k < this.firstFree; k++) sum[k] += this.lambda * W[k];
    return sum;
  }
}

/** Only a column that most rows have can lie far from zero beside its spread, and centring it fills in few entries. */
function originOf(rows: readonly SparseVector[], weights: readonly number[], width: number): Float64Array {
  const [sums, counts, total] = [new Float64Array(width), new Int32Array(width), sumOf(weights)];
  rows.forEach(({ indices, values }, row) => {
    for (let k = 0; k < indices.length; k++) {
      sums[indices[k]] += (weights[row] / total) * values[k];
      counts[indices[k]]++;
    }
  });
  return sums.map((mean, index) => (2 * counts[index] > rows.length ? mean : 0));
}

function examplesOf({ set, classes, options: { intercept } }: Problem<DeletionOptions>): Examples {
  const { width } = set;
  const counted = [...set.weights.keys()].filter((at) => set.weights[at] > 0);
  const weights = counted.map((at) => set.weights[at]);
  const every = new Int32Array(width).map((_, index) => index);
  const given = counted
    .map((at) => set.rows[at])
    .map((row) => (isSparseRow(row) ? row : { indices: every, values: row }));
  const origin = intercept === 'free' ? originOf(given, weights, width) : new Float64Array(width);
  const shifted = every.filter((index) => origin[index] !== 0);
  const places = new Int32Array(width).fill(-1);
  shifted.forEach((index, place) => (places[index] = place));
  const [indices, values] = [new Int32Array(width + 1), new Float64Array(width + 1)];
  indices.set(shifted);
  const rows = given.map((row): SparseVector => {
    let length = shifted.length;
    for (let k = 0; k < length; k++) values[k] = -origin[shifted[k]];
    for (let k = 0; k < row.indices.length; k++) {
      const index = row.indices[k];
      if (places[index] >= 0) values[places[index]] += row.values[k];
      else if (row.values[k] !== 0) [indices[length], values[length++]] = [index, row.values[k]];
    }
    if (intercept !== 'none') [indices[length], values[length++]] = [width, 0];
    return { indices: indices.slice(0, length), values: values.slice(0, length) };
  });
  // A free intercept may have any scale, and sweeps do best with one below that of the rows.
  const meanSquare = sumOf(rows.map((row) => innerProduct(row.values, row.values))) / rows.length;
  const constant = intercept === 'free' ? nearestPowerOfTwo(Math.sqrt(meanSquare) / 2 || 1) : 1;
  if (intercept !== 'none') for (const row of rows) row.values[row.values.length - 1] = constant;
  const labels = counted.map((at) => set.labels[at]);
  return { rows, weights, origin, constant, targets: classIndices(labels, classes) };
}

/** Runs `work` on the objective of the rows that have weight. */
export function withObjective<Result>(
  problem: Problem<DeletionOptions>,
  work: (objective: Objective) => Result,
): Result {
  const examples = examplesOf(problem);
  const width = problem.set.width + Number(problem.options.intercept !== 'none');
  return withDesign(examples.rows, width, problem.classes.length, (design) =>
    work(new Objective(design, examples, problem)),
  );
}
