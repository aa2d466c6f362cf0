import { FULL_PRECISION, type NetworkOptions } from './options.js';

/** The values offset + code · step, for whole codes from `least` to `most`. */
export interface Grid {
  readonly step: number;
  readonly offset: number;
  readonly least: number;
  readonly most: number;
}

/** The sharpness of DSQ's tanh, ln(2/α − 1) at α = 0.2 (Gong et al. 2019). */
const SHARPNESS = Math.log(9);
/** One step of training changes a grid's step by at most this factor, which keeps it positive. */
const MOST_STEP_CHANGE = 1.05;

/** Signed for weights, unsigned for activations. Full precision has no grid. */
export function gridOf(bits: number, isSigned: boolean, step: number, offset = 0): Grid | undefined {
  if (bits === FULL_PRECISION) return undefined;
  const least = isSigned ? -(2 ** (bits - 1)) : 0;
  return { step, offset, least, most: least + 2 ** bits - 1 };
}

function nearestCode(scaled: number, least: number, most: number): number {
  return Math.floor(scaled < least ? least : scaled > most ? most : scaled + 0.5);
}

/** The whole number on the grid that is nearest to a value. */
export function codeOf(value: number, { step, offset, least, most }: Grid): number {
  return nearestCode((value - offset) / step, least, most);
}

/** The nearest points of the grid, or with no grid the values themselves. */
export function quantize(values: Float64Array, grid: Grid | undefined): Float64Array {
  if (!grid) return values;
  const result = new Float64Array(values.length);
  const { step, offset, least, most } = grid;
  for (let k = 0; k < values.length; k++)
    result[k] = offset + step * nearestCode((values[k] - offset) / step, least, most);
  return result;
}

/** Of the loss, in the step and the offset of a grid. */
export interface GridGradient {
  step: number;
  offset: number;
}

/**
 * Turns the gradient in the quantized values into that in `values`, in place, and adds to that of the grid. Rounding
 * counts as the identity (for DSQ, as a soft staircase), and clamping as a constant.
 */
export function backThroughGrid(
  gradient: Float64Array,
  values: Float64Array,
  grid: Grid | undefined,
  kind: NetworkOptions['quantizer'],
  sum: GridGradient,
): void {
  if (!grid) return;
  const { step, offset, least, most } = grid;
  const [isLearned, isSoft] = [kind === 'lsq', kind === 'dsq'];
  let inStep = 0;
  let inOffset = 0;
  for (let k = 0; k < values.length; k++) {
    const scaled = (values[k] - offset) / step;
    if (scaled < least || scaled > most) {
      inStep += gradient[k] * (scaled < least ? least : most);
      inOffset += gradient[k];
      gradient[k] = 0;
    } else if (isLearned) inStep += gradient[k] * (Math.floor(scaled + 0.5) - scaled);
    else if (isSoft)
      gradient[k] *=
        ((SHARPNESS / 2) * (1 - Math.tanh(SHARPNESS * (scaled - Math.floor(scaled) - 0.5)) ** 2)) /
        Math.tanh(SHARPNESS / 2);
  }
  sum.step += inStep;
  sum.offset += inOffset;
}

/** One step of descent for a grid of `count` values, with LSQ's scaling of the gradient. Only LSQ+ moves an offset. */
export function learnGrid(
  grid: Grid | undefined,
  gradient: GridGradient,
  rate: number,
  count: number,
  kind: NetworkOptions['quantizer'],
): Grid | undefined {
  if (!grid || kind === 'fixed') return grid;
  const scaled = rate / Math.sqrt(count * grid.most);
  const step = Math.min(
    grid.step * MOST_STEP_CHANGE,
    Math.max(grid.step / MOST_STEP_CHANGE, grid.step - scaled * gradient.step),
  );
  return { ...grid, step, offset: kind === 'lsq' && grid.least === 0 ? grid.offset - scaled * gradient.offset : 0 };
}
