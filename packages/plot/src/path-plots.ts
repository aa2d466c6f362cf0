import * as Plot from '@observablehq/plot';
import { isPathwiseError, type Label, type Path, PathwiseError } from '@pathwise/core';
import { classPairs, modelAt } from '@pathwise/core/authoring';
import { type Axis, axisOf, increasing, positionIn, withoutLevelPoints } from './axis.js';
import { addElement, colourOf, drawFigure, type Figure, type FigureOptions, INK, MUTED } from './figure.js';
import { isPenaltyPath, plotPenaltyPath } from './penalty-plot.js';
import { counted, symbolOf } from './wording.js';

/** The options of `plotPath`, `plotCoefficients` and `plotSetSizes`. */
export interface PathFigureOptions extends FigureOptions {
  /** The names of a linear model's coefficients, in order. By default they are numbered. */
  readonly featureNames?: readonly string[];
  /** For dual coefficients, the ids of the rows to draw. By default, up to 60 of those that move. */
  readonly ids?: readonly number[];
  /** With several classes, which pair's machine or which class's coefficients. By default the first. */
  readonly machine?: number;
  /** A value to mark with a vertical line. */
  readonly mark?: number;
}

interface DrawableModel {
  readonly coefficients?: ArrayLike<number> | readonly ArrayLike<number>[];
  readonly classes?: readonly Label[];
  rowSets?(machine?: number): (string | null)[];
}

/** What a path and its models may offer beyond the contract. */
interface DrawablePath extends Path<DrawableModel> {
  rowSets?(value: number, machine?: number): (string | null)[];
  dualPaths?(ids: readonly number[], machine?: number): { at: number[]; coefficients: number[] }[];
}

const [MOST_LINES, MOST_NAMED, MOST_CORNERS] = [60, 8, 150];

function axisOfPath({ over, range, breakpoints }: Path<unknown>): Axis {
  return axisOf(over, range, breakpoints, !['tau', 'nu', 'epsilon'].includes(over));
}

/** The models along the axis, but for values that have none. */
function modelsAlong(path: DrawablePath, values: readonly number[]): [number, DrawableModel][] {
  return values.flatMap((value): [number, DrawableModel][] => {
    const model = modelAt(path, value);
    return model ? [[value, model]] : [];
  });
}

function valuesAlong({ breakpoints }: DrawablePath, axis: Axis): number[] {
  const corners = breakpoints.filter((at) => at > axis.domain[0] && at < axis.domain[1]);
  return increasing([...axis.spread(80), ...(corners.length <= MOST_CORNERS ? corners : [])]);
}

function coefficientsOf({ coefficients = [] }: DrawableModel, machine: number): number[] {
  const all = Array.from(coefficients as ArrayLike<number | ArrayLike<number>>);
  return typeof all[0] === 'object' ? Array.from((all[machine] ?? []) as ArrayLike<number>) : (all as number[]);
}

function describe({ breakpoints, events, status }: DrawablePath): string {
  return `${counted(breakpoints.length, 'breakpoint')}${events[0]?.pair ? ' over all pairs; one pair is drawn' : ''}${status === 'complete' ? '' : `; ended as ${status}`}`;
}

const guides = ({ mark }: PathFigureOptions): Plot.Markish[] => [
  Plot.gridY({ ticks: 6, strokeOpacity: 0.15 }),
  Plot.ruleY([0], { stroke: MUTED }),
  mark === undefined ? null : Plot.ruleX([mark], { stroke: INK, strokeDasharray: '3 3' }),
];

function plotWeights(path: DrawablePath, axis: Axis, options: PathFigureOptions): Figure {
  const samples = modelsAlong(path, valuesAlong(path, axis)).map(
    ([value, model]) => [value, coefficientsOf(model, options.machine ?? 0)] as const,
  );
  const sizes = samples[0][1].map((_, j) => Math.max(...samples.map(([, weights]) => Math.abs(weights[j]))));
  const drawn = [...sizes.keys()].sort((a, b) => sizes[b] - sizes[a]).slice(0, MOST_LINES);
  const lines = drawn.map((j, rank) =>
    Plot.line(withoutLevelPoints(samples.map(([value, weights]) => [value, weights[j]])), {
      ...(rank < MOST_NAMED ? { stroke: colourOf(rank), strokeWidth: 1.8 } : { stroke: '#c3c9d4', strokeWidth: 1 }),
    }),
  );
  const legend = drawn
    .slice(0, MOST_NAMED)
    .map((j, rank) => ({ label: options.featureNames?.[j] ?? `feature ${j}`, colour: colourOf(rank) }));
  const share = drawn.length < sizes.length ? `; the ${drawn.length} largest of ${sizes.length} coefficients` : '';
  return drawFigure(
    { title: 'Coefficients along the path', subtitle: describe(path) + share, legend },
    { x: axis.scale, y: { label: 'coefficient', nice: true }, marks: [guides(options), lines.reverse()] },
    options,
  );
}

/** What a negative and a positive coefficient say of a row. */
function sidesOf({ events }: DrawablePath, classes: readonly Label[], machine: number): string[] {
  const pair = events[0]?.pair ? classPairs(classes.length)[machine] : classes.length === 2 ? [0, 1] : undefined;
  return pair ? pair.map((k) => `rows of ${classes[k]}`) : ['rows that pull the score down', 'rows that pull it up'];
}

function plotDuals(path: DrawablePath, axis: Axis, classes: readonly Label[], options: PathFigureOptions): Figure {
  const { machine = 0 } = options;
  const sets = path.rowSets?.(axis.domain[0], machine) ?? [];
  const moving = increasing(path.events.map(({ row }) => row)).filter((id) => sets[id] !== null);
  const pool = moving.length > 0 ? moving : [...sets.keys()].filter((id) => sets[id] !== null);
  const count = Math.min(MOST_LINES, pool.length);
  const { ids = Array.from({ length: count }, (_, k) => pool[Math.floor((k * pool.length) / count)]) } = options;
  // A coefficient at its bound grows with C, which would hide everything at small C.
  const isRelative = path.over === 'C' && axis.domain[0] > 0;
  const lines = (path.dualPaths?.(ids, machine) ?? []).map(({ at, coefficients }) => {
    const corners = at.filter((value) => value > axis.domain[0] && value < axis.domain[1]);
    const points = increasing([
      ...axis.spread(60),
      ...(corners.length <= MOST_CORNERS ? corners : axis.spread(300)),
    ]).map((value) => {
      const k = Math.max(0, Math.min(at.length - 2, positionIn(at, value)));
      const slope = at[k + 1] > at[k] ? (coefficients[k + 1] - coefficients[k]) / (at[k + 1] - at[k]) : 0;
      return [value, (coefficients[k] + (value - at[k]) * slope) / (isRelative ? value : 1)] as const;
    });
    const stroke = colourOf(Number(points.reduce((sum, [, y]) => sum + y, 0) > 0));
    return Plot.line(withoutLevelPoints(points), { stroke, strokeWidth: 1.1, strokeOpacity: 0.65 });
  });
  const subtitle = `${ids.length} of ${sets.filter((set) => set !== null).length} rows; ${describe(path)}`;
  return drawFigure(
    {
      title: 'Dual coefficients along the path',
      subtitle,
      legend: sidesOf(path, classes, machine).map((label, k) => ({ label, colour: colourOf(k) })),
    },
    {
      x: axis.scale,
      y: { label: isRelative ? 'signed α / C' : 'signed α', nice: true },
      marks: [guides(options), lines],
    },
    options,
  );
}

/**
 * A linear model's coefficients as the option moves, or else the rows' dual coefficients.
 * @throws `UNSUPPORTED` if the path has neither.
 */
export function plotCoefficients(given: Path<unknown>, options: PathFigureOptions = {}): Figure {
  if (isPenaltyPath(given)) return plotPenaltyPath(given, options);
  const path = given as DrawablePath;
  const axis = axisOfPath(path);
  const models = modelsAlong(path, axis.spread(3));
  const isLinear = models.some(([, model]) => model.coefficients !== undefined);
  if (isLinear && !(options.ids && path.dualPaths)) return plotWeights(path, axis, options);
  if (path.dualPaths) return plotDuals(path, axis, models[0]?.[1].classes ?? [], options);
  throw new PathwiseError('UNSUPPORTED', `A path of ${path.learner} has no coefficients to draw. Use plotSetSizes.`);
}

/**
 * How many rows are in each set as the option moves; for a sparse linear model, how many coefficients are zero.
 * @throws `UNSUPPORTED` if the path has nothing to count.
 */
export function plotSetSizes(given: Path<unknown>, options: PathFigureOptions = {}): Figure {
  const path = given as DrawablePath;
  const { machine = 0 } = options;
  const axis = axisOfPath(path);
  const models = path.rowSets ? [] : modelsAlong(path, valuesAlong(path, axis));
  const hasRows = Boolean(path.rowSets ?? models[0]?.[1].rowSets);
  const setsOf = (model: DrawableModel): (string | null)[] =>
    model.rowSets?.(machine) ?? coefficientsOf(model, machine).map((weight) => (weight === 0 ? 'zero' : 'nonzero'));
  const count = (value: number, sets: readonly (string | null)[] = []): [number, Map<string, number>] => {
    const sizes = new Map<string, number>();
    for (const set of sets) if (set !== null) sizes.set(set, (sizes.get(set) ?? 0) + 1);
    return [value, sizes];
  };
  const samples = path.rowSets
    ? increasing([...axis.spread(320), ...valuesAlong(path, axis)]).map((at) => count(at, path.rowSets?.(at, machine)))
    : models.map(([at, model]) => count(at, setsOf(model)));
  const names = [...new Set(samples.flatMap(([, sizes]) => [...sizes.keys()]))].sort();
  if (names.length === 0) throw new PathwiseError('UNSUPPORTED', `A path of ${path.learner} has no sets to count.`);
  const colours = [2, 3, 9, 4, 5, 6, 7].map(colourOf);
  const legend = names.map((label, k) => ({ label, colour: colours[k % colours.length] }));
  const lines = legend.map(({ label, colour }) =>
    Plot.line(withoutLevelPoints(samples.map(([value, sizes]) => [value, sizes.get(label) ?? 0])), {
      stroke: colour,
      strokeWidth: 1.8,
      curve: 'step-after',
    }),
  );
  const what = hasRows ? 'Rows' : 'Coefficients';
  return drawFigure(
    { title: `${what} in each set as ${symbolOf(path.over)} moves`, legend },
    { height: 280, x: axis.scale, y: { label: what.toLowerCase(), nice: true }, marks: [guides(options), lines] },
    options,
  );
}

/**
 * The coefficients above the sizes of the sets, in one picture. A penalty's path has its counts on top instead.
 * @example
 * document.body.append(plotPath(svm.path(X, y), { mark: 10 }));
 */
export function plotPath(path: Path<unknown>, options: PathFigureOptions = {}): Figure {
  if (isPenaltyPath(path)) return plotPenaltyPath(path, options);
  const { height = 640 } = options;
  const lower = { ...options, title: undefined, height: Math.max(200, Math.round(0.42 * height)) };
  let figure: Figure;
  try {
    figure = plotCoefficients(path, { ...options, height: Math.max(200, height - lower.height) });
  } catch (error) {
    if (isPathwiseError(error) && error.code === 'UNSUPPORTED') return plotSetSizes(path, options);
    throw error;
  }
  const sizes = plotSetSizes(path, { ...lower, marginLeft: [...(figure.scale('x')?.range ?? [])][0] });
  const [top, bottom] = [figure, sizes].map((part) => Number(part.getAttribute('height')));
  const group = addElement(figure, 'g', { transform: `translate(0,${top})` });
  group.append(...[...sizes.children].filter(({ localName }) => localName !== 'rect' && localName !== 'style'));
  figure.setAttribute('height', String(top + bottom));
  figure.setAttribute('viewBox', `0 0 ${figure.getAttribute('width')} ${top + bottom}`);
  return figure;
}
