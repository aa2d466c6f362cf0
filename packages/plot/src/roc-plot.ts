import * as Plot from '@observablehq/plot';
import { PathwiseError } from '@pathwise/core';
import { colourOf, drawFigure, type Figure, type FigureOptions, INK, MUTED } from './figure.js';

/** An entry of `roc` on a path over τ. */
export interface RocPoint {
  /** The least τ that gives these rates. */
  readonly from: number;
  /** The greatest τ that gives them. */
  readonly to: number;
  /** The share of the positive rows that are found. */
  readonly sensitivity: number;
  /** The share of the negative rows that are called so. */
  readonly specificity: number;
}

const NAMED_VALUES = [0.1, 0.3, 0.5, 0.7, 0.9];
/** Labels closer together than this, in rates, would overlap. */
const LEAST_DISTANCE = 0.06;

/**
 * The true against the false positive rate as τ moves, from `path.roc(X, y)`.
 * @throws `INVALID_DATA` if there are no steps.
 */
export function plotRoc(steps: readonly RocPoint[], options: FigureOptions = {}): Figure {
  if (!Array.isArray(steps) || steps.length === 0)
    throw new PathwiseError('INVALID_DATA', 'plotRoc takes the steps that path.roc(X, y) returns.');
  const pointOf = ({ sensitivity, specificity }: RocPoint): [number, number] => [1 - specificity, sensitivity];
  const named: { point: [number, number]; tau: number }[] = [];
  for (const tau of NAMED_VALUES) {
    const step = steps.find(({ from, to }) => from <= tau && tau <= to);
    if (!step) continue;
    const [x, y] = pointOf(step);
    // In a corner, a label would run into the axes.
    if (y < LEAST_DISTANCE || x > 1 - 2 * LEAST_DISTANCE) continue;
    if (named.every(({ point }) => Math.hypot(point[0] - x, point[1] - y) > LEAST_DISTANCE))
      named.push({ point: [x, y], tau });
  }
  const points = named.map(({ point }) => point);
  const rate = { domain: [0, 1], ticks: 5, grid: true };
  const label = { text: named.map(({ tau }) => `τ = ${tau}`), textAnchor: 'start', dx: 8, dy: 11, fill: INK } as const;
  return drawFigure(
    { title: 'ROC over τ', subtitle: 'Each point is the exact model for one ratio of costs.' },
    {
      height: 480,
      x: { ...rate, label: 'false positive rate' },
      y: { ...rate, label: 'true positive rate' },
      marks: [
        Plot.link([0], { x1: 0, y1: 0, x2: 1, y2: 1, stroke: MUTED, strokeDasharray: '4 4', strokeWidth: 1 }),
        Plot.line(steps.map(pointOf), { stroke: colourOf(0), strokeWidth: 2 }),
        Plot.dot(points, { r: 4, fill: INK, stroke: 'white' }),
        Plot.text(points, { ...label, stroke: 'white' }),
      ],
    },
    { width: 480, ...options },
  );
}
