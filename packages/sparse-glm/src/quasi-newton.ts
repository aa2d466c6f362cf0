import { addMultiple, innerProduct } from '@pathwise/linalg';

/** A function at one point. Where it has no value, that is Infinity. */
export interface Probe {
  readonly at: Float64Array;
  readonly value: number;
  readonly gradient: Float64Array;
}

const MOST_STEPS = 60;
const MOST_TRIALS = 20;
/** A step must gain this share of what its slope promises, and leave at most this share of the slope. */
const [LEAST_GAIN, MOST_SLOPE] = [1e-4, 0.9];

/** The weak Wolfe conditions, by doubling and bisection. They can be met across a kink. */
function searchLine(probe: (at: Float64Array) => Probe, from: Probe, direction: Float64Array): Probe | undefined {
  const slope = innerProduct(from.gradient, direction);
  let [low, high, length] = [0, Infinity, 1];
  for (let trial = 0; trial < MOST_TRIALS && slope < 0; trial++) {
    const end = probe(addMultiple(from.at, length, direction));
    if (!(end.value < from.value + LEAST_GAIN * length * slope)) high = length;
    else if (innerProduct(end.gradient, direction) < MOST_SLOPE * slope) low = length;
    else return end;
    length = high < Infinity ? (low + high) / 2 : 2 * length;
  }
  return undefined;
}

/**
 * BFGS, which with this line search also follows a valley whose floor is a kink (Lewis and Overton 2013). It stops where
 * a step promises less than `tolerance`. The caller keeps the best of the points that it is asked about.
 */
export function descend(probe: (at: Float64Array) => Probe, start: Float64Array, tolerance: number): void {
  let point = probe(start);
  const steepness = Math.hypot(...point.gradient);
  let inverse: Float64Array[] = Array.from(start, (_, a) => start.map((_, b) => Number(a === b) / steepness));
  const times = (vector: Float64Array): Float64Array => Float64Array.from(inverse, (row) => innerProduct(row, vector));
  for (let step = 0; step < MOST_STEPS; step++) {
    const direction = times(point.gradient).map((entry) => -entry);
    const next = -innerProduct(direction, point.gradient) > tolerance && searchLine(probe, point, direction);
    if (!next) return;
    const [moved, turned] = [addMultiple(next.at, -1, point.at), addMultiple(next.gradient, -1, point.gradient)];
    const [bent, product] = [times(turned), innerProduct(moved, turned)];
    const factor = 1 + innerProduct(turned, bent) / product;
    inverse = inverse.map((row, a) =>
      row.map((entry, b) => entry + (factor * moved[a] * moved[b] - moved[a] * bent[b] - bent[a] * moved[b]) / product),
    );
    point = next;
  }
}
