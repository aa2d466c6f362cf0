import * as Plot from '@observablehq/plot';
import { PathwiseError } from '@pathwise/core';
import type { ValidationSummary } from '@pathwise/select';
import { increasing } from './axis.js';
import { drawFigure, type Figure, type FigureOptions, INK } from './figure.js';
import {
  formatCount,
  formatScore,
  formatTick,
  isRegressionMetric,
  METRIC_NAMES,
  shownScore,
  symbolOf,
} from './wording.js';

interface Cell {
  readonly x: number;
  readonly y: number;
  readonly score: number;
}

/** The width of a character of a cell's score, in pixels. Cells that are too narrow show none. */
const CHARACTER = 6.4;
/** From this depth of blue, white text has more contrast than dark text. */
const WHITE_DEPTH = 0.87;

/** The two options that a search varied most to the point: that of the curve, and the kernel's if it has one. */
export function searchedPair({ curve, search }: ValidationSummary): [string, string] | undefined {
  const isVaried = (name: string): boolean => new Set(search?.trials.map(({ values }) => values[name])).size > 1;
  const others = Object.keys(search?.chosen ?? {}).filter((name) => name !== curve.over && isVaried(name));
  const second = others.find((name) => name.includes('.')) ?? others[0];
  return curve.over !== null && second !== undefined ? [curve.over, second] : undefined;
}

/**
 * The scores of an automatic search over two options, such as C and gamma. Any third is at its best in each cell.
 * @throws `UNSUPPORTED` unless the result is of `search: 'auto'` and two options or more were varied.
 */
export function plotSearch(result: ValidationSummary, options: FigureOptions = {}): Figure {
  const {
    search,
    curve: { metric, isHigherBetter },
    baseline,
  } = result;
  const pair = searchedPair(result);
  if (!search || !pair)
    throw new PathwiseError(
      'UNSUPPORTED',
      'plotSearch needs an automatic search over two options or more. Use plotValidation.',
    );
  const sign = isHigherBetter ? -1 : 1;
  const scored = search.trials.flatMap(({ values, score, rows }) =>
    score === null ? [] : [{ x: values[pair[0]], y: values[pair[1]], score, rows }],
  );
  // Scores of different samples do not compare, and the first one is searched most widely.
  const { rows } = scored[0];
  const isOnGrid = (x: number): boolean =>
    Math.abs(Math.log2(x / scored[0].x) - Math.round(Math.log2(x / scored[0].x))) < 1e-6;
  const best = new Map<string, Cell>();
  for (const trial of scored.filter((own) => own.rows === rows && isOnGrid(own.x))) {
    const key = `${trial.x} ${trial.y}`;
    if (!(sign * (best.get(key)?.score ?? NaN) <= sign * trial.score)) best.set(key, trial);
  }
  const cells = [...best.values()];
  const [xs, ys] = [increasing(cells.map(({ x }) => x)), increasing(cells.map(({ y }) => y))];
  const losses = cells.map(({ score }) => sign * shownScore(metric, score));
  const least = Math.min(...losses);
  const most = Math.min(
    Math.max(...losses),
    baseline ? Math.max(least, sign * shownScore(metric, baseline.score)) : Infinity,
  );
  // The square root keeps the shades apart near the best score, where the choice is made.
  const depthOf = ({ score }: Cell): number =>
    1 - Math.sqrt(Math.min(1, (sign * shownScore(metric, score) - least) / (most - least || 1)));
  const nearest = (values: readonly number[], target: number): number =>
    values.reduce((a, b) => (Math.abs(Math.log(b / target)) < Math.abs(Math.log(a / target)) ? b : a));
  const chosen = { x: nearest(xs, search.chosen[pair[0]]), y: nearest(ys, search.chosen[pair[1]]) };
  const room = ((options.width ?? 720) - 100) / xs.length;
  const [across, down] = pair.map(symbolOf);
  const position = { x: 'x', y: 'y' };
  const text = ({ score }: Cell): string =>
    isRegressionMetric(metric) ? formatTick(shownScore(metric, score)) : formatScore(metric, score);
  return drawFigure(
    {
      title: `Held-out ${METRIC_NAMES[metric]} over ${across} and ${down}`,
      subtitle: `Darker is better, and the frame is nearest the choice. Blanks were not tried${rows < search.rows ? ` on this first sample of ${formatCount(rows)} rows` : ''}.`,
    },
    {
      height: 110 + 30 * ys.length,
      x: {
        type: 'band',
        domain: xs,
        label: across,
        tickFormat: (value: number) => formatTick(value),
        ticks: xs.filter((_, k) => k % Math.ceil(48 / room) === 0),
        padding: 0.04,
      },
      y: {
        type: 'band',
        domain: [...ys].reverse(),
        label: down,
        tickFormat: (value: number) => formatTick(value),
        ticks: ys,
        padding: 0.04,
      },
      color: { type: 'identity' },
      marks: [
        Plot.cell(cells, {
          ...position,
          fill: (cell: Cell) => `rgba(47,111,222,${(0.08 + 0.92 * depthOf(cell)).toFixed(2)})`,
        }),
        cells.some((cell) => CHARACTER * text(cell).length > room)
          ? null
          : Plot.text(cells, {
              ...position,
              text,
              fontSize: 10,
              fill: (cell: Cell) => (depthOf(cell) > WHITE_DEPTH ? 'white' : INK),
            }),
        Plot.cell([chosen], { ...position, fill: 'none', stroke: INK, strokeWidth: 2 }),
      ],
    },
    options,
  );
}
