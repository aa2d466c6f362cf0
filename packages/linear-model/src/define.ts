import type { Label, Labelled, Learner, Path, PathExtras, RowLearner, RowsInput, RunControls } from '@pathwise/core';
import {
  checkSaved,
  defineRowLearner,
  type ModelBehaviour,
  orderByContent,
  type Problem,
  type RowMethod,
  selectRows,
  savedNumbers,
  type TrainingSet,
} from '@pathwise/core/authoring';
import { loadOffsetPlanes, type Planes, planeScores, savePlanes } from '@pathwise/predict/internal';
import type { LinearModel, LinearState } from './models/model.js';
import { pathsOf } from './paths/path.js';
import { largestUseful, penaltyLine } from './paths/penalty-line.js';
import { hasLocalMinima, reach } from './paths/trace-penalty.js';
import {
  hasOffsets,
  type LinearDescription,
  type LinearOptions,
  penaltyOf,
  planesOf,
  termsOf,
} from './problem/description.js';
import type { PenaltyTerms } from './problem/penalty.js';
import { FOR_ONE_MODEL, type LinearMemory, type LinearSolution, solutionOf, withProblem } from './solving/session.js';
import { solve } from './solving/solve.js';
import { hasRivals } from './solving/uniqueness.js';
import { hasOptimum, noOptimum } from './solving/unpenalized.js';
import { updateSolution } from './solving/update.js';
import type { Homotopy } from './stepping/homotopy.js';

/** A learner with a path over each strength in `Over`. */
export interface LinearLearner<Options, Fitted, Over extends string, Labels extends Label = Label> extends RowLearner<
  Options,
  Fitted,
  Labels
> {
  /** The exact models at every value of one strength. */
  path<Target extends Labels>(
    X: RowsInput,
    y: ArrayLike<Target | null>,
    options?: Partial<Options> & PathExtras<Over>,
  ): Path<Labelled<Fitted, Target extends number ? number : Target, Options>>;
  /** Reads what a path's `toJSON` wrote. */
  loadPath<Target extends Labels = Labels>(saved: unknown): Path<Labelled<Fitted, Target, Options>>;
}

/** Of the many minima that there may be without convexity, this is the one to which the path over the norm leads. */
function fitAfresh(still: Homotopy, terms: PenaltyTerms, controls: RunControls): LinearSolution {
  if (!hasOptimum(still.design, still.penalty)) throw noOptimum();
  if (!hasLocalMinima(still) || terms.norm === 0) return solutionOf(still, solve(still, controls).w);
  const [penalties, quiet] = [penaltyLine(still, (norm) => ({ ...terms, norm })), { signal: controls.signal }];
  const { top, final } = largestUseful(penalties, quiet);
  const start = { at: Math.max(terms.norm, top), w: final as Float64Array };
  return solutionOf(still, reach(penalties, start, terms.norm, controls).w);
}

function inOwnOrder(given: TrainingSet): TrainingSet {
  const offsets = given.columns?.offset;
  const set = offsets
    ? selectRows(
        given,
        [...offsets.keys()].sort((a, b) => offsets[a] - offsets[b]),
      )
    : given;
  return selectRows(set, orderByContent(set));
}

function methodOf<Options extends LinearOptions>(
  description: LinearDescription<Options>,
): RowMethod<Options, Planes, LinearMemory> {
  const { id, traits, options: specs, mean } = description;
  // Rounding chooses among equally good coefficients. With the rows in an order of their own, it always chooses alike.
  const fitInOwnOrder = (problem: Problem<Options>, controls: RunControls): LinearSolution =>
    withProblem(
      description,
      { ...problem, set: inOwnOrder(problem.set) },
      (still) => fitAfresh(still, termsOf(description, problem), controls),
      FOR_ONE_MODEL,
    );
  return {
    id,
    traits,
    options: specs,
    resolveOptions(options, set) {
      description.checkTargets?.(options, set.labels, set.ids);
      description.checkOptions?.(options, set);
      return options;
    },
    fit: (problem, controls) =>
      withProblem(
        description,
        problem,
        (still, design) => {
          const solution = fitAfresh(still, termsOf(description, problem), controls);
          const w = design.recentre(still.penalty, solution.memory.variables, -1);
          return hasRivals(still, w) ? undefined : solution;
        },
        FOR_ONE_MODEL,
      ) ?? fitInOwnOrder(problem, { signal: controls.signal }),
    update: (before, after, controls) =>
      (description.refits?.(after.options) ? undefined : updateSolution(description, before, after, controls)) ?? {
        ...fitInOwnOrder(after, controls),
        steps: 0,
        refitted: true,
      },
    scores: ({ parameters }, { rows }, extras) => planeScores(parameters, rows, extras),
    predict: mean && (({ options }, [score]) => mean(options, score)),
    saveParameters: savePlanes,
    loadParameters: (saved, { classes, shape }) => loadOffsetPlanes(saved, classes.length, shape.width),
    saveMemory: ({ variables }) => ({ variables: Array.from(variables) }),
    loadMemory(saved, problem, { planes, needsOffset }) {
      const penalty = penaltyOf(description, problem);
      const variables = savedNumbers(saved, 'variables', penalty.columns.length);
      checkSaved(
        planesOf(penalty, variables, problem.shape.width).every(
          ({ coefficients, intercept }, k) =>
            intercept === planes[k]?.intercept && coefficients.every((sum, j) => sum === planes[k].coefficients[j]),
        ),
        'its variables do not add up to its coefficients',
      );
      checkSaved(needsOffset === hasOffsets(problem.set), 'its rows do not agree with it about offsets');
      return { variables };
    },
  };
}

/** Turns a loss and a penalty into a learner with paths, updates, certificates and saving. */
export function defineLinearLearner<
  Options extends LinearOptions,
  Fitted extends LinearModel<Options>,
  Over extends string,
  Labels extends Label = Label,
>(
  description: LinearDescription<Options>,
  ModelClass: new (behaviour: ModelBehaviour<Options, LinearState<Options>>, state: LinearState<Options>) => Fitted,
): LinearLearner<Options, Fitted, Over, Labels>;
// The types of the labels and the strengths exist only for callers, so the body is checked against the plain contract.
export function defineLinearLearner<Options extends LinearOptions, Fitted extends LinearModel<Options>>(
  description: LinearDescription<Options>,
  ModelClass: new (behaviour: ModelBehaviour<Options, LinearState<Options>>, state: LinearState<Options>) => Fitted,
): Learner {
  return defineRowLearner(methodOf(description), ModelClass, pathsOf<Options, Fitted>(description));
}
