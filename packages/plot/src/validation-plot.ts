import * as Plot from '@observablehq/plot';
import type { ValidationCurve, ValidationSummary } from '@pathwise/select';
import { type Axis, axisOf, increasing, positionIn, withoutLevelPoints } from './axis.js';
import { colourOf, drawFigure, type Figure, type FigureOptions, INK, MUTED } from './figure.js';
import { describeOptions, formatNumber, formatScore, METRIC_NAMES, symbolOf } from './wording.js';

const MOST_CORNERS = 1500;
/** Scores beyond this many times the best are cut off, so that the region of the optimum can be seen. */
const MOST_RATIO = 6;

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
  const scored = candidates.flatMap(({ best: own }, k) => (own ? [{ k, score: own.score }] : []));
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
        tickFormat: (score: number) => formatScore(curve.metric, score),
      },
      color: { type: 'identity' },
      marks: [Plot.dot(scored, { ...position, r: 6, fill: ({ k }) => colourOf(k) })],
    },
    options,
  );
}

/** The held-out score of every candidate as the option moves, with the choice and its standard error. */
export function plotValidation(result: ValidationSummary, options: FigureOptions = {}): Figure {
  const { curve, best, candidates, standardError } = result;
  const { over, metric, isHigherBetter } = curve;
  if (over === null) return plotScores(result, options);
  const curves = candidates.flatMap((candidate, k) =>
    candidate.curve ? [{ ...candidate, curve: candidate.curve, k }] : [],
  );
  const range = [Math.min, Math.max].map((pick, end) => pick(...curves.map((own) => own.curve.range[end])));
  const corners = increasing([best.value, ...curve.pieces.map(({ from }) => from)]);
  const axis = axisOf(over, range, corners, curve.isLogarithmic);
  const series = curves
    .map((own) => ({ ...own, points: pointsOf(own.curve, axis, own.best?.value ?? best.value) }))
    .sort((a, b) => Number(a.k === best.candidate) - Number(b.k === best.candidate));

  const optimum = candidates[best.candidate].best?.score ?? best.score;
  const limit = optimum + (isHigherBetter ? -1 : 1) * standardError;
  const scores = [optimum, limit, ...series.flatMap(({ points }) => points.map(([, score]) => score))];
  const [low, most] = [Math.min, Math.max].map((pick) => scores.reduce((a, b) => pick(a, b)));
  const high = !isHigherBetter && low > 0 ? Math.min(most, MOST_RATIO * Math.max(limit, best.score)) : most;
  const padding = 0.07 * (high - low || Math.abs(high) || 1);
  const choice = [[best.value, best.score]];
  const marks = [
    Plot.gridY({ ticks: 6, strokeOpacity: 0.15 }),
    Plot.rect([0], { x1: axis.domain[0], x2: axis.domain[1], y1: optimum, y2: limit, fill: MUTED, fillOpacity: 0.13 }),
    series.map(({ points, k, curve: own }) => {
      const style = { stroke: colourOf(k), strokeWidth: k === best.candidate ? 2 : 1.2, clip: true };
      const hasDots = own.isSampled && points.length <= 40;
      return [Plot.line(points, style), hasDots ? Plot.dot(points, { fill: style.stroke, r: 2.5, clip: true }) : null];
    }),
    Plot.ruleX([best.value], { stroke: INK, strokeDasharray: '3 3', strokeOpacity: 0.6 }),
    Plot.dot(choice, { r: 5, fill: INK, stroke: 'white', strokeWidth: 1.5 }),
  ];
  const kind = curve.isSampled ? `Sampled at ${curve.pieces.length} values` : 'Exact at every value';
  const tickFormat = (score: number): string => formatScore(metric, score);
  return drawFigure(
    {
      title: `Held-out ${METRIC_NAMES[metric]}: ${formatScore(metric, best.score)} at ${symbolOf(over)} = ${formatNumber(best.value)}`,
      subtitle: `${kind}; the band is one standard error.`,
      legend:
        candidates.length > 1
          ? curves.map((own) => ({ label: describeOptions(own.options), colour: colourOf(own.k) }))
          : [],
    },
    { x: axis.scale, y: { label: METRIC_NAMES[metric], domain: [low - padding, high + padding], tickFormat }, marks },
    options,
  );
}
