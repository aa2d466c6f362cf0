import type { FitExtras, Learner, LearnerTraits, LoadOptions, Model, Tunable, Update } from '../contract/contract.js';
import type { Label } from '../data/labels.js';
import { checkpoint, readControls } from '../contract/progress.js';
import { changedOptions } from '../options/read-options.js';
import type { OptionSpecs } from '../options/options.js';
import { tunablesOf } from '../options/tuning.js';
import { type Problem, type RowMethod, rowState, type RowState, type Solution, solvedProblem } from './row-method.js';
import { pathMembers, type PathMethod } from './row-paths.js';
import { loadProblem, openWithHeader, poseProblem, readProblem, solving } from './row-problem.js';
import type { RowsInput } from '../data/rows.js';
import { saveHeader } from '../saving/saved-header.js';
import { saveTrainingSet } from '../saving/saved-training-set.js';
import type { ModelBehaviour, StateModel } from './state-model.js';
import { envelopeOf } from '../saving/versions.js';
import { readChange } from './input.js';

/** A model class as users see it: with the type of their labels. */
export type Labelled<Fitted, Target extends Label, Options> = Omit<Fitted, keyof Model> &
  Omit<Model<Target, Options>, 'clone' | 'compact'> & {
    /** A copy that later updates of either leave alone. It costs almost nothing. */
    clone(): Labelled<Fitted, Target, Options>;
    /** A copy with only what prediction needs. */
    compact(): Labelled<Fitted, Target, Options>;
  };

/**
 * What `defineRowLearner` gives: a learner whose options are checked by the compiler, and whose models keep the type of
 * their labels.
 */
export interface RowLearner<Options, Fitted, Labels extends Label = Label> extends Learner {
  /**
   * Learns a model from the rows `X`, which are copied and never scaled, and their labels `y`.
   *
   * @throws `INVALID_DATA` or `TOO_FEW_CLASSES` for the rows, and `INVALID_OPTION` or `UNKNOWN_OPTION` for the options.
   */
  fit<Target extends Labels>(
    X: RowsInput,
    y: ArrayLike<Target | null>,
    options?: Partial<Options> & FitExtras & LoadOptions,
  ): Labelled<Fitted, Target extends number ? number : Target, Options>;
  /**
   * Opens a saved model, from its JSON text or the parsed object.
   *
   * @throws `INVALID_FILE`, `WRONG_LEARNER` or `NEWER_VERSION`.
   */
  load<Target extends Labels = Labels>(saved: unknown, options?: LoadOptions): Labelled<Fitted, Target, Options>;
}

/** Turns a method into a learner, with all checks of input, row ids, saving and compact models, and with `paths` its paths. */
export function defineRowLearner<
  Options extends object,
  Parameters,
  Memory,
  Fitted extends StateModel<Options, RowState<Options, Parameters, Memory>>,
  Labels extends Label = Label,
>(
  method: RowMethod<Options, Parameters, Memory>,
  ModelClass: new (
    behaviour: ModelBehaviour<Options, RowState<Options, Parameters, Memory>>,
    state: RowState<Options, Parameters, Memory>,
  ) => Fitted,
  paths?: PathMethod<Options, Parameters, Memory, Fitted>,
): RowLearner<Options, Fitted, Labels>;
// The labels' type exists only for callers, so the body is checked against the plain contract.
export function defineRowLearner<
  Options extends object,
  Parameters,
  Memory,
  Fitted extends StateModel<Options, RowState<Options, Parameters, Memory>>,
>(
  method: RowMethod<Options, Parameters, Memory>,
  ModelClass: new (
    behaviour: ModelBehaviour<Options, RowState<Options, Parameters, Memory>>,
    state: RowState<Options, Parameters, Memory>,
  ) => Fitted,
  paths?: PathMethod<Options, Parameters, Memory, Fitted>,
): Learner {
  type State = RowState<Options, Parameters, Memory>;
  const { id, traits, options: specs } = method;

  const update: ModelBehaviour<Options, State>['update'] = (state, change) => {
    const before = solvedProblem(state, 'be updated');
    const { options, ...rows } = readChange(method, before, change as Update);
    const firstNew = changedOptions(state.options, options).length > 0 ? 0 : rows.set.ids.length - rows.addedIds.length;
    const after = { ...rows, ...poseProblem(method, rows.set, options, state.kernels, firstNew) };
    const controls = readControls(change);
    checkpoint(controls, { fraction: 0, steps: 0 });
    const solution = solving(
      () => method.update(before, after, controls) ?? { ...method.fit(after, controls), steps: 0, refitted: true },
    );
    const { steps, refitted = false } = solution;
    return { state: rowState(after, solution), ids: rows.addedIds, steps, refitted };
  };

  const behaviour: ModelBehaviour<Options, State> = {
    id,
    takesGaps: traits.takesGaps,
    update,
    scores: (state, rows, extras) => method.scores(state, rows, extras),
    predict: method.predict,
    compact: ({ training: _training, ...state }) => ({ ...state, ids: [] }),
    save: (state) => ({
      ...envelopeOf(method, 'pathwise-model'),
      ...saveHeader(state),
      parameters: method.saveParameters(state.parameters),
      ...(state.training && {
        training: saveTrainingSet(state.training.set),
        memory: method.saveMemory(state.training.memory, solvedProblem(state, 'save its rows')),
      }),
    }),
  };

  const modelOf = (problem: Problem<Options>, solution: Solution<Parameters, Memory>): Fitted =>
    new ModelClass(behaviour, rowState(problem, solution));

  const fit = (X: RowsInput, y: unknown, given: FitExtras & LoadOptions = {}): Fitted => {
    const problem = readProblem(method, X, y, given);
    checkpoint(given, { fraction: 0, steps: 0 });
    return modelOf(
      problem,
      solving(() => method.fit(problem, readControls(given))),
    );
  };

  const load = (saved: unknown, functions?: LoadOptions): Fitted =>
    openWithHeader(method, 'pathwise-model', saved, functions, (file, header) => {
      const parameters = method.loadParameters(file.parameters, header);
      if (file.training === undefined) return new ModelClass(behaviour, { ...header, ids: [], parameters });
      const problem = loadProblem(method, file, header);
      return modelOf(problem, { parameters, memory: method.loadMemory(file.memory, problem, parameters) });
    });

  const tunables = (X: RowsInput, y: unknown, given: Record<string, unknown> = {}): Tunable[] => {
    const all = specs as OptionSpecs;
    // A learner that marks nothing is tuned along its first path.
    if (!Object.values(all).some(({ tuning }) => tuning))
      return traits.paths.slice(0, 1).flatMap((name) => (given[name] === undefined ? [{ name }] : []));
    return tunablesOf(all, readProblem(method, X, y, given), given, traits.task === 'regression');
  };

  const traitsFor = (options: object): LearnerTraits => ({ ...traits, ...method.changedTraits?.(options) });
  return {
    id,
    traits,
    traitsFor,
    options: specs as OptionSpecs,
    fit,
    load,
    tunables,
    ...(paths && pathMembers(method, paths, modelOf)),
  };
}
