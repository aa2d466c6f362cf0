import type { OptionSpec, Path } from '@pathwise/core';
import { modelAt } from '@pathwise/core/authoring';
import type { Range } from './curve.js';

const LEAST_SAMPLES = 64;
const BISECTIONS = 30;

/** An option with no upper limit, such as C, matters by its order of magnitude. */
export const isLogarithmic = (spec: OptionSpec): boolean => spec.kind === 'number' && spec.accepts(1e9);

/** Between 64 and 128 values, and the ends. Their spacing is a power of two, so folds with other ranges share them. */
export function sampleValues({ range, breakpoints }: Path, spec: OptionSpec): number[] {
  const isLog = isLogarithmic(spec) && range[0] >= 0;
  const to = range[1] < Infinity ? range[1] : 2 * Math.max(range[0], breakpoints.at(-1) ?? 1);
  const from = isLog && range[0] === 0 ? Math.min(1e-4 * to, breakpoints.find((at) => at > 1e-9 * to) ?? to) : range[0];
  const [low, high] = isLog ? [Math.log2(from), Math.log2(to)] : [from, to];
  const step = 2 ** Math.floor(Math.log2((high - low) / LEAST_SAMPLES));
  const inner = Array.from({ length: 2 * LEAST_SAMPLES }, (_, k) => (Math.ceil(low / step) + k) * step)
    .map((place) => (isLog ? 2 ** place : place))
    .filter((value) => value > range[0] && value < to);
  return [...new Set([range[0], ...inner, to])].filter((value) => spec.accepts(value));
}

/** The part of a rescaled path on which there are models: where w = 0, the factor on the scores does not exist. */
export function solvableRange(path: Path): Range | undefined {
  const [from, to] = path.range;
  const isSolvable = (value: number): boolean => modelAt(path, value) !== undefined;
  const probes = [0.5, 0.75, 0.25, 0.9, 0.1, 0.99, 0.01].map((share) => from + share * Math.min(to - from, 1e3));
  const inside = probes.find(isSolvable);
  if (inside === undefined) return undefined;
  const edgeTowards = (end: number): number => {
    if (end === Infinity || isSolvable(end)) return end;
    let [good, bad] = [inside, end];
    for (let k = 0; k < BISECTIONS; k++) {
      const middle = (good + bad) / 2;
      if (isSolvable(middle)) good = middle;
      else bad = middle;
    }
    return good;
  };
  return [edgeTowards(from), edgeTowards(to)];
}
