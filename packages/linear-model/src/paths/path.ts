import type { Path, PathEvent, PathScores, PathStatus, RowExtras, RowsInput, SavedFile } from '@pathwise/core';
import { checkCovered, type PathMethod, type PathSource, readRows } from '@pathwise/core/authoring';
import { distinctBreakpoints } from '@pathwise/engine';
import { type Planes, readOffsets } from '@pathwise/predict/internal';
import {
  hasOffsets,
  type LinearDescription,
  type LinearOptions,
  lossOf,
  penaltyOf,
  termsOf,
} from '../problem/description.js';
import { isSeparable, type PenaltyTerms } from '../problem/penalty.js';
import { FOR_A_PATH, type LinearMemory, solutionOf, withProblem } from '../solving/session.js';
import { polish } from '../solving/solve.js';
import { hasOptimum, noOptimum } from '../solving/unpenalized.js';
import { penaltyLine } from './penalty-line.js';
import { loadTrace, saveTrace } from './saved-trace.js';
import { straightScores } from './scores.js';
import { tracePenalty } from './trace-penalty.js';
import { interpolate, type Trace } from './trace.js';

type Source<Options, Fitted> = PathSource<Options, Planes, LinearMemory, Fitted>;

class LinearPath<Options extends LinearOptions, Fitted> implements Path<Fitted> {
  readonly learner: string;
  readonly over: string;
  readonly range: readonly [number, number];
  readonly status: PathStatus;
  readonly breakpoints: readonly number[];
  readonly events: readonly PathEvent[];
  declare readonly scores?: (rows: RowsInput, extras?: RowExtras) => PathScores;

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
    const { problem, over } = source;
    const { shape, options, set } = problem;
    const ridgesAt = (value: number): string =>
      termsOf(description, problem, { [over]: value })
        .singles.map(({ ridge }) => ridge)
        .join();
    if (!lossOf(description, problem).isSquared || ridgesAt(1) !== ridgesAt(2)) return;
    const penalty = penaltyOf(description, { ...problem, options: { ...options, [over]: 1 } });
    if (!isSeparable(penalty)) return;
    this.scores = (given, extras) => {
      const rows = readRows(given, shape);
      const offsets = readOffsets(extras, rows.rows.length, hasOffsets(set));
      return straightScores(trace, rows, offsets, penalty.columns, shape.width);
    };
  }

  at(value: number): Fitted {
    checkCovered(this, value);
    const { knots } = this.trace;
    const finite = value === Infinity ? knots[knots.length - 1].at : value;
    return this.source.modelAt(finite, (problem) =>
      withProblem(this.description, problem, (still, design) => {
        if (!hasOptimum(design, still.penalty)) throw noOptimum();
        const near = design.recentre(still.penalty, interpolate(knots, finite, still.variableCount), -1);
        return solutionOf(still, polish(still, near, {}).w);
      }),
    );
  }

  toJSON(): SavedFile {
    return this.source.save(this, saveTrace(this.trace));
  }
}

/** The paths of a learner over each of its strengths. */
export function pathsOf<Options extends LinearOptions, Fitted>(
  description: LinearDescription<Options>,
): PathMethod<Options, Planes, LinearMemory, Fitted> {
  return {
    domain: [0, Infinity],
    trace(source, range, controls) {
      const { problem, over } = source;
      const termsAt = (value: number): PenaltyTerms => termsOf(description, problem, { [over]: value });
      const trace = withProblem(
        description,
        problem,
        (still) => tracePenalty(penaltyLine(still, termsAt), range, controls),
        FOR_A_PATH,
      );
      return new LinearPath(description, source, trace);
    },
    load(source, extent, file) {
      const { length } = penaltyOf(description, source.problem).columns;
      return new LinearPath(description, source, loadTrace(file, extent, length));
    },
  };
}
