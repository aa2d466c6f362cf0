// Adding one number to a feature's coefficient in every class changes no probability. Only the penalty can choose it: a
// ridge or a group's norm does, the lasso leaves any median of the coefficients at zero, and no penalty leaves it open.
import type { Penalty } from '../problem/penalty.js';

/** The first variable, and its block, of each feature whose shift neither a ridge nor a group's norm decides. */
export function looseFeatures({ blocks, ridge, outputs }: Penalty): { start: number; block: number }[] {
  const loose: { start: number; block: number }[] = [];
  for (let block = 0; block < blocks.length && outputs > 1; block++) {
    const { start, end } = blocks[block];
    const isWhole = start % outputs === 0 && start + outputs <= ridge.length;
    if (isWhole && end === start + 1 && ridge[start] === 0) loose.push({ start, block });
  }
  return loose;
}

/**
 * Shifts the loose features, in place. For the solvers, `'sparsest'` makes a median of each zero. For a model, `'centred'`
 * is what glmnet gives: half way between the medians, or with no penalty a sum of zero.
 */
export function settleShifts(penalty: Penalty, w: Float64Array, aim: 'sparsest' | 'centred'): Float64Array {
  const { outputs, norm } = penalty;
  for (const { start, block } of looseFeatures(penalty)) {
    const own = w.subarray(start, start + outputs);
    if (own.every((value) => value === 0)) continue;
    const sorted = own.slice().sort();
    const [low, high] = [sorted[(outputs - 1) >> 1], sorted[outputs >> 1]];
    const centre = norm[block] > 0 ? (low + high) / 2 : sorted.reduce((sum, value) => sum + value) / outputs;
    const shift = aim === 'centred' ? centre : high === 0 ? 0 : low;
    for (let k = 0; k < outputs; k++) own[k] -= shift;
  }
  return w;
}

/** For each loose feature that is marked in all classes but one, the variable of that class. It would only add the shift. */
export function spareVariables(penalty: Penalty, isMarked: (variable: number) => boolean): number[] {
  return looseFeatures(penalty).flatMap(({ start }) => {
    let spare = -1;
    for (let j = start; j < start + penalty.outputs; j++) {
      if (isMarked(j)) continue;
      if (spare >= 0) return [];
      spare = j;
    }
    return spare < 0 ? [] : [spare];
  });
}
