import type { ScoreSegment } from '@pathwise/core';
import { FREE, type Knot, UPPER } from '@pathwise/engine';
import { furtherValue, type Point } from '@pathwise/predict/internal';
import { interceptsOf } from '../../models/expansion.js';
import type { Dual } from '../../problem/dual.js';
import { furtherTermsOf, hasFurtherTerms } from '../../problem/further-terms.js';
import { centralMultipliers, fixMultipliers, INTERIOR, signRuleOf } from '../../solving/reading/central-multipliers.js';
import type { Course } from '../tracing/course.js';
import { type MachinePath, replay } from '../tracing/machine-path.js';
import { Follower } from './follower.js';

/** Bends of the intercept rule that are closer together than this share of a segment are taken as one. */
const SHORTEST_PIECE = 1e-9;
/** On an endless segment, a score that moves by less than this share of the largest while t doubles is constant. */
const STANDING_STILL = 1e-9;

/** The multipliers on the part of a segment from `from` to `to`, as shares of its length. */
interface Piece {
  readonly from: number;
  readonly to: number;
  multipliersAt(share: number): number[];
}

export function columnCountOf({ system, outputs }: Dual): number {
  return system.thresholds?.(system.constraints.map(() => 0)).length ?? outputs;
}

/** What the multipliers add to each score column. */
export function offsetsOf(dual: Dual, multipliers: readonly number[]): readonly number[] {
  const intercepts = interceptsOf(dual, multipliers);
  return dual.system.thresholds?.(multipliers).map((threshold) => intercepts[0] - threshold) ?? intercepts;
}

/** What the further terms add to each target's scores at a value, if the system has any. */
export function furtherValuesAt(
  { dual, selfKernelAt }: Course,
  targets: readonly Point[],
  value: number,
  multipliers: readonly number[],
): number[] | undefined {
  if (!hasFurtherTerms(dual.system)) return undefined;
  const { kernel, set } = dual.problem;
  const terms = { ...furtherTermsOf(dual.system, multipliers), selfKernel: selfKernelAt(value) };
  return targets.map(({ row }) => furtherValue(terms, kernel, set.width, row));
}

/** The rule on each gradient's sign inside a segment, or nothing if the multipliers are unique there. */
function rulesIfAmbiguous(
  { dual, line }: Course,
  sets: Int8Array,
  start: Knot,
  end: Knot,
  startSets: Int8Array,
): Uint8Array | undefined {
  const upperAt = (variable: number, t: number): number => line.base.upper[variable] + t * line.slope.upper[variable];
  const middle = (start.t + end.t) / 2;
  const valueAt = (knot: Knot, knotSets: Int8Array, variable: number, hint: number): number => {
    const k = knot.variables[hint] === variable ? hint : knot.variables.indexOf(variable);
    return k >= 0 ? knot.values[k] : knotSets[variable] === UPPER ? upperAt(variable, knot.t) : 0;
  };
  function* interior(valueScale: number): Generator<number> {
    for (const [k, variable] of end.variables.entries()) {
      const value = (valueAt(start, startSets, variable, k) + end.values[k]) / 2;
      if (sets[variable] === FREE && signRuleOf(value, upperAt(variable, middle), valueScale) === INTERIOR)
        yield variable;
    }
  }
  if (fixMultipliers(dual, interior(end.valueScale))) return undefined;
  const rules = new Uint8Array(sets.length);
  sets.forEach((set, variable) => {
    const upper = upperAt(variable, middle);
    const value =
      set === FREE
        ? (valueAt(start, startSets, variable, 0) + valueAt(end, sets, variable, 0)) / 2
        : set === UPPER
          ? upper
          : 0;
    rules[variable] = signRuleOf(value, upper, end.valueScale);
  });
  return rules;
}

function gradientsAt({ dual, line }: Course, { t, multipliers }: Knot, scores: Float64Array): Float64Array {
  const { patterns, patternOf, slacks, outputs, part } = dual;
  const price = (column: readonly number[]): number =>
    column.reduce((sum, entry, row) => sum + entry * multipliers[row], 0);
  const prices = patterns.map(({ column }) => price(column));
  return line.base.cost.map((cost, variable) => {
    if (variable >= patternOf.length) return price(slacks[variable - patternOf.length]);
    const { code } = patterns[patternOf[variable]];
    let gradient = cost + t * line.slope.cost[variable] + prices[patternOf[variable]];
    for (let output = 0; output < outputs; output++)
      gradient += code[output] * scores[(variable % part.members.length) * outputs + output];
    return gradient;
  });
}

function* centralPieces(
  dual: Dual,
  rules: Uint8Array,
  knots: readonly Knot[],
  gradients: readonly Float64Array[],
  last: number,
): Generator<Piece> {
  for (let from = 0, shortest = SHORTEST_PIECE; from < last;) {
    const along = (start: number, end: number): { value: number; slope: number } => ({
      value: start + from * (end - start),
      slope: end - start,
    });
    const multipliers = Array.from(knots[0].multipliers, (value, row) => along(value, knots[1].multipliers[row]));
    const { lines, horizon } = centralMultipliers(
      dual,
      rules,
      (i) => along(gradients[0][i], gradients[1][i]),
      multipliers,
    );
    const [start, to] = [
      from,
      horizon > 1 / STANDING_STILL ? last : Math.min(last, from + Math.max(horizon, shortest)),
    ];
    shortest *= horizon < shortest ? 2 : 1;
    yield { from, to, multipliersAt: (share) => lines.map(({ value, slope }) => value + (share - start) * slope) };
    from = to;
  }
}

/** Hands out pieces of larger arrays, since thousands of small buffers keep the garbage collector busy. */
function createAllocator(): (length: number) => Float64Array {
  let rest = new Float64Array(0);
  return (length) => {
    if (rest.length < length) rest = new Float64Array(Math.max(length, Math.min(8 * length, 2 ** 13)));
    const piece = rest.subarray(0, length);
    rest = rest.subarray(length);
    return piece;
  };
}

/** Scores at a share of the way between two knots, and their slopes. `later` are the offsets one whole length further on. */
function interpolate(
  start: Float64Array,
  end: Float64Array,
  outputs: number,
  offsets: readonly number[],
  later: readonly number[],
  share: number,
  length: number,
  allocate: (length: number) => Float64Array,
): Pick<ScoreSegment, 'scores' | 'slopes'> {
  const columns = offsets.length;
  const size = (start.length / outputs) * columns;
  const both = allocate(2 * size);
  const perUnit = 1 / length;
  for (let column = 0; column < columns; column++) {
    const offset = offsets[column];
    const offsetRise = later[column] - offset;
    for (let source = outputs > 1 ? column : 0, at = column; at < size; source += outputs, at += columns) {
      const rise = end[source] - start[source];
      both[at] = start[source] + share * rise + offset;
      both[size + at] = (rise + offsetRise) * perUnit;
    }
  }
  return { scores: both.subarray(0, size), slopes: both.subarray(size) };
}

/** The scores of the targets along one machine's path, split wherever they bend: at events and with the intercept rule. */
export function* scoreSegments(
  path: MachinePath,
  targets: readonly Point[],
  [first, last]: readonly [number, number],
): Generator<ScoreSegment> {
  const { course } = path;
  const { dual } = course;
  const { firstSets, knots } = replay(path);

  const follower = new Follower(course, firstSets, targets);
  const allocate = createAllocator();
  /** Follows the training rows, one knot behind, once some segment has needed their gradients. */
  let own: Follower | undefined;
  const [sets, earlierSets] = [firstSets.slice(), firstSets.slice()];

  function* segmentsBetween(
    start: Knot,
    end: Knot,
    values: readonly Float64Array[],
    pieces: Iterable<Piece>,
  ): Generator<ScoreSegment> {
    const length = end.t - start.t;
    for (const piece of pieces) {
      const from = Math.max(first, piece.from === 0 ? start.t : start.t + piece.from * length);
      const to = Math.min(last, piece.to === 1 ? end.t : start.t + piece.to * length);
      if (!(from < to)) continue;
      const share = (from - start.t) / length;
      const [offsets, later] = [share, share + 1].map((at) => offsetsOf(dual, piece.multipliersAt(at)));
      const { scores, slopes } = interpolate(
        values[0],
        values[1],
        dual.outputs,
        offsets,
        later,
        share,
        length,
        allocate,
      );
      const [here, further] = [0, 1].map((step) =>
        furtherValuesAt(course, targets, from + step * length, piece.multipliersAt(share + step)),
      );
      for (let i = 0; here && further && i < scores.length; i++) {
        const row = Math.floor(i / offsets.length);
        scores[i] += here[row];
        slopes[i] += (further[row] - here[row]) / length;
      }
      if (to === Infinity) {
        const noise =
          (STANDING_STILL * scores.reduce((largest, score) => Math.max(largest, Math.abs(score)), 1)) / length;
        slopes.forEach((slope, i) => Math.abs(slope) < noise && (slopes[i] = 0));
      }
      yield { from, to, scores, slopes };
    }
  }

  try {
    let previous: { knot: Knot; values: Float64Array } | undefined;
    for (const knot of knots) {
      for (const { variable, to } of knot.changes) sets[variable] = to;
      follower.pass(knot);
      const values = follower.valuesAt(knot);
      const start = previous?.knot;
      const rules = start && knot.t > start.t ? rulesIfAmbiguous(course, sets, start, knot, earlierSets) : undefined;
      if (rules) own ??= new Follower(course, earlierSets);
      const before = start && rules && own && gradientsAt(course, start, own.valuesAt(start));
      own?.pass(knot);
      if (previous && start && knot.t > start.t) {
        const reach = knot.isEndless ? Infinity : 1;
        const multipliersAt = (share: number): number[] =>
          Array.from(start.multipliers, (value, row) => value + share * (knot.multipliers[row] - value));
        const pieces =
          rules && before && own
            ? centralPieces(dual, rules, [start, knot], [before, gradientsAt(course, knot, own.valuesAt(knot))], reach)
            : [{ from: 0, to: reach, multipliersAt }];
        yield* segmentsBetween(start, knot, [previous.values, values], pieces);
      }
      if (knot.t >= last) return;
      for (const { variable, to } of knot.changes) earlierSets[variable] = to;
      previous = { knot, values };
    }
  } finally {
    follower.close();
    own?.close();
  }
}
