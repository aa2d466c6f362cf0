import * as Plot from '@observablehq/plot';
import type { Label, Path } from '@pathwise/core';
import { modelAt } from '@pathwise/core/authoring';
import { type Axis, axisOf, increasing, withoutLevelPoints } from './axis.js';
import { addElement, colourOf, drawFigure, type Figure, type FigureOptions, INK, MUTED } from './figure.js';
import { counted, shorten } from './wording.js';

interface PenaltyFigureOptions extends FigureOptions {
  readonly featureNames?: readonly string[];
  readonly mark?: number;
}

type Plane = { readonly coefficients: readonly number[] };
type PenaltyPath = Path<Plane & { readonly planes?: readonly Plane[]; readonly classes?: readonly Label[] }>;

/** The nonzero coefficients at one strength, by column and then by class. */
interface Sample {
  readonly at: number;
  readonly nonzeros: ReadonlyMap<number, number>;
  /** The classes, if each has coefficients of its own. */
  readonly owners?: readonly Label[];
}

const [MOST_LINES, MOST_NAMED, MOST_CORNERS, SAMPLES, COUNTS] = [200, 20, 60, 100, 9];
const [NAME_LENGTH, NAME_HEIGHT, CHARACTER_WIDTH, LEADER] = [24, 13, 6.8, 22];

/** Whether a path moves the strength of a penalty on a linear model's coefficients. */
export const isPenaltyPath = ({ over }: Path<unknown>): boolean => ['l1', 'l2', 'alpha'].includes(over);

function samplesOf(path: PenaltyPath, axis: Axis): Sample[] {
  const corners = path.breakpoints.filter((at) => at > axis.domain[0] && at < axis.domain[1]);
  // The first coefficients to enter are the largest, and their corners are the ones that show.
  return increasing([...axis.spread(SAMPLES), ...corners.slice(-MOST_CORNERS)]).flatMap((at) => {
    const [model, nonzeros] = [modelAt(path, at), new Map<number, number>()];
    if (!model) return [];
    const planes = model.planes ?? [model];
    planes.forEach(({ coefficients }, k) =>
      coefficients.forEach((value, column) => value !== 0 && nonzeros.set(column * planes.length + k, value)),
    );
    return [{ at, nonzeros, owners: planes.length > 1 ? model.classes : undefined }];
  });
}

/** Moves increasing places as little as will keep them a name's height apart, and between two limits. */
function spaceOut(places: readonly number[], least: number, most: number): number[] {
  const runs: { sum: number; count: number }[] = [];
  places.forEach((place, k) => {
    const run = { sum: place - k * NAME_HEIGHT, count: 1 };
    for (let last = runs.at(-1); last && last.sum / last.count > run.sum / run.count; last = runs.at(-1)) {
      [run.sum, run.count] = [run.sum + last.sum, run.count + last.count];
      runs.pop();
    }
    runs.push(run);
  });
  const highest = most - (places.length - 1) * NAME_HEIGHT;
  return runs
    .flatMap(({ sum, count }) => Array<number>(count).fill(Math.max(least, Math.min(highest, sum / count))))
    .map((start, k) => start + k * NAME_HEIGHT);
}

/** `names` are in order of importance, and as many are written as fit. */
function addNames(figure: Figure, names: readonly { label: string; colour: string; value: number }[]): void {
  const [x, y] = [figure.scale('x'), figure.scale('y')] as Plot.Scale[];
  const [[, right], [bottom, top]] = [x, y].map(({ range }) => [...(range as Iterable<number>)]);
  const shown = names.slice(0, Math.floor((bottom - top) / NAME_HEIGHT)).sort((a, b) => b.value - a.value);
  const ends = shown.map(({ value }) => y.apply(value) as number);
  const group = addElement(figure, 'g', { 'text-anchor': 'start', 'font-size': 11, 'aria-label': 'names' });
  spaceOut(ends, top, bottom).forEach((place, k) => {
    const { label, colour } = shown[k];
    const d = `M${right + 2},${ends[k].toFixed(1)}L${right + LEADER - 3},${place.toFixed(1)}`;
    addElement(group, 'path', { d, stroke: colour, 'stroke-width': 0.7, fill: 'none' });
    addElement(group, 'text', { x: right + LEADER, y: (place + 4).toFixed(1), fill: colour }, label);
  });
}

/** Each coefficient against the penalty as it weakens, with the largest named at the margin and the nonzeros counted on top. */
export function plotPenaltyPath(given: Path<unknown>, options: PenaltyFigureOptions): Figure {
  const path = given as PenaltyPath;
  const axis = axisOf(path.over, path.range, path.breakpoints, true);
  const samples = samplesOf(path, axis);
  const sizes = new Map<number, number>();
  for (const { nonzeros } of samples)
    nonzeros.forEach((value, column) => sizes.set(column, Math.max(sizes.get(column) ?? 0, Math.abs(value))));
  const drawn = [...sizes]
    .sort((a, b) => b[1] - a[1])
    .slice(0, MOST_LINES)
    .map(([column]) => column);
  const lines = drawn.map((column, rank) =>
    Plot.line(withoutLevelPoints(samples.map(({ at, nonzeros }) => [at, nonzeros.get(column) ?? 0])), {
      ...(rank < MOST_NAMED ? { stroke: colourOf(rank), strokeWidth: 1.6 } : { stroke: '#c3c9d4', strokeWidth: 0.8 }),
    }),
  );
  const nameOf = (place: number): string => {
    const { owners } = samples[0];
    const column = Math.floor(place / (owners?.length ?? 1));
    const name = options.featureNames?.[column] ?? `feature ${column}`;
    return owners ? `${shorten(String(owners[place % owners.length]), NAME_LENGTH / 2 - 2)}: ${name}` : name;
  };
  const names = drawn.slice(0, MOST_NAMED).map((column, rank) => ({
    label: shorten(nameOf(column), NAME_LENGTH),
    colour: colourOf(rank),
    value: samples[0].nonzeros.get(column) ?? 0,
  }));
  const ticks = axis.spread(SAMPLES).filter((_, k) => k % ((SAMPLES - 1) / COUNTS) === 0);
  const tallied = samples.filter(({ at }) => ticks.includes(at));

  const { breakpoints, status } = path;
  const subtitle = [
    'Nonzero coefficients are counted on top',
    counted(breakpoints.length, 'breakpoint'),
    ...(drawn.length < sizes.size ? [`the ${drawn.length} largest of ${sizes.size} drawn`] : []),
    ...(status === 'complete' ? [] : [`ended as ${status}`]),
  ].join('; ');
  const longest = Math.max(0, ...names.map(({ label }) => label.length));
  const figure = drawFigure(
    { title: 'Coefficients along the path', subtitle },
    {
      height: 460,
      marginTop: 22,
      marginRight: Math.min(LEADER + 8 + CHARACTER_WIDTH * longest, 0.4 * (options.width ?? Infinity)),
      x: { ...axis.scale, reverse: true },
      y: { label: 'coefficient', nice: true, ...(drawn.length === 0 && { domain: [-1, 1] }) },
      marks: [
        Plot.gridY({ ticks: 6, strokeOpacity: 0.15 }),
        Plot.ruleX(tallied, { x: 'at', stroke: MUTED, strokeOpacity: 0.12 }),
        Plot.text(tallied, {
          x: 'at',
          text: ({ nonzeros }: Sample) => String(nonzeros.size),
          frameAnchor: 'top',
          dy: -15,
          fill: INK,
          ariaDescription: 'nonzeros',
        }),
        options.mark === undefined ? null : Plot.ruleX([options.mark], { stroke: INK, strokeDasharray: '3 3' }),
        lines.reverse(),
        Plot.ruleY([0], { stroke: MUTED }),
      ],
    },
    options,
  );
  addNames(figure, names);
  return figure;
}
