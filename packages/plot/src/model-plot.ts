import * as Plot from '@observablehq/plot';
import { applyScaler, type Label, type Model, PathwiseError, type RowsInput, type Scaler } from '@pathwise/core';
import { denseRows, readLabels, readRows } from '@pathwise/core/authoring';
import { colourOf, drawFigure, type Figure, type FigureOptions, INK, type LegendEntry, MUTED } from './figure.js';
import { shorten } from './wording.js';

type Interval = readonly [number, number];

/** The options of `plotModel`. */
export interface ModelFigureOptions extends FigureOptions {
  /** The titles of the axes. By default "feature 0" and "feature 1". */
  readonly featureNames?: readonly string[];
  /** The title of the vertical axis in a regression on one feature. By default "target". */
  readonly targetName?: string;
  /** If the model takes scaled rows. X is then given, and drawn, unscaled. */
  readonly scaler?: Scaler;
  /** The set of each row of X, as from `model.rowSets()`. Rows on an elbow are ringed, and rows with no α are hollow. */
  readonly sets?: readonly (string | null)[];
  /** The horizontal and vertical extents. By default those of the data. */
  readonly extent?: readonly [Interval, Interval];
}

interface Point {
  readonly x: number;
  readonly y: number;
  readonly colour: string;
  readonly role: 'elbow' | 'bound' | 'idle';
}

const [COLUMNS, ROWS, MOST_POINTS] = [120, 90, 3000];

function extentOf(values: readonly number[]): Interval {
  const [low, high] = [Math.min, Math.max].map((pick) => values.reduce((a, b) => pick(a, b)));
  const padding = 0.06 * (high - low) || 1;
  return [low - padding, high + padding];
}

/** Contours close along the edge of their grid, so it reaches beyond what is shown. */
const widened = ([low, high]: Interval): Interval => [low - 0.03 * (high - low), high + 0.03 * (high - low)];

const cellsOf = ([low, high]: Interval, count: number): number[] =>
  Array.from({ length: count }, (_, k) => low + ((k + 0.5) * (high - low)) / count);

function pointMarks(points: readonly Point[]): Plot.Markish[] {
  const drawn = points.filter((_, k) => k % Math.ceil(points.length / MOST_POINTS) === 0);
  const r = drawn.length > 600 ? 2 : 3.3;
  const fill = ({ role, colour }: Point): string => (role === 'idle' ? 'white' : colour);
  return [
    Plot.frame({ stroke: '#d5d9e0' }),
    Plot.dot(drawn, { x: 'x', y: 'y', r, fill, stroke: 'colour', strokeWidth: 1.2, ariaDescription: 'rows' }),
    Plot.dot(
      drawn.filter(({ role }) => role === 'elbow'),
      { x: 'x', y: 'y', r: r + 3.4, stroke: INK, strokeWidth: 1.2 },
    ),
  ];
}

/** What is drawn beneath the points of two features: the regions of the classes, or the levels of a regression. */
function surfaceMarks(model: Model, rows: RowsInput, extent: readonly Interval[]): Plot.Markish[] {
  const [[x1, x2], [y1, y2]] = extent;
  const grid = { width: COLUMNS, height: ROWS, x1, x2, y1, y2, clip: true };
  const region = (values: number[], k: number, blur: number): Plot.Markish =>
    Plot.contour(values, { ...grid, blur, thresholds: [0], fill: colourOf(k), fillOpacity: 0.11 });
  const level = (values: number[], thresholds: number[] | number, style: Plot.ContourOptions): Plot.Markish =>
    Plot.contour(values, { ...grid, thresholds, stroke: INK, ...style });
  if (model.classes.length > 2) {
    const predicted = model.predict(rows);
    return model.classes.map((label, k) => {
      const inside = predicted.map((own) => (own === label ? 1 : -1));
      return [region(inside, k, 1), level(inside, [0], { blur: 1, strokeWidth: 0.9 })];
    });
  }
  const { thresholds: [shift] = [0] } = model as { thresholds?: number[] };
  const scores = model.decisionFunction(rows).map((score) => score - shift);
  if (model.classes.length === 0 && !isNovelty(model, rows))
    return [level(scores, 12, { fill: colourOf(1), fillOpacity: 0.025, stroke: MUTED, strokeWidth: 0.7 })];
  const hasMargin = model.classes.length === 2 && 'supportIds' in model;
  return [
    region(
      scores.map((score) => -score),
      0,
      0,
    ),
    region(scores, 1, 0),
    hasMargin ? level(scores, [-1, 1], { strokeWidth: 1, strokeOpacity: 0.6, strokeDasharray: '4 3' }) : null,
    level(scores, [0], { strokeWidth: 1.8 }),
  ];
}

/** A model with no classes whose predictions are not its scores. */
function isNovelty(model: Model, rows: RowsInput): boolean {
  const first = (rows as number[][]).slice(0, 1);
  return model.classes.length === 0 && model.predict(first)[0] !== model.decisionFunction(first)[0];
}

/** What is drawn beneath the points of one feature: the function and its tube, the score and its margins, or the class. */
function curveMarks(xs: readonly number[], heights: readonly number[], tube: number, levels: number[]): Plot.Markish[] {
  const edge = (shift: number): number[] => heights.map((height) => height + shift);
  const dashed = { stroke: INK, strokeWidth: 1, strokeOpacity: 0.6, strokeDasharray: '4 3', clip: true };
  return [
    Plot.ruleY(levels, dashed),
    tube > 0
      ? Plot.areaY(xs, { x: xs, y1: edge(-tube), y2: edge(tube), fill: colourOf(0), fillOpacity: 0.11, clip: true })
      : null,
    (tube > 0 ? [-tube, tube] : []).map((shift) => Plot.line(xs, { x: xs, y: edge(shift), ...dashed })),
    Plot.line(xs, { x: xs, y: heights, stroke: INK, strokeWidth: 1.8, clip: true }),
  ];
}

/**
 * Rows of one or two features with a model's boundary and margins, or its function and tube.
 * @throws `UNSUPPORTED` for more than two features.
 * @example
 * document.body.append(plotModel(model, X, y, { sets: model.rowSets() }));
 */
export function plotModel(
  model: Model,
  X: RowsInput,
  y: ArrayLike<Label | null> | null,
  options: ModelFigureOptions = {},
): Figure {
  const checked = readRows(X);
  const { width } = checked;
  if (width > 2)
    throw new PathwiseError(
      'UNSUPPORTED',
      `A model can be drawn for one or two features, but X has ${width}. Draw its path.`,
    );
  const rows = denseRows(checked, width);
  const { scaler, sets, featureNames = [], targetName } = options;
  const scaled = (given: RowsInput): RowsInput => (scaler ? applyScaler(scaler, given) : given);
  const { classes } = model;
  const isRegression = classes.length === 0 && !isNovelty(model, scaled(rows));
  const task = isRegression ? 'regression' : classes.length > 0 ? 'classification' : 'novelty';
  const labels = readLabels(y, rows.length, { task, unlabelled: true });
  const rankOf = (label: Label | null): number => classes.indexOf(label as Label);
  const hasScore = !isRegression && classes.length <= 2;
  const heightOf = (label: Label | null): number =>
    isRegression ? Number(label ?? NaN) : hasScore ? ([-1, 1][rankOf(label)] ?? 0) : rankOf(label);
  const [least, most] = isRegression ? extentOf(labels.filter((label) => typeof label === 'number')) : [0, 1];
  const shadeOf = (label: number): string =>
    `hsl(${Math.round(220 + (165 * (label - least)) / (most - least))},70%,48%)`;
  const points = rows.map((row, r): Point => {
    const set = sets?.[r] ?? '';
    const own = isRegression && width === 2 ? shadeOf(Number(labels[r])) : colourOf(Math.max(0, rankOf(labels[r])));
    return {
      x: row[0],
      y: width === 2 ? row[1] : heightOf(labels[r]),
      colour: labels[r] === null ? MUTED : own,
      role: set.includes('elbow') ? 'elbow' : set === (isRegression ? 'centre' : 'right') ? 'idle' : 'bound',
    };
  });

  const xDomain = options.extent?.[0] ?? extentOf(points.map(({ x }) => x));
  const xs = cellsOf(widened(xDomain), width === 2 ? COLUMNS : 300);
  const line = width === 2 ? [] : scaled(xs.map((x) => [x]));
  const heights = width === 2 ? [] : hasScore ? model.decisionFunction(line) : model.predict(line).map(heightOf);
  const yDomain =
    options.extent?.[1] ?? extentOf([...points.map((point) => point.y).filter(Number.isFinite), ...heights]);
  const { epsilon = (model.options as { epsilon?: number }).epsilon ?? 0 } = model as { epsilon?: number };
  const beneath =
    width === 2
      ? surfaceMarks(
          model,
          scaled(cellsOf(widened(yDomain), ROWS).flatMap((b) => xs.map((a) => [a, b]))),
          [xDomain, yDomain].map(widened),
        )
      : curveMarks(xs, heights, isRegression ? epsilon : 0, hasScore ? [-1, 0, 1] : []);

  const legend: LegendEntry[] = classes
    .slice(0, 10)
    .map((label, k) => ({ label: String(label), colour: colourOf(k), symbol: 'dot' }));
  if (isRegression && width === 2)
    legend.push(
      ...[least, most].map((end, k) => ({ label: ['low', 'high'][k], colour: shadeOf(end), symbol: 'dot' as const })),
    );
  if (sets) {
    const [on, beyond, within] = isRegression
      ? ['on the edge', 'outside', 'inside the tube']
      : ['on the margin', 'violates it', 'clear of it'];
    legend.push({ label: on, colour: INK, symbol: 'ring' }, { label: beyond, colour: INK, symbol: 'dot' });
    legend.push({ label: within, colour: INK, symbol: 'hollow' });
  }
  const height = isRegression ? (targetName ?? 'target') : hasScore ? 'score' : 'class';
  const isByClass = width === 1 && classes.length > 2;
  const classTicks = { ticks: [...classes.keys()], tickFormat: (k: number) => shorten(String(classes[k]), 6) };
  return drawFigure(
    { title: isRegression ? 'The fitted function' : 'The decision boundary', legend },
    {
      height: 480,
      x: { domain: xDomain, label: featureNames[0] ?? 'feature 0', ticks: 8 },
      y: {
        domain: yDomain,
        label: width === 2 ? (featureNames[1] ?? 'feature 1') : height,
        ...(isByClass && classTicks),
      },
      color: { type: 'identity' },
      marks: [beneath, pointMarks(points)],
    },
    options,
  );
}
