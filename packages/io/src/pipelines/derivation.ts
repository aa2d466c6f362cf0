// A pipeline is determined by its settings and its present rows, and its history leaves no mark. This is all that is
// derived from the two. An earlier derivation only makes the next one cheaper.
import { type Label, type Model, type RunControls, traitsOf } from '@pathwise/core';
import { classIndices, quote } from '@pathwise/core/authoring';
import {
  type Calibration,
  type HeldOutScores,
  learnFamiliar,
  learnProfile,
  type PipelineParts,
  predictionOf,
  type Profile,
} from '@pathwise/predict/internal';
import type { Metric } from '@pathwise/select';
import { calibrateIntervals, calibrateProbabilities, type Stakes, stakesOf } from '@pathwise/select/internal';
import { decisionsOf, type HeldOutAnswers, scoreHeldOut } from '../answers/held-out-answers.js';
import { areMostlyWords, encodeEntries, type Preparation, prepareEntries } from '../features/prepare.js';
import { LIMITS } from '../limits.js';
import { invalidOption } from '../messages.js';
import { factsOf } from '../rows/columns.js';
import type { Entry } from '../rows/entry.js';
import type { RowSet } from '../rows/row-set.js';
import { fitAfresh, follow, type Follower, isApproximate } from './follower.js';
import { type HeldOut, holdOut, truthOf } from './held-out.js';
import type { Options, Plan, Scoring } from './settings.js';
import { examplesOf, stage, type Staged, statedOptions, suitedOptions } from './staging.js';

/** A derivation as a file holds it. The rows are in the order of its examples. */
export interface Stored {
  readonly model: Model;
  readonly preparation: Preparation;
  readonly calibration?: Calibration;
  readonly heldOut?: HeldOutScores;
  readonly profile?: Profile;
  /** The model's id for each row, unless they count from 0. */
  readonly ids?: readonly number[];
  /** Set if it was derived by the rules of version 1 or 2, so that nothing of it can be carried on. */
  readonly isReleased?: boolean;
}

export interface Calibrated {
  readonly calibration: Calibration;
  /** Undefined if the calibration was read from a file. */
  readonly heldOut?: HeldOut;
  /** For each held-out row of a classifier. */
  probabilities?(): number[][];
  readonly answers?: () => HeldOutAnswers;
}

/** A matrix of costs keeps to the classes that are left. */
function metricFor({ metric, classes: known }: Scoring, classes: readonly Label[]): Metric | undefined {
  if (typeof metric !== 'object' || metric.type !== 'cost' || !known) return metric;
  const positions = classes.map((label) => known.indexOf(label));
  if (positions.includes(-1))
    throw invalidOption(
      `The model decides by costs, and has none for the new class ${quote(classes[positions.indexOf(-1)])}. Tune it again, with costs for all classes.`,
    );
  return { type: 'cost', costs: positions.map((own) => positions.map((called) => metric.costs[own][called])) };
}

export class Derivation {
  #follower: Follower | undefined;
  #calibrated: Calibrated | undefined;
  #heldOutScores: HeldOutScores | undefined;
  #profile: Profile | undefined;
  /** The models of the latest folds, until this derivation has its own. */
  #earlierFolds: HeldOut['folds'] | undefined;

  private constructor(
    readonly plan: Plan,
    readonly rows: RowSet,
    readonly preparation: Preparation,
    /** For each example, its place among the rows. Left out if they are in the same order. */
    private readonly places?: readonly number[],
    private readonly stored?: Stored,
  ) {}

  /** Of rows that are staged and fitted already. */
  static fitted(
    plan: Plan,
    rows: RowSet,
    { preparation, places }: Pick<Staged, 'preparation' | 'places'>,
    follower: Follower,
  ): Derivation {
    const derivation = new Derivation(plan, rows, preparation, places);
    derivation.#follower = follower;
    // Costs that no longer suit the classes must refuse the change, and not the next prediction.
    derivation.#stakes();
    return derivation;
  }

  static opened(plan: Plan, rows: RowSet, stored: Stored): Derivation {
    const derivation = new Derivation(plan, rows, stored.preparation, undefined, stored);
    derivation.#calibrated = stored.calibration && { calibration: stored.calibration };
    return derivation;
  }

  get model(): Model {
    return (this.#follower ?? (this.stored as Stored)).model;
  }

  /** After loading, the rows are encoded only when they are needed. */
  get follower(): Follower {
    if (this.#follower) return this.#follower;
    const { plan, preparation } = this;
    const { model, ids } = this.stored as Stored;
    const { entries } = this.rows;
    const examples = examplesOf(plan, entries, prepareEntries(preparation, entries));
    const { options } = suitedOptions(plan, preparation, examples);
    return (this.#follower = {
      model,
      options,
      examples,
      ids: ids ?? [...entries.keys()],
      isFresh: !ids,
      steps: 0,
      refitted: false,
    });
  }

  /** The held-out scores wait until they are asked for, so a run of updates pays for them once. */
  get calibrated(): Calibrated | undefined {
    return this.#calibrated ?? this.calibrate({});
  }

  get parts(): PipelineParts<Model> {
    const { task } = traitsOf(this.plan.learner, statedOptions(this.plan));
    return { ...this.preparation, model: this.model, task, keepsLabels: this.stored?.isReleased };
  }

  /** Those of the calibration's held-out rows. */
  get heldOutScores(): HeldOutScores | undefined {
    const answers = this.calibrated?.answers;
    if (!answers) return this.stored?.heldOut;
    return (this.#heldOutScores ??= scoreHeldOut(answers(), this.model.classes, this.#stakes()));
  }

  get profile(): Profile | undefined {
    const { schema } = this.preparation;
    return (this.#profile ??= this.stored?.profile ?? learnProfile(schema, encodeEntries(schema, this.#profiled())));
  }

  calibrate(controls: RunControls): Calibrated | undefined {
    const { plan } = this;
    const { scoring } = plan.settings;
    if (!scoring) return undefined;
    const heldOut = holdOut(plan, scoring, this.follower, { ...controls, earlier: this.#earlierFolds });
    this.#earlierFolds = undefined;
    return (this.#calibrated = this.#calibrateOn(heldOut));
  }

  /** With every row held out, also the earliest of a series. The pipeline's own calibration stays as it is. */
  calibrateAll(controls: RunControls): Calibrated & Required<Pick<Calibrated, 'heldOut' | 'answers'>> {
    const { template, settings } = this.plan;
    const plan = { ...this.plan, template: { ...template, split: { ...template.split, time: undefined } } };
    const earlier = this.#calibrated?.heldOut?.folds ?? this.#earlierFolds;
    const scoring = settings.scoring && settings.scoring.folds > 1 ? settings.scoring : { folds: 5, seed: 0 };
    return this.#calibrateOn(holdOut(plan, scoring, this.follower, { ...controls, earlier, isWhole: true }));
  }

  /** The derivation of other rows or settings. This one stays as it is. */
  next(plan: Plan, rows: RowSet, controls: RunControls): Derivation {
    const before = this.stored?.isReleased ? undefined : this.follower;
    const staged = stage(plan, rows, before && { preparation: this.preparation, examples: before.examples });
    const next = Derivation.fitted(plan, rows, staged, follow(plan, before, staged.examples, staged.options, controls));
    next.#earlierFolds = this.#calibrated?.heldOut?.folds ?? this.#earlierFolds;
    return next;
  }

  /**
   * What is to be saved, with the rows in its order. An updated model has a trace of its history in its ids, in its last
   * digits and in which of two equal rows carries their weight. So it is first fitted afresh, unless the user asked for
   * approximate updates.
   */
  settle(): Stored & { readonly rows: RowSet } {
    const { plan, preparation, stored } = this;
    const calibration = this.calibrated?.calibration;
    if (stored) return { ...stored, rows: this.rows };
    const { examples, options, isFresh } = this.follower;
    if (!isFresh && !isApproximate(plan.learner, options)) this.#follower = fitAfresh(plan, examples, options, {});
    const { model, ids } = this.follower;
    const rows = {
      ...this.rows,
      entries: examples.entries,
      keys: this.places?.map((place) => this.rows.keys[place]) ?? this.rows.keys,
    };
    return { model, preparation, calibration, rows, ids: this.follower.isFresh ? undefined : ids };
  }

  /** Rounded quantiles need no more rows than a search takes. */
  #profiled(): Entry[] {
    const share = LIMITS.searchedRows / this.rows.entries.length;
    return this.rows.entries.filter((entry) => share >= 1 || entry.digest < share);
  }

  #calibrateOn(heldOut: HeldOut): ReturnType<Derivation['calibrateAll']> {
    const { model, examples } = this.follower;
    const { rows, scores } = heldOut;
    const truth = truthOf(heldOut, examples, model.classes);
    if (model.classes.length > 0) {
      const found = calibrateProbabilities(model.classes, truth, scores, this.#stakes() ?? {});
      const probabilities = found.probabilities();
      const targets = classIndices(
        examples.y.map((label, row) => (examples.entries[row].weight === 0 ? null : label)) as Label[],
        model.classes,
      );
      const familiar =
        rows.length > 0 &&
        learnFamiliar(
          examples.X,
          targets,
          rows,
          probabilities,
          areMostlyWords(this.preparation.schema, examples.entries),
        );
      const calibration = { ...found.calibration, ...(familiar && { familiar }) };
      const answers = (): HeldOutAnswers => ({
        labels: rows.map((row) => examples.y[row]),
        probabilities,
        predictions: decisionsOf(calibration, probabilities),
      });
      return { calibration, probabilities: () => probabilities, heldOut, answers };
    }
    const labels = factsOf(examples.entries, 'label');
    const values = Float64Array.from(scores, ([value]) => value);
    const intervals = calibrateIntervals(
      truth,
      values,
      rows.map((row) => examples.X[row]),
    );
    const isNonNegative = labels.every((label) => (label as number) >= 0);
    const answers = (): HeldOutAnswers => ({
      labels: rows.map((row) => labels[row]),
      predictions: Array.from(values, (value) => predictionOf(this.preparation.logScale, value)),
    });
    return { calibration: { ...intervals, ...(isNonNegative && { isNonNegative }) }, heldOut, answers };
  }

  #stakes(): Stakes | undefined {
    const { learner, settings } = this.plan;
    const { classes, options } = this.model;
    if (!settings.scoring || classes.length === 0) return undefined;
    const isChosen = ([name]: [string, unknown]): boolean => name === 'classWeights' && name in (settings.chosen ?? {});
    const asked = Object.fromEntries(Object.entries(options).filter((entry) => !isChosen(entry)));
    return stakesOf(learner, classes, {
      options: options as Options,
      asked,
      metric: metricFor(settings.scoring, classes),
    });
  }
}
