import * as Plot from '@observablehq/plot';
import type { ValidationCurve, ValidationSummary } from '@pathwise/select';
import { type Axis, axisOf, increasing, positionIn, withoutLevelPoints } from './axis.js';
import { colourOf, drawFigure, type Figure, type FigureOptions, INK, type LegendEntry, MUTED } from './figure.js';
import {
  counted,
  describeOptions,
  formatNumber,
  formatScore,
  formatTick,
  isShare,
  METRIC_NAMES,
  percent,
  shownScore,
  symbolOf,
} from './wording.js';

const [MOST_CORNERS, MOST_NAMED] = [1500, 9];
/** Scores beyond this many times the best are cut off, so that the region of the optimum can be seen. */
const MOST_RATIO = 6;

const tickFormatOf =
  ({ metric }: ValidationCurve) =>
  (shown: number): string =>
    isShare(metric) ? percent(shown) : formatTick(shown, 6);

function pointsOf({ pieces, isSampled }: ValidationCurve, axis: Axis, chosen: number): (readonly [number, number])[] {
  if (isSampled) return pieces.filter(({ from }) => from >= axis.domain[0]).map(({ from, score }) => [from, score]);
  const starts = pieces.map(({ from }) => from);
  const corners = starts.length <= MOST_CORNERS ? starts.flatMap((at) => [at - 1e-9 * Math.abs(at), at]) : [];
  const [first, last] = [Math.max(axis.domain[0], starts[0]), Math.min(axis.domain[1], pieces[pieces.length - 1].to)];
  return withoutLevelPoints(
    increasing([...axis.spread(corners.length > 0 ? 200 : 900), ...corners, chosen, first, last])
      .filter((value) => value >= first && value <= last)
      .map((value) => {
        const { from, score, slope, curvature } = pieces[positionIn(starts, value)];
        return [value, score + (value - from) * (slope + (value - from) * curvature)];
      }),
  );
}

/** With no option searched, each candidate has just one score. */
function plotScores({ curve, candidates, best }: ValidationSummary, options: FigureOptions): Figure {
  const scored = candidates.flatMap(({ best: own }, k) =>
    own ? [{ k, score: shownScore(curve.metric, own.score) }] : [],
  );
  const position = { x: ({ k }: { k: number }) => k + 1, y: 'score' };
  return drawFigure(
    {
      title: `Held-out ${METRIC_NAMES[curve.metric]}: ${formatScore(curve.metric, best.score)}`,
      legend: scored.map(({ k }) => ({
        label: describeOptions(candidates[k].options),
        colour: colourOf(k),
        symbol: 'dot',
      })),
    },
    {
      height: 280,
      x: { type: 'point', label: 'candidate' },
      y: {
        label: METRIC_NAMES[curve.metric],
        zero: true,
        nice: true,
        grid: true,
        tickFormat: tickFormatOf(curve),
      },
      color: { type: 'identity' },
      marks: [Plot.dot(scored, { ...position, r: 6, fill: ({ k }) => colourOf(k) })],
    },
    options,
  );
}

/**
 * The held-out score as the option moves, with its standard error, the choice and the simplest value that is nearly as
 * good. Listed candidates each get a curve; of an automatic search only the winner does.
 * @example
 * document.body.append(plotValidation(await crossValidate(svm, X, y)));
 */
export function plotValidation(result: ValidationSummary, options: FigureOptions = {}): Figure {
  const { curve, best, candidates, standardError, band = [], simplest, search } = result;
  const { over, metric, isHigherBetter } = curve;
  if (over === null) return plotScores(result, options);
  const shown = (score: number): number => shownScore(metric, score);
  const curves = candidates.flatMap((candidate, k) =>
    candidate.curve && (!search || k === best.candidate)
      ? [{ ...candidate, curve: candidate.curve, k, colour: colourOf(search ? 0 : k) }]
      : [],
  );
  const range = [Math.min, Math.max].map((pick, end) => pick(...curves.map((own) => own.curve.range[end])));
  const corners = increasing([best.value, ...curve.pieces.map(({ from }) => from)]);
  const axis = axisOf(over, range, corners, curve.isLogarithmic);
  const series = curves
    .map((own) => ({
      ...own,
      points: pointsOf(own.curve, axis, own.best?.value ?? best.value).map(([at, score]) => [at, shown(score)]),
    }))
    .sort((a, b) => Number(a.k === best.candidate) - Number(b.k === best.candidate));
  const { colour } = series[series.length - 1];
  const isDrawn = ({ value }: { value: number }): boolean => value >= axis.domain[0] && value <= axis.domain[1];
  const edges = band.filter(isDrawn).map(({ value, score, standardError: own }) => ({
    value,
    low: shown(Math.max(0, score - own)),
    high: shown(score + own),
  }));

  const optimum = candidates[best.candidate].best?.score ?? best.score;
  const limit = shown(optimum + (isHigherBetter ? -1 : 1) * standardError);
  const scores = [
    shown(optimum),
    limit,
    ...edges.flatMap(({ low, high }) => [low, high]),
    ...series.flatMap(({ points }) => points.map(([, score]) => score)),
  ];
  const [low, most] = [Math.min, Math.max].map((pick) => scores.reduce((a, b) => pick(a, b)));
  const high = !isHigherBetter && optimum > 0 ? Math.min(most, MOST_RATIO * Math.max(limit, shown(best.score))) : most;
  const padding = 0.07 * (high - low || Math.abs(high) || 1);
  const simpler = simplest && simplest.value !== best.value && isDrawn(simplest) ? simplest : undefined;
  const marks = [
    Plot.gridY({ ticks: 6, strokeOpacity: 0.15 }),
    Plot.areaY(edges, { x: 'value', y1: 'low', y2: 'high', fill: colour, fillOpacity: 0.14, clip: true }),
    Plot.ruleY([limit], { stroke: MUTED, strokeDasharray: '4 2' }),
    series.map(({ points, k, curve: own, colour: stroke }) => {
      const hasDots = own.isSampled && points.length <= 40;
      return [
        Plot.line(points, { stroke, strokeWidth: k === best.candidate ? 2 : 1.2, clip: true }),
        hasDots ? Plot.dot(points, { fill: stroke, r: 2.5, clip: true }) : null,
      ];
    }),
    Plot.dot(simpler ? [[simpler.value, shown(simpler.score)]] : [], {
      r: 4.5,
      fill: 'white',
      stroke: INK,
      strokeWidth: 1.5,
    }),
    Plot.dot([[best.value, shown(best.score)]], { r: 5.5, fill: INK, stroke: 'white', strokeWidth: 1.5 }),
  ];
  const legend: (LegendEntry | false | undefined)[] = [
    ...(curves.length > 1
      ? curves.slice(0, MOST_NAMED).map((own) => ({ label: describeOptions(own.options), colour: own.colour }))
      : []),
    { label: 'chosen', colour: INK, symbol: 'dot' },
    edges.length > 1 && { label: '± one standard error', colour, symbol: 'band' },
    { label: 'within one standard error of the best', colour: MUTED, symbol: 'dashed' },
    simpler && {
      label: `one-standard-error choice: ${symbolOf(over)} = ${formatTick(simpler.value)}`,
      colour: INK,
      symbol: 'hollow',
    },
  ];
  const kind = curve.isSampled ? `Sampled at ${counted(curve.pieces.length, 'value')}` : 'Exact at every value';
  const fixed = search && candidates[best.candidate].options;
  return drawFigure(
    {
      title: `Held-out ${METRIC_NAMES[metric]}: ${formatScore(metric, best.score)} at ${symbolOf(over)} = ${formatNumber(best.value)}`,
      subtitle: `${kind}${fixed && Object.keys(fixed).length > 0 ? `, with ${describeOptions(fixed)}` : ''}.`,
      legend: legend.filter((entry) => typeof entry === 'object'),
    },
    {
      x: axis.scale,
      y: {
        label: METRIC_NAMES[metric],
        domain: [Math.max(low - padding, -padding / 4), high + padding],
        tickFormat: tickFormatOf(curve),
      },
      marks,
    },
    options,
  );
}
