import type * as Plot from '@observablehq/plot';
import { formatTick, symbolOf } from './wording.js';

export interface Axis {
  readonly domain: readonly [number, number];
  readonly scale: Plot.ScaleOptions;
  /** Evenly spaced as drawn, with both ends. */
  spread(count: number): number[];
}

/** The axis of a moving option. An end at ∞, or at 0 on a logarithmic axis, is drawn a little beyond the last corner. */
export function axisOf(over: string, range: readonly number[], corners: readonly number[], mayBeLog: boolean): Axis {
  const inner = corners.filter((at) => at > range[0] && at < range[1]);
  const isLog = mayBeLog && range[0] >= 0 && !(range[1] / range[0] < 20);
  const to = range[1] < Infinity ? range[1] : (isLog ? 2 : 1.1) * (inner.at(-1) ?? range[0] + 1);
  const from = isLog && range[0] === 0 ? Math.max(1e-12 * to, (inner[0] ?? to / 500) / 2) : range[0];
  const [first, last] = [Math.ceil(Math.log10(from) - 1e-9), Math.floor(Math.log10(to) + 1e-9)];
  const decades = isLog ? Array.from({ length: last - first + 1 }, (_, k) => Number(`1e${first + k}`)) : [];
  const ticks =
    decades.length < 3
      ? [10 ** (first - 1), ...decades].flatMap((d) => [d, 2 * d, 5 * d]).filter((at) => at >= from && at <= to)
      : decades.filter((_, k) => k % Math.ceil(decades.length / 9) === 0);
  const at = (share: number): number => (isLog ? from * (to / from) ** share : from + share * (to - from));
  return {
    domain: [from, to],
    scale: {
      type: isLog ? 'log' : 'linear',
      domain: [from, to],
      label: symbolOf(over),
      ticks: isLog ? ticks : 8,
      tickFormat: (value: number) => formatTick(value, 6),
    },
    spread: (count) => [from, ...Array.from({ length: count - 2 }, (_, k) => at((k + 1) / (count - 1))), to],
  };
}

export const increasing = (values: readonly number[]): number[] => [...new Set(values)].sort((a, b) => a - b);

/** The last position at which a sorted list is at most the value, or 0. */
export function positionIn(sorted: readonly number[], value: number): number {
  let [low, high] = [0, sorted.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (sorted[middle] <= value) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** Leaves out the inner points of level stretches, which add nothing to a line but bytes. */
export function withoutLevelPoints(points: readonly (readonly [number, number])[]): (readonly [number, number])[] {
  const isLevel = (a: number, b = NaN): boolean => Math.abs(a - b) <= 1e-9 * Math.abs(a);
  return points.filter(([, y], k) => !(isLevel(y, points[k - 1]?.[1]) && isLevel(y, points[k + 1]?.[1])));
}
