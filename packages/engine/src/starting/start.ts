import type { Homotopy } from '../homotopy/to-target.js';
import { equalityResiduals } from '../problem/residuals.js';
import { RoughStart } from './rough-start.js';
import { FREE, LOWER, type QpData, type Status, UPPER } from '../problem/vocabulary.js';

/** Where to start. Whatever is wrong with a guess costs time only. */
export type Guess =
  /** A rough point, perhaps of a neighbouring problem, which SMO improves first. */
  | { readonly x: Float64Array; readonly sets?: undefined }
  /** A basis. Without x, one linear solve gives the point. */
  | { readonly sets: Int8Array; readonly x?: Float64Array; readonly multipliers?: Float64Array };

const NARROWING = 64;
const MOST_NARROWINGS = 4;

/** The same feasible set, shrunk toward the origin. */
function scaleConstraints({ cost, rightSide, lower, upper }: QpData, factor: number): QpData {
  const scaled = (values: Float64Array): Float64Array => values.map((value) => factor * value);
  return { cost, rightSide: scaled(rightSide), lower: scaled(lower), upper: scaled(upper) };
}

export function findOptimum(homotopy: Homotopy, data: QpData, guess?: Guess): Status {
  const { program } = homotopy.iterate;
  homotopy.beginCall();
  const refusal = homotopy.refusalOf(data);
  if (refusal) return refusal;
  if (guess?.sets) {
    const multipliers = program.rowScales.map((scale, row) => (guess.multipliers?.[row] ?? 0) / scale);
    return polish(homotopy, data, multipliers, guess.x, guess.sets);
  }

  // With wide boxes and a Q of low rank SMO crawls, while pivots are cheap: it gets narrower boxes, which they widen.
  for (let narrowings = 0; ; narrowings++) {
    const narrowed = narrowings === 0 ? data : scaleConstraints(data, NARROWING ** -narrowings);
    const mark = program.arena.usedBytes;
    const rough = new RoughStart(program, narrowed, narrowings === 0 ? guess?.x : undefined);
    const outcome = rough.run(() => homotopy.isCancelled, program.isLowRank && narrowings < MOST_NARROWINGS);
    program.arena.rewind(mark);
    if (outcome === 'cancelled') return outcome;
    if (outcome === 'crawling') continue;
    const status = polish(homotopy, narrowed, rough.estimateMultipliers(), rough.x);
    return status === 'complete' && narrowings > 0 ? homotopy.settle(data) : status;
  }
}

/** Makes a guess exact. */
function polish(
  homotopy: Homotopy,
  data: QpData,
  multipliers: Float64Array,
  x?: Float64Array,
  sets?: Int8Array,
): Status {
  const { iterate } = homotopy;
  const { program } = iterate;
  homotopy.blocks.pricing.rebase();
  iterate.load(data);
  iterate.t = 0;
  iterate.multipliers.set(multipliers);
  for (let i = 0; i < program.variables; i++) {
    const [low, high] = [data.lower[i], data.upper[i]];
    const value = (iterate.x[i] = x?.[i] ?? Math.min(Math.max(0, low), high));
    const set = sets?.[i] ?? (value === low ? LOWER : value === high ? UPPER : FREE);
    const hasBound = set === LOWER ? low > -Infinity : set === UPPER && high < Infinity;
    iterate.place(i, hasBound ? set : FREE);
  }
  if (!homotopy.refactor()) return 'not-convex';
  if (!x) solveOnBasis(homotopy);
  return homotopy.settle(data);
}

/** One Newton step, which is exact: makes the free gradients vanish and the equalities hold. */
function solveOnBasis({ iterate, blocks }: Homotopy): void {
  const { basis } = blocks;
  const { dx, dMultipliers } = blocks.activeSet.motion;
  basis.members.forEach((variable, k) => (basis.drive[k] = iterate.gradient[variable]));
  basis.forgetDrive();
  basis.solve(equalityResiduals(iterate), dx, dMultipliers);
  basis.members.forEach((variable, k) => (iterate.x[variable] += dx[k]));
  dMultipliers.forEach((change, row) => (iterate.multipliers[row] += change));
  blocks.priceAll();
}
