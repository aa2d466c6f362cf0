import type { RunControls } from '@pathwise/core';
import { checkpoint } from '@pathwise/core/authoring';
import type { DenseRows } from '@pathwise/linalg';
import type { Homotopy } from '../stepping/homotopy.js';
import { lengthIn, shrink, violations } from '../problem/penalty.js';
import { ROUGH } from '../tolerances.js';
import { backtrack } from './backtrack.js';

/** How hard a rough start tries: the violation at which it stops, its Newton steps, and the sweeps of each. */
export interface Effort {
  readonly tolerance: number;
  readonly steps: number;
  readonly sweeps: number;
}

const LEAST_NEWCOMERS = 64;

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
  const { loss } = design;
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
    const safe = design.safeCurvatures(scores, curvatures);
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
