import type { FitExtras, Learner, LearnerTraits, LoadOptions, Model, Update } from './contract.js';
import { hasClasses } from './contract-tools.js';
import { PathwiseError } from './errors.js';
import { findClasses, type Label } from './labels.js';
import { type OptionSpecs, readOptions } from './options.js';
import { checkpoint, readControls, type RunControls } from './progress.js';
import type { Rows, RowsInput } from './rows.js';
import { checkSaved, openSaved } from './saved-file.js';
import { loadHeader, type ModelHeader, saveHeader } from './saved-state.js';
import type { ModelBehaviour, ModelState, StateModel } from './state-model.js';
import {
  changeTrainingSet,
  checkUpdate,
  createTrainingSet,
  loadTrainingSet,
  saveTrainingSet,
  type TrainingSet,
  type TrainingSetChange,
} from './training-set.js';

/** What is to be learned: checked rows, their sorted classes, and complete options. */
export interface Problem<Options> extends ModelHeader<Options>, LoadOptions {
  readonly set: TrainingSet;
}

/** Neither part may be changed once it has been returned. */
export interface Solution<Parameters, Memory> {
  /** What prediction needs. */
  readonly parameters: Parameters;
  /** What only updates need, besides the rows. */
  readonly memory: Memory;
}

export interface RowState<Options, Parameters, Memory> extends ModelState<Options>, LoadOptions {
  readonly parameters: Parameters;
  /** Missing from a compact model. */
  readonly training?: { readonly set: TrainingSet; readonly memory: Memory };
}

/** The mathematics of a learner that keeps its rows. The `load` functions complain through `checkSaved`. */
export interface RowMethod<Options, Parameters, Memory> {
  readonly id: string;
  readonly traits: LearnerTraits;
  readonly options: OptionSpecs<Options>;
  /** Fills in options whose default depends on the rows, or refuses a combination. Runs before each fit and update. */
  resolveOptions?(options: Options, set: TrainingSet, functions: LoadOptions): Options;
  fit(problem: Problem<Options>, controls: RunControls): Solution<Parameters, Memory>;
  /** Rows, classes, width and options may all have changed. Returning nothing asks for a fresh `fit`. */
  update(
    before: Problem<Options> & Solution<Parameters, Memory>,
    after: Problem<Options> & TrainingSetChange,
    controls: RunControls,
  ): (Solution<Parameters, Memory> & { readonly steps: number; readonly refitted?: boolean }) | undefined;
  scores: ModelBehaviour<Options, ModelHeader<Options> & LoadOptions & { readonly parameters: Parameters }>['scores'];
  predict?: ModelBehaviour<Options, ModelHeader<Options>>['predict'];
  saveParameters(parameters: Parameters): unknown;
  loadParameters(saved: unknown, header: ModelHeader<Options> & LoadOptions): Parameters;
  saveMemory(memory: Memory, problem: Problem<Options>): unknown;
  loadMemory(saved: unknown, problem: Problem<Options>, parameters: Parameters): Memory;
}

/** A model class as users see it: with the type of their labels. */
export type Labelled<Fitted, Target extends Label, Options> = Omit<Fitted, keyof Model> &
  Omit<Model<Target, Options>, 'clone' | 'compact'> & {
    clone(): Labelled<Fitted, Target, Options>;
    compact(): Labelled<Fitted, Target, Options>;
  };

export interface RowLearner<Options, Fitted, Labels extends Label = Label> extends Learner {
  fit<Target extends Labels>(
    X: RowsInput,
    y: ArrayLike<Target | null>,
    options?: Partial<Options> & FitExtras & LoadOptions,
  ): Labelled<Fitted, Target extends number ? number : Target, Options>;
  load<Target extends Labels = Labels>(saved: unknown, options?: LoadOptions): Labelled<Fitted, Target, Options>;
}

/** The state of a solved problem. */
export function rowState<Options, Parameters, Memory>(
  { options, classes, shape, set, kernels }: Problem<Options>,
  { parameters, memory }: Solution<Parameters, Memory>,
): RowState<Options, Parameters, Memory> {
  return { options, classes, shape, kernels, ids: set.ids, parameters, training: { set, memory } };
}

/** The problem and solution of a state. Throws for a compact model; `action` completes "A compact model cannot …". */
export function solvedProblem<Options, Parameters, Memory>(
  { options, classes, shape, kernels, parameters, training }: RowState<Options, Parameters, Memory>,
  action: string,
): Problem<Options> & Solution<Parameters, Memory> {
  if (training) return { options, classes, shape, kernels, parameters, ...training };
  throw new PathwiseError('UNSUPPORTED', `A compact model cannot ${action}: it has no rows. Use the full model.`);
}

/** Turns a method into a learner, with all checks of input, row ids, saving and compact models. */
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
): RowLearner<Options, Fitted, Labels> {
  type State = RowState<Options, Parameters, Memory>;
  const { id, traits, options: specs } = method;

  const pose = (set: TrainingSet, options: Options, { kernels }: LoadOptions): Problem<Options> => ({
    set,
    kernels,
    options: Object.freeze(method.resolveOptions?.(options, set, { kernels }) ?? options),
    classes: hasClasses(traits) ? findClasses(set.labels, set.weights, traits.multiclass) : [],
    shape: { width: set.width, isSparse: set.isSparse },
  });

  const update: ModelBehaviour<Options, State>['update'] = (state, change) => {
    checkUpdate(change as Update);
    const before = solvedProblem(state, 'be updated');
    if (change.add?.weights !== undefined && !traits.weights) {
      throw new PathwiseError('UNSUPPORTED', `${id} takes no row weights. Leave them out, or repeat the rows.`);
    }
    const given = Object.entries(change.set ?? {}).filter(([, value]) => value !== undefined);
    const options = change.set
      ? readOptions(id, specs, { ...state.options, ...Object.fromEntries(given) })
      : state.options;
    const rows = changeTrainingSet(before.set, change as Update, traits);
    const after = { ...rows, ...pose(rows.set, options, state) };
    const controls = readControls(change);
    checkpoint(controls, { fraction: 0, steps: 0 });
    const solution = method.update(before, after, controls) ?? {
      ...method.fit(after, controls),
      steps: 0,
      refitted: true,
    };
    const { steps, refitted = false } = solution;
    return { state: rowState(after, solution), ids: rows.addedIds, steps, refitted };
  };

  const behaviour: ModelBehaviour<Options, State> = {
    id,
    update,
    scores: (state, rows: Rows) => method.scores(state, rows),
    predict: method.predict,
    compact: ({ training: _training, ...state }) => ({ ...state, ids: [] }),
    save: (state) => ({
      ...saveHeader(state),
      parameters: method.saveParameters(state.parameters),
      ...(state.training && {
        set: saveTrainingSet(state.training.set),
        memory: method.saveMemory(state.training.memory, solvedProblem(state, 'save its rows')),
      }),
    }),
  };

  const fit = (X: RowsInput, y: unknown, given: FitExtras & LoadOptions = {}): Fitted => {
    const extras = [...(traits.weights ? ['weights'] : []), ...('kernel' in specs ? ['kernels'] : [])];
    const options = readOptions(id, specs, given, ['onProgress', 'signal', ...extras]);
    const controls = readControls(given);
    const problem = pose(createTrainingSet(X, y, given.weights, traits), options, given);
    checkpoint(controls, { fraction: 0, steps: 0 });
    return new ModelClass(behaviour, rowState(problem, method.fit(problem, controls)));
  };

  const load = (saved: unknown, functions?: LoadOptions): Fitted =>
    openSaved(saved, { format: 'pathwise-model', learner: id, version: 1 }, (file) => {
      const header = { ...loadHeader(file, method), kernels: functions?.kernels };
      const parameters = method.loadParameters(file.parameters, header);
      if (file.set === undefined) return new ModelClass(behaviour, { ...header, ids: [], parameters });
      const problem = pose(loadTrainingSet(file.set, traits), header.options, header);
      checkSaved(
        JSON.stringify(saveHeader(problem)) === JSON.stringify(saveHeader(header)),
        'its rows do not agree with its classes, width or options',
      );
      const memory = method.loadMemory(file.memory, problem, parameters);
      return new ModelClass(behaviour, rowState(problem, { parameters, memory }));
    });

  return { id, traits, options: specs, fit, load } as unknown as RowLearner<Options, Fitted, Labels>;
}

/** The names of the options whose values differ. */
export function changedOptions<Options extends object>(before: Options, after: Options): (keyof Options)[] {
  if (before === after) return [];
  const names = Object.keys({ ...before, ...after }) as (keyof Options)[];
  return names.filter((name) => JSON.stringify(before[name]) !== JSON.stringify(after[name]));
}
