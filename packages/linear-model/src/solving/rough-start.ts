import { PathwiseError, type RunControls } from '@pathwise/core';
import { checkpoint } from '@pathwise/core/authoring';
import type { DenseRows } from '@pathwise/linalg';
import type { Design } from '../problem/design.js';
import type { Homotopy } from '../stepping/homotopy.js';
import { findIndependent } from './independence.js';
import { lengthIn, type Penalty, penaltyValue, shrink, unpenalizedVariables, violations } from '../problem/penalty.js';
import { ROUGH } from '../tolerances.js';

/** How hard a rough start tries: the violation at which it stops, its Newton steps, and the sweeps of each. */
export interface Effort {
  readonly tolerance: number;
  readonly steps: number;
  readonly sweeps: number;
}

const LEAST_NEWCOMERS = 64;

/** The error for a loss that has no least value. */
export function noOptimum(): PathwiseError {
  return new PathwiseError(
    'NO_SOLUTION',
    'The loss falls for ever as unpenalized coefficients grow: the classes are separable, or some counts are all zero. Penalize those columns with l1 or l2 above 0, or give more varied rows.',
  );
}

/** All zero, but for a free intercept that predicts the mean. */
export function nullModel({ data, loss, meanTarget }: Design, { columns }: Penalty): Float64Array {
  const w = new Float64Array(columns.length);
  if (data.intercept !== 'free') return w;
  w[w.length - 1] = loss.link(meanTarget);
  if (!Number.isFinite(w[w.length - 1])) throw noOptimum();
  return w;
}

/** Halves the step from w to `aim` until the objective does not rise beyond rounding. */
export function backtrack(
  design: Design,
  penalty: Penalty,
  w: Float64Array,
  aim: Float64Array,
): Float64Array | undefined {
  const objectiveAt = (at: Float64Array): number =>
    design.totalLoss(design.scores(penalty.columns, at)) + penaltyValue(penalty, at);
  const present = objectiveAt(w);
  for (let share = 1; share > 1e-30; share /= 2) {
    const next = share === 1 ? aim : w.map((value, j) => value + share * (aim[j] - value));
    if (objectiveAt(next) <= present + 1e-13 * Math.abs(present)) return next;
  }
  return undefined;
}

/** An optimum exists if the loss has one over the unpenalized columns alone; if not, Newton's steps never shrink. */
export function hasOptimum(design: Design, penalty: Penalty): boolean {
  if (!design.loss.canRecede) return true;
  const free = unpenalizedVariables(penalty);
  let w: Float64Array | undefined = nullModel(design, penalty);
  if (free.length <= Number(design.data.intercept === 'free')) return true;
  const columns = free.map((j) => penalty.columns[j]);
  for (let iteration = 0, rank = 0; w && iteration < 100; iteration++) {
    const { slopes, curvatures } = design.derivatives(design.scores(penalty.columns, w));
    const gradient = design.correlate(slopes, design.weights);
    const { matrix } = design.hessian(columns, curvatures, design.weights);
    const { kept, solution } = findIndependent(
      design.arena,
      matrix,
      columns.map((column) => gradient[column]),
    );
    if (kept.length < rank) return false;
    rank = kept.length;
    if (design.scores(columns, solution).every((change) => Math.abs(change) < 1e-6)) return true;
    const aim: Float64Array = w.slice();
    free.forEach((j, k) => (aim[j] -= solution[k]));
    w = backtrack(design, penalty, w, aim);
  }
  return false;
}

/** Block coordinate descent on the quadratic model over some blocks, whose variables index `hessian` in order. */
function sweep(
  homotopy: Homotopy,
  chosen: number[],
  hessian: DenseRows,
  pulls: Float64Array,
  w: Float64Array,
  { tolerance, sweeps }: Effort,
): void {
  const { blocks, norm, absolute, ridge } = homotopy.penalty;
  let next = 0;
  const plans = chosen.map((b) => {
    const { start, end } = blocks[b];
    const [first, last] = [next, (next += end - start)];
    // Gershgorin's bound on the curvature within the block.
    let bound = 0;
    for (let a = first; a < last; a++) {
      const sum = hessian[a].subarray(first, last).reduce((total, entry) => total + Math.abs(entry), 0);
      bound = Math.max(bound, sum + 2 * ridge[start + a - first]);
    }
    return { b, shift: first - start, bound };
  });
  const aim = new Float64Array(w.length);
  for (let round = 0, largest = Infinity; round < sweeps && largest > tolerance / 10; round++) {
    largest = 0;
    for (const { b, shift, bound } of plans) {
      const { start, end } = blocks[b];
      if (bound === 0) continue;
      for (let j = start; j < end; j++) aim[j] = shrink((bound - 2 * ridge[j]) * w[j] + pulls[j + shift], absolute[j]);
      const length = lengthIn(blocks[b], aim);
      const factor = length > norm[b] ? (1 - norm[b] / length) / bound : 0;
      for (let j = start; j < end; j++) {
        const [change, row] = [factor * aim[j] - w[j], hessian[j + shift]];
        if (change === 0) continue;
        w[j] = factor * aim[j];
        for (let a = 0; a < row.length; a++) pulls[a] -= change * row[a];
        largest = Math.max(largest, (bound * Math.abs(change)) / homotopy.gradientSizes[b]);
      }
    }
  }
}

/** Proximal Newton steps on a growing set of blocks. The result is near the optimum, and usually has its zeros. */
export function roughStart(
  homotopy: Homotopy,
  start: Float64Array,
  controls: RunControls,
  given: Partial<Effort> = {},
): Float64Array {
  const { design, penalty, workspace, gradientSizes } = homotopy;
  const { blocks, columns } = penalty;
  const { loss, targets } = design;
  const effort = { tolerance: ROUGH, steps: loss.safeCurvature ? 300 : 30, sweeps: 300, ...given };
  let w = start;
  for (let iteration = 0; iteration < effort.steps; iteration++) {
    checkpoint(controls, { fraction: iteration / (iteration + 10), steps: 0 });
    const scores = design.scores(columns, w);
    const { slopes, curvatures } = design.derivatives(scores);
    const gradient = design.correlate(slopes, design.weights);
    const misfits = violations(penalty, w, gradient).map((misfit, b) => misfit / gradientSizes[b]);
    if (!misfits.some((misfit) => misfit > effort.tolerance)) break;
    const active = [...blocks.keys()].filter((b) => lengthIn(blocks[b], w) > 0);
    const newcomers = [...blocks.keys()]
      .filter((b) => misfits[b] > 0 && lengthIn(blocks[b], w) === 0)
      .sort((a, b) => misfits[b] - misfits[a] || a - b)
      .slice(0, Math.max(LEAST_NEWCOMERS, active.length));
    const chosen = [...active, ...newcomers];
    const used = chosen.flatMap((b) => columns.slice(blocks[b].start, blocks[b].end));
    const safe = curvatures.map((curvature, i) => loss.safeCurvature?.(targets[i], scores[i]) ?? curvature);
    const aim = w.slice();
    sweep(
      homotopy,
      chosen,
      workspace.hessianOn(used, safe).matrix,
      Float64Array.from(used, (k) => -gradient[k]),
      aim,
      effort,
    );
    const next = loss.isSquared ? aim : backtrack(design, penalty, w, aim);
    if (!next) break;
    w = next;
  }
  return w;
}
