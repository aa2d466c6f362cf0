// Rows whose α is 0 come and go without the solver, which meets them with the next change that does move something.
import type { Label } from '@pathwise/core';
import type { TrainingSet, TrainingSetChange } from '@pathwise/core/authoring';
import { LOWER } from '@pathwise/engine';
import { innerProduct } from '@pathwise/linalg';
import { type Decider, scoreRows, selfValue } from '@pathwise/predict/internal';
import { hingeRowOf } from '../problem/dual.js';
import { hasFurtherTerms } from '../problem/further-terms.js';
import { poseProblem, type Problem } from '../problem/problem.js';
import type { Machine, Solution } from '../solving/machine.js';
import { solve } from '../solving/solve.js';
import { carried } from '../solving/solve-from.js';
import { expand, interceptsOf } from './expansion.js';

/** A row must clear its margin by this share of the terms, far more than their rounding. */
const CLEARANCE = 1e-6;
/** A row that is this much longer than others, or this heavy, may be beyond the solver, which should then say so at once. */
const OUTSIZE = 1e6;
const SAMPLE_ROWS = 16;
/** Scores are not tried for a batch of more rows for each class, which nearly always has some that count in every machine. */
const MOST_ADDED = 4;

/** Whether the optimum depends on a row only through that row's own α. */
function ignoresInertRows({ options, description }: Problem): boolean {
  return (
    ['linear', 'rbf', 'laplace', 'laplacian', 'polynomial'].includes(options.kernel.type) &&
    options.classWeights !== 'balanced' &&
    !Object.values(description.paths).some((path) => path?.feasible)
  );
}

const isSettled = ({ isProven, hasFixedMultipliers, landmarks, dual: { system, readsTotals } }: Machine): boolean =>
  Boolean(isProven && hasFixedMultipliers) && !landmarks && !readsTotals && !system.scale && !hasFurtherTerms(system);

/** The index at which increasing values have `wanted`, or −1. */
function indexAmong(values: ArrayLike<number>, wanted: number): number {
  let [low, high] = [0, values.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (values[middle] < wanted) low = middle + 1;
    else high = middle;
  }
  return values[low] === wanted ? low : -1;
}

function restsAtZero({ dual, x, sets }: Machine, position: number): boolean {
  const { members } = dual.part;
  for (let i = indexAmong(members, position); i >= 0 && i < dual.margins.length; i += members.length)
    if (x[i] !== 0 || sets[i] !== LOWER) return false;
  return true;
}

/** Whether α = 0 is optimal for each hinge of a new row, given the machine's scores of it. */
function clearsMargins(
  { dual, multipliers }: Machine,
  set: TrainingSet,
  position: number,
  scores: Float64Array,
): boolean {
  const { problem, part, system } = dual;
  const label = set.labels[position] as Label;
  const target = problem.classes.length > 0 ? (part.pair ?? problem.ranked).indexOf(label) : (label as number);
  const intercepts = interceptsOf(dual, multipliers);
  const kernelParts = scores.map((score, output) => score - intercepts[output]);
  const hinges = system.hinges(
    target,
    hingeRowOf({ ...problem, set }, () => position),
  );
  return (
    hinges.length <= dual.layers &&
    hinges.every(({ code, margin, weight, equalities, curvature }) => {
      const codes = typeof code === 'number' ? [code] : code;
      const isPlain =
        codes?.length === dual.outputs && equalities?.length === multipliers.length && weight >= 0 && !curvature;
      const terms = isPlain
        ? [innerProduct(codes, kernelParts), innerProduct(equalities, multipliers), -margin]
        : [NaN];
      return terms.reduce((sum, term) => sum + term - CLEARANCE * Math.abs(term), 0) > 0;
    })
  );
}

function isOrdinary({ problem }: Solution, set: TrainingSet, position: number): boolean {
  const { kernel, classes, set: solved } = problem;
  const lengthOf = (row: TrainingSet['rows'][number]): number => selfValue(kernel, set.width, { row, position: -1 });
  const label = set.labels[position];
  return (
    label !== null &&
    (classes.length === 0 || classes.includes(label)) &&
    set.weights[position] < OUTSIZE &&
    solved.rows.slice(0, SAMPLE_ROWS).some((row) => lengthOf(set.rows[position]) <= OUTSIZE * lengthOf(row))
  );
}

/** The machines of `solved` that are still optimal after a change of the rows `before`. It takes one score for each added row. */
export function unmovedMachines(
  solved: Solution,
  decider: () => Decider,
  before: TrainingSet,
  { set, addedIds, removed }: TrainingSetChange,
): Machine[] {
  const { problem, machines } = solved;
  const { classes, kernel } = problem;
  const keepsClass = (position: number): boolean =>
    classes.length === 0 || set.labels.some((label, k) => label === before.labels[position] && set.weights[k] > 0);
  const added = addedIds.map((_, k) => set.ids.length - addedIds.length + k);
  const isPlain =
    added.length <= MOST_ADDED * Math.max(2, classes.length) &&
    set.width === before.width &&
    ignoresInertRows(problem) &&
    added.every((position) => isOrdinary(solved, set, position));
  const gone = isPlain ? removed.map((position) => indexAmong(problem.set.ids, before.ids[position])) : [];
  const unmoved = machines.filter(
    (machine) => isPlain && isSettled(machine) && gone.every((position) => restsAtZero(machine, position)),
  );
  if (unmoved.length === 0 || !removed.every(keepsClass)) return [];
  const meets = ({ dual }: Machine, position: number): boolean =>
    dual.part.pair?.includes(set.labels[position] as Label) ?? true;
  const asked = unmoved.filter((machine) => added.some((position) => meets(machine, position)));
  if (asked.length === 0) return unmoved;
  // The model's own expansion stays prepared, but most of one with many classes is of no use here.
  const scored = 3 * asked.length > machines.length ? machines : asked;
  const expansion = scored === machines ? decider().expansion : expand({ problem, machines: asked });
  const scores = scoreRows(
    expansion,
    kernel,
    added.map((position) => set.rows[position]),
    scored === machines,
  );
  const moved = new Set(
    scored.filter((machine, index) =>
      added.some((position, k) => {
        const start = (k * scored.length + index) * machine.dual.outputs;
        return (
          meets(machine, position) &&
          !clearsMargins(machine, set, position, scores.subarray(start, start + machine.dual.outputs))
        );
      }),
    ),
  );
  return unmoved.filter((machine) => !moved.has(machine));
}

/** The same optimum, on rows that differ only by inert ones. */
export function withInertRows(solved: Solution, set: TrainingSet): Solution {
  const { description, options, kernels } = solved.problem;
  const problem = poseProblem(description, options, set, kernels);
  const machines = problem.parts.map(
    (part, k) =>
      carried(solved.machines[k], problem, part) ?? solve(problem, {}, { parts: [part] }).solution.machines[0],
  );
  return { problem, machines };
}
