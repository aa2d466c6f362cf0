// Coordinate ascent on the dual, one row at a time (Shalev-Shwartz and Zhang 2013). Each row holds probabilities p, and
// W = Σ w xᵀ (y − p) / λ. Where rows are short beside λ, as texts and embeddings are, it takes a tenth of Newton's products.
import type { RunControls } from '@pathwise/core';
import { checkpoint, createRandom, sumOf } from '@pathwise/core/authoring';
import { innerProduct, type MovingMatrix } from '@pathwise/linalg';
import { FINAL_GAIN } from '../logistic-fit.js';
import type { Objective, Point } from './objective.js';

/** A row's own problem is solved until its scores are right to about this much. Later visits do the rest. */
const [ROUGH_SCORE, MOST_TRIALS] = [0.05, 30];
/** Of one row in a round. */
const MOST_VISITS = 30;
/** Newton's method takes over when this many rounds have not cut the gain to a quarter. */
const PATIENCE = 8;

class Sweeper {
  private readonly probabilities: Float64Array;
  private readonly logs: Float64Array;
  private readonly scores: Float64Array;
  private readonly earlier: Float64Array;
  private readonly steps: Float64Array;
  private readonly moving: MovingMatrix;
  /** What the rows do not account for in a free intercept. */
  private readonly centre: Float64Array;

  constructor(
    private readonly objective: Objective,
    start: Point | undefined,
  ) {
    const { classCount: K, targets, size, lambda, firstFree } = objective;
    [this.scores, this.earlier, this.steps] = [K, K, K].map((length) => new Float64Array(length));
    this.probabilities = start?.probabilities.slice() ?? new Float64Array(targets.length * K);
    this.logs = start ? this.probabilities.map((p) => Math.max(-700, Math.log(p))) : this.probabilities.slice();
    if (!start) targets.forEach((target, row) => (this.probabilities[row * K + target] = 1));
    const W = start ? objective.gradient(start).map((slope, k) => start.W[k] - slope / lambda) : new Float64Array(size);
    this.centre = start?.W.slice(firstFree) ?? W.slice(firstFree);
    this.moving = objective.design.rowByRow(W);
  }

  get W(): Float64Array {
    return this.moving.matrix;
  }

  /** A free intercept is penalized around a centre that follows it, as in the method of multipliers. It gives the gain. */
  recentre(): number {
    const { W, centre } = this;
    const { firstFree, lambda } = this.objective;
    let moved = 0;
    centre.forEach((old, k) => {
      const step = W[firstFree + k] - old;
      centre[k] += step;
      W[firstFree + k] += step;
      moved += step * step;
    });
    return (lambda * moved) / 2;
  }

  /** Solves q = softmax(s − κ (q − p)) by Newton's method on log q, and gives about what that gains. */
  visit(row: number): number {
    const { probabilities, logs, scores, earlier, steps, moving } = this;
    const { classCount: K, weights, lambda, squaredLengths } = this.objective;
    const { line } = moving;
    const [start, kappa] = [row * K, (weights[row] * squaredLengths[row]) / lambda];
    moving.read(row);
    scores.set(line);
    for (let k = 0; k < K; k++) earlier[k] = probabilities[start + k];
    let gain = 0;
    for (let trial = 0, miss = Infinity; miss > ROUGH_SCORE && trial < MOST_TRIALS; trial++) {
      let [mean, total] = [0, 0];
      for (let k = 0; k < K; k++) {
        const q = probabilities[start + k];
        const give = 1 / (1 + kappa * q);
        steps[k] = scores[k] - kappa * (q - earlier[k]) - logs[start + k];
        line[k] = give;
        mean += q * give * steps[k];
        total += q * give;
      }
      mean /= total;
      for (let k = 0; k < K; k++) {
        const excess = steps[k] - mean;
        let step = line[k] * excess;
        // The exact step has κ q (eᵈ − 1) ≤ excess.
        if (step > 1)
          step = Math.min(step, Math.log1p(excess / (kappa * probabilities[start + k])), 30 - logs[start + k]);
        gain += probabilities[start + k] * excess * step;
        steps[k] = step;
        line[k] = logs[start + k] += step;
      }
      moving.exponentiate();
      total = miss = 0;
      for (let k = 0; k < K; k++) total += line[k];
      const [share, logTotal] = [1 / total, Math.log(total)];
      for (let k = 0; k < K; k++) {
        const q = line[k] * share;
        const own = kappa * Math.abs(q - probabilities[start + k] * (1 + steps[k]));
        if (own > miss) miss = own;
        logs[start + k] -= logTotal;
        probabilities[start + k] = q;
      }
    }
    const reach = weights[row] / lambda;
    for (let k = 0; k < K; k++) line[k] = reach * (earlier[k] - probabilities[start + k]);
    moving.add(row);
    return (weights[row] * gain) / 2;
  }
}

/** Most of the gap is soon in a few rows, such as near copies. Each is visited again as often as its share of the gains. */
function revisits(gains: Float64Array): number[] {
  const [mean, rows] = [sumOf(gains) / gains.length, [] as number[]];
  gains.forEach((gain, row) => {
    for (let left = Math.min(MOST_VISITS, gain / mean); left >= 1; left--) rows.push(row);
  });
  return rows;
}

/** Sweeps until a round gains no more than rounding, or until they slow down. Without a `start`, from zero. */
export function sweep(
  objective: Objective,
  start: Point | undefined,
  controls: RunControls,
): { W: Float64Array; rounds: number; isDone: boolean } {
  const [sweeper, random] = [new Sweeper(objective, start), createRandom(0)];
  const { W } = sweeper;
  const [rows, totals] = [[...objective.targets.keys()], [] as number[]];
  const gains = new Float64Array(rows.length);
  for (let rounds = 1; ; rounds++) {
    checkpoint(controls, { fraction: rounds / (rounds + 12), steps: rounds });
    const latest = new Float64Array(rows.length);
    for (const row of random.shuffle(rows)) latest[row] = sweeper.visit(row);
    const total = sumOf(latest);
    // One visit may find a row settled by luck, so its earlier gains count too, in proportion.
    const kept = 0.7 * Math.min(1, total / (totals.at(-1) ?? Infinity));
    latest.forEach((gain, row) => (gains[row] = Math.max(gain, kept * gains[row])));
    if (rounds > 2) for (const row of random.shuffle(revisits(gains))) sweeper.visit(row);
    totals.push(total + sweeper.recentre());
    const penalty = (objective.lambda * innerProduct(W.subarray(0, objective.firstFree), W)) / 2;
    const isDone = totals[rounds - 1] <= FINAL_GAIN * penalty;
    if (isDone || !(totals[rounds - 1] < (totals.at(-1 - PATIENCE) ?? Infinity) / 4))
      return { W: W.slice(), rounds, isDone };
  }
}
