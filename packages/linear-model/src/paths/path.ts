import {
  checkCovered,
  type LinearFunction,
  type Path,
  type PathEvent,
  type PathMethod,
  type PathSource,
  type PathStatus,
  type SavedFile,
} from '@pathwise/core';
import { distinctBreakpoints } from '@pathwise/engine';
import { type LinearDescription, type LinearOptions, penaltyOf, withProblem } from '../problem/description.js';
import { hasOptimum, noOptimum } from '../solving/rough-start.js';
import { loadTrace, saveTrace } from './saved-trace.js';
import { polish } from '../solving/solve.js';
import { type Knot, penaltyLine, type Trace, tracePenalty } from './trace-penalty.js';
import { type LinearMemory, solutionOf } from '../solving/update.js';

/** The chord between the knots on both sides has the zeros of the optimum, and is within reach of Newton's method. */
function interpolate(knots: readonly Knot[], value: number): Float64Array {
  const next = knots.findIndex(({ at }) => at >= value);
  if (next <= 0 || knots[next].at === value) return (knots.at(next) as Knot).variables;
  const [below, above] = [knots[next - 1], knots[next]];
  const share = (value - below.at) / (above.at - below.at);
  return below.variables.map((low, j) => low + share * (above.variables[j] - low));
}

type Source<Options, Fitted> = PathSource<Options, LinearFunction, LinearMemory, Fitted>;

class LinearPath<Options extends LinearOptions, Fitted> implements Path<Fitted> {
  readonly learner: string;
  readonly over: string;
  readonly range: readonly [number, number];
  readonly status: PathStatus;
  readonly breakpoints: readonly number[];
  readonly events: readonly PathEvent[];

  constructor(
    private readonly description: LinearDescription<Options>,
    private readonly source: Source<Options, Fitted>,
    private readonly trace: Trace,
  ) {
    this.learner = source.learner;
    this.over = source.over;
    this.range = Object.freeze(trace.range);
    this.status = trace.status;
    this.events = Object.freeze(trace.events.map((event) => Object.freeze(event)));
    this.breakpoints = Object.freeze(distinctBreakpoints(trace.events.map(({ at }) => at)));
  }

  at(value: number): Fitted {
    checkCovered(this, value);
    const { knots } = this.trace;
    const finite = value === Infinity ? knots[knots.length - 1].at : value;
    return this.source.modelAt(finite, (problem) =>
      withProblem(this.description, problem, (still, design) => {
        if (!hasOptimum(design, still.penalty)) throw noOptimum();
        const near = design.recentre(still.penalty.columns, interpolate(knots, finite), -1);
        return solutionOf(still, polish(still, near, {}).w);
      }),
    );
  }

  toJSON(): SavedFile {
    return this.source.save(this, saveTrace(this.trace));
  }
}

export function pathsOf<Options extends LinearOptions, Fitted>(
  description: LinearDescription<Options>,
): PathMethod<Options, LinearFunction, LinearMemory, Fitted> {
  return {
    domain: [0, Infinity],
    trace(source, range, controls) {
      const { problem, over } = source;
      const optionsAt = (value: number): Options => ({ ...problem.options, [over]: value });
      const trace = withProblem(description, problem, ({ workspace }) =>
        tracePenalty(penaltyLine(description, problem, workspace, optionsAt), range, controls),
      );
      return new LinearPath(description, source, trace);
    },
    load(source, extent, file) {
      const { length } = penaltyOf(description, source.problem).columns;
      return new LinearPath(description, source, loadTrace(file, extent, length));
    },
  };
}
