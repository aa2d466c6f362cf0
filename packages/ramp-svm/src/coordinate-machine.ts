import { PathwiseError, type Row, type RunControls } from '@pathwise/core';
import { checkFinite, checkpoint, checkSaved, savedNumbers, sumOf } from '@pathwise/core/authoring';
import type { Expansion } from '@pathwise/kernel-machine';
import { expansionOver, type HingeProblem, kernelMatrix, scoreExpansion } from '@pathwise/kernel-machine/authoring';
import type { RampSvmOptions } from './options.js';

type StoppingRule = Pick<RampSvmOptions, 'tolerance' | 'minimumGain'>;

interface Point {
  readonly alphas: Float64Array;
  readonly scores: Float64Array;
  /** Q_jj */
  readonly diagonal: Float64Array;
}

const MOST_STEPS = 5e6;

/** The kernel between `row` and each of `stored`, with the intercept's constant. */
function kernelValues(problem: HingeProblem, stored: readonly Row[], row: Row): Float64Array {
  const [values] = kernelMatrix(problem.kernel, stored, [row], problem.set.width, problem);
  if (problem.intercept === 'penalized') for (let k = 0; k < values.length; k++) values[k] += 1;
  return values;
}

function diagonalOf(problem: HingeProblem, row: Row): number {
  return kernelValues(problem, [row], row)[0];
}

function expansionOf(problem: HingeProblem, alphas: Float64Array): Expansion {
  const coefficients = alphas.map((alpha, k) => alpha * problem.hingesOf(k)[0].sign);
  const intercept = problem.intercept === 'none' ? 0 : sumOf(coefficients);
  return expansionOver(problem.kernel, problem.set, coefficients, intercept);
}

/** Greedy coordinate ascent (Wang and Vucetic 2009), in place. Returns the number of steps. */
function ascend(
  problem: HingeProblem,
  { alphas, scores, diagonal }: Point,
  rule: StoppingRule,
  controls: RunControls,
): number {
  const { rows } = problem.set;
  const hinges = rows.map((_, k) => problem.hingesOf(k)[0]);
  const columns = new Map<number, Float64Array>();
  const assign = (j: number, alpha: number): void => {
    if (8 * rows.length * columns.size > problem.cacheSize * 2 ** 20) columns.clear();
    const column = columns.get(j) ?? kernelValues(problem, rows, rows[j]);
    columns.set(j, column);
    const change = (alpha - alphas[j]) * hinges[j].sign;
    for (let k = 0; k < rows.length; k++) scores[k] += change * column[k];
    alphas[j] = alpha;
  };
  hinges.forEach(({ bound }, j) => alphas[j] > bound && assign(j, bound));

  for (let steps = 0; steps < MOST_STEPS; steps++) {
    if (steps % 1024 === 1023) checkpoint(controls, { fraction: 0, steps });
    let [best, bestAlpha, bestGain, violation] = [-1, 0, 0, 0];
    for (let j = 0; j < rows.length; j++) {
      const { sign, bound } = hinges[j];
      const slope = 1 - sign * scores[j];
      if (slope > 0 ? alphas[j] === bound : alphas[j] === 0) continue;
      violation = Math.max(violation, Math.abs(slope));
      // With Q_jj = 0 the score is 0, so the quotient is +∞ and α goes to its bound, as it should.
      const alpha = Math.min(bound, Math.max(0, alphas[j] + slope / diagonal[j]));
      const change = alpha - alphas[j];
      const gain = change * (slope - 0.5 * diagonal[j] * change);
      if (gain > bestGain) [best, bestAlpha, bestGain] = [j, alpha, gain];
    }
    if (violation < rule.tolerance || bestGain <= rule.minimumGain) return steps;
    assign(best, bestAlpha);
  }
  throw new PathwiseError(
    'STEP_LIMIT',
    'Coordinate ascent did not converge. Raise tolerance or minimumGain, or use the solver "exact".',
  );
}

/** A rough optimum of a `HingeProblem` with one hinge for each row and no free intercept. */
export class CoordinateMachine {
  #expansion: Expansion | undefined;

  private constructor(
    private readonly problem: HingeProblem,
    private readonly rule: StoppingRule,
    private readonly point: Point,
    readonly steps: number,
  ) {}

  private static at(problem: HingeProblem, rule: StoppingRule, alphas: Float64Array): CoordinateMachine {
    const { rows } = problem.set;
    const scores = scoreExpansion(expansionOf(problem, alphas), rows, problem);
    const diagonal = Float64Array.from(rows, (row) => diagonalOf(problem, row));
    return new CoordinateMachine(problem, rule, { alphas, scores, diagonal }, 0);
  }

  static solve(problem: HingeProblem, rule: StoppingRule, controls: RunControls): CoordinateMachine {
    return CoordinateMachine.at(problem, rule, new Float64Array(problem.set.ids.length)).moveTo(problem, controls);
  }

  static load(problem: HingeProblem, rule: StoppingRule, saved: unknown): CoordinateMachine {
    const alphas = savedNumbers(saved, 'alphas', problem.set.ids.length);
    checkSaved(
      alphas.every((alpha, k) => alpha >= 0 && alpha <= problem.hingesOf(k)[0].bound),
      'a coefficient is outside its bounds',
    );
    return CoordinateMachine.at(problem, rule, alphas);
  }

  get scores(): Float64Array {
    return this.point.scores;
  }

  get expansion(): Expansion {
    return (this.#expansion ??= expansionOf(this.problem, this.point.alphas));
  }

  alphaOf(position: number): number {
    return this.point.alphas[position];
  }

  moveTo(problem: HingeProblem, controls: RunControls): CoordinateMachine {
    const { rows, ids } = problem.set;
    const earlier = new Map(this.problem.set.ids.map((id, position) => [id, position]));
    const sources = ids.map((id) => earlier.get(id) ?? -1);
    const carry = (values: Float64Array, fresh: (row: Row) => number): Float64Array =>
      Float64Array.from(sources, (source, k) => (source < 0 ? fresh(rows[k]) : values[source]));
    const alphas = carry(this.point.alphas, () => 0);
    const countSupport = (values: Float64Array): number =>
      values.reduce((count, alpha) => count + Number(alpha > 0), 0);
    // The scores carry over unless a support vector has gone.
    const scores =
      countSupport(alphas) === countSupport(this.point.alphas)
        ? carry(this.scores, (row) => scoreExpansion(this.expansion, [row], problem)[0])
        : scoreExpansion(expansionOf(problem, alphas), rows, problem);
    const point = { alphas, scores, diagonal: carry(this.point.diagonal, (row) => diagonalOf(problem, row)) };
    const steps = ascend(problem, point, this.rule, controls);
    checkFinite(scores);
    return new CoordinateMachine(problem, this.rule, point, steps);
  }

  toJSON(): object {
    return { alphas: Array.from(this.point.alphas) };
  }
}
