import { option, PathwiseError, type RunControls } from '@pathwise/core';
import { checkCovered, checkpoint, poller, readOptions, readRange } from '@pathwise/core/authoring';
import { rankLimitOf } from '../../kernels/low-rank.js';
import { certify } from '../../models/certificate.js';
import { checkFeasible, formulate } from '../../problem/dual.js';
import { poseProblem, type Problem, withOption } from '../../problem/problem.js';
import type { Machine, Solution } from '../../solving/machine.js';
import { SharedWorkspace } from '../../solving/sessions/shared-workspace.js';
import { type Call, solveAfresh } from '../../solving/solve-afresh.js';
import { solve } from '../../solving/solve.js';
import { gapOf, hasPlainGap, mix } from './mixtures.js';

/** What `approximatePath` takes beside the options of `fit`. */
export interface ApproximatePathOptions {
  /** `'C'`, the default, or `'gamma'` of the kernel. */
  readonly over?: 'C' | 'gamma';
  /** By default [1e-3, 1e3] for C and [1e-3, 10] for gamma. */
  readonly range?: readonly [number, number];
  /** The relative duality gap to allow midway between the `values`. By default 0.01. */
  readonly tolerance?: number;
}

/** Solutions at a few values, with the coefficients interpolated between them. */
export interface ApproximatePath<Fitted> {
  /** The option that moves. */
  readonly over: 'C' | 'gamma';
  /** The values that `at` takes. */
  readonly range: readonly [number, number];
  /** The values at which it was solved. At these, `at` finishes the solve, and its model is exact. */
  readonly values: readonly number[];
  /** The true gap midway between each value and the next. They are computed when first asked for, each from all rows. */
  readonly gaps: readonly number[];
  /** An approximate model, whose certificate gives its true gap. Any update, even `update({})`, makes it exact. */
  at(value: number): Fitted;
}

const DEFAULT_RANGES = { C: [1e-3, 1e3], gamma: [1e-3, 10] } as const;
const WIDEST_RATIO = 8;
const NARROWEST_RATIO = 1 + 1e-6;
/** A solve stops once its own gap is this share of the tolerance, which leaves the rest for the way to the next. */
const OWN_SHARE = 0.5;
/** Descent gives way to an exact solve if that needs a violation below this share of the margins. */
const FINEST = 1e-8;

const specs = {
  over: option.choice(['C', 'gamma'], { help: 'What moves', default: 'C' }),
  tolerance: option.number({ help: 'The relative gap to allow', default: 0.01, atLeast: 1e-6, below: 1 }),
};

function posedAt(problem: Problem, over: 'C' | 'gamma', value: number): Problem {
  const { description, options, set, kernels } = problem;
  if (over === 'C') return withOption(problem, over, value);
  return poseProblem(
    description,
    { ...options, kernel: { ...options.kernel, gamma: value } as typeof options.kernel },
    set,
    kernels,
  );
}

/** A solution, and the value that it is for. */
interface Node extends Solution {
  readonly value: number;
}

/**
 * Sentelle (2014, chapter 7): each solve starts from an extrapolation, and one cache of kernel columns serves every C. A
 * step whose gap midway is too large gets a solve there too.
 */
export function traceApproximately<Fitted>(
  problem: Problem,
  given: ApproximatePathOptions & RunControls,
  modelOf: (solution: Solution) => Fitted,
): ApproximatePath<Fitted> {
  const { over, tolerance } = readOptions<Required<Omit<ApproximatePathOptions, 'range'>>>('approximatePath', specs, {
    over: given.over,
    tolerance: given.tolerance,
  });
  if (!(over in (over === 'C' ? problem.description.paths : problem.options.kernel)) || rankLimitOf(problem.options)) {
    throw new PathwiseError(
      'INVALID_OPTION',
      `An approximate path over ${over} needs a ${over === 'C' ? 'learner' : 'kernel'} that has it, and no approximateRank.`,
    );
  }
  const [from, to] = readRange(over, given.range ?? DEFAULT_RANGES[over], [1e-300, 1e300]);
  let steps = 0;
  let roughness = tolerance;
  let shared: SharedWorkspace | undefined;
  const nodes: Node[] = [];

  /** Beyond the two it extrapolates. */
  const mixtureAt = (value: number, first: Node, second: Node): Node => {
    const posed = posedAt(problem, over, value);
    const share = (value - first.value) / (second.value - first.value || Infinity);
    const machines = posed.parts.map((part, k) =>
      mix(formulate(posed, part), first.machines[k], second.machines[k], share),
    );
    return { value, problem: posed, machines };
  };
  const middleOf = (first: Node, second: Node): Node => mixtureAt((first.value + second.value) / 2, first, second);

  const solveAt = (value: number, guess?: Solution): Node => {
    const progress = { fraction: Math.log((nodes.at(-1)?.value ?? from) / from) / Math.log(to / from), steps, value };
    checkpoint(given, progress);
    if (over === 'gamma') shared = void shared?.close();
    const posed = guess?.problem ?? posedAt(problem, over, value);
    const call: Call = {
      attach: (session) => session.control(poller(given, () => progress)),
      share: (dual) => (shared ??= new SharedWorkspace(posed, dual, true)),
    };
    const machines = posed.parts.map((part, k): Machine => {
      const dual = formulate(posed, part);
      checkFeasible(dual);
      // The first guess over C is scaled from one solution, whose gradient is not.
      for (let machine = guess?.machines[k], keepsGradient = over === 'C' && nodes.length > 1; ; keepsGradient = true) {
        const isRough = machine && hasPlainGap(dual) && roughness > FINEST;
        const start = machine && { x: machine.x, known: isRough && keepsGradient ? machine : undefined };
        const outcome = solveAfresh(
          dual,
          { ...call, roughness: isRough ? roughness : undefined, isAbsolute: true },
          start,
        );
        steps += outcome.steps;
        machine = outcome.machine;
        const excess = isRough ? gapOf(machine) / (OWN_SHARE * tolerance) : 0;
        // The gap falls about as the violation, and the next solve needs about what this one did.
        roughness = Math.min(30 * tolerance, roughness * Math.min(1.5, 0.7 / excess));
        if (excess <= 1) return machine;
      }
    });
    return { value, problem: posed, machines };
  };

  /** Goes on from the last node to this one, and returns the gap of that step, before any solve on the way. */
  const reach = (next: Node): number => {
    const last = nodes[nodes.length - 1];
    const middle = middleOf(last, next);
    const gap = middle.machines.reduce(
      (most, machine, k) =>
        Math.max(most, gapOf(machine, over === 'C' ? undefined : [last.machines[k], next.machines[k]])),
      0,
    );
    if (gap <= tolerance || next.value <= last.value * NARROWEST_RATIO) nodes.push(next);
    else for (const node of [solveAt(middle.value, middle), next]) reach(node);
    return gap;
  };

  try {
    nodes.push(solveAt(from));
    for (let logRatio = Math.log(2), last = nodes[0]; last.value < to; last = nodes[nodes.length - 1]) {
      const end = Math.min(to, last.value * Math.max(NARROWEST_RATIO, Math.exp(logRatio)));
      const gap = reach(solveAt(end, mixtureAt(end, nodes.at(-2) ?? last, last)));
      // The gap grows about as the square of the step.
      logRatio = Math.min(Math.log(WIDEST_RATIO), logRatio * Math.min(2, 0.8 * Math.sqrt(tolerance / gap)));
    }
  } finally {
    shared?.close();
  }
  checkpoint(given, { fraction: 1, steps, value: to });

  let gaps: number[] | undefined;
  return {
    over,
    range: [from, to],
    values: nodes.map(({ value }) => value),
    get gaps() {
      return (gaps ??= nodes.slice(1).map((node, k) => certify(middleOf(nodes[k], node)).gap));
    },
    at(value) {
      checkCovered({ over, range: [from, to], status: 'complete' }, value);
      const k = nodes.findIndex((node) => node.value >= value);
      if (nodes[k].value > value) return modelOf(mixtureAt(value, nodes[k - 1], nodes[k]));
      return modelOf(solve(nodes[k].problem, {}, { start: { solution: nodes[k], leaps: true } }).solution);
    },
  };
}
