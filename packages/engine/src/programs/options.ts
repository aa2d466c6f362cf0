import { INDEX_SETS, type SolverSettings } from '../problem/vocabulary.js';
import type { Point } from './matrices.js';
import { type Checked, readVector, unknownField } from './read-program.js';
import type { QpOptimum, QpSolution } from './results.js';

/** The limits and the start of `solveQp` and `traceQp`. All may be left out. */
export interface QpOptions {
  /** Polled between blocks of steps. */
  readonly signal?: { readonly aborted: boolean };
  /** A limit on time, after which the status is `'cancelled'`. */
  readonly seconds?: number;
  /** A limit on pivots, after which the status is `'step-limit'`. */
  readonly maxSteps?: number;
  /** Price every variable at every step. Slower, and gives the same result. */
  readonly fullPricing?: boolean;
  /** An optimum of a similar program of the same sizes, to start from. */
  readonly start?: QpOptimum & Partial<Pick<QpSolution, 'rowSets'>>;
}

/** Checks the options, and adds to the program's warnings. */
export function readOptions(program: Checked, options: QpOptions): { settings: SolverSettings; start?: Point } {
  const { signal, seconds = Infinity, maxSteps, fullPricing, start } = options;
  const unknown = unknownField(
    options,
    ['signal', 'seconds', 'maxSteps', 'fullPricing', 'start'],
    'The options object',
  );
  if (unknown) program.warnings.push(unknown);
  if (!(seconds > 0)) throw new RangeError(`seconds must be a positive number, not ${seconds}.`);
  const deadline = seconds < Infinity ? Date.now() + 1000 * seconds : undefined;
  const isCancelled = (): boolean => Boolean(signal?.aborted) || (deadline !== undefined && Date.now() > deadline);
  const settings = { maxSteps, fullPricing, isCancelled };
  if (!start) return { settings };
  if (start.status !== 'complete') throw new TypeError('start must be a result whose status is "complete".');
  const [size, height] = [program.base.c.length, program.A.height];
  const [x, multipliers] = [
    readVector('start.x', start.x, size),
    readVector('start.multipliers', start.multipliers, height),
  ];
  const sets = new Array<number>(size + height);
  for (let k = 0; k < sets.length; k++)
    sets[k] = INDEX_SETS.indexOf((k < size ? start.sets[k] : start.rowSets?.[k - size]) ?? 'free');
  return { settings, start: { x, multipliers, sets } };
}
