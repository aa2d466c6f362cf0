import type { Certificate, Label, Model, RowsInput } from '@pathwise/core';
import { type BaseBehaviour, BaseModel } from '@pathwise/core/authoring';
import type { Method } from '@pathwise/engine';
import {
  type Expansion,
  type ResolvedKernel,
  predictions,
  scoresByClass,
  scoresByPair,
  singleScores,
} from '@pathwise/predict/internal';
import type { AnyOptions } from '../problem/options.js';
import { type Machine, pickMachine, type Solution, supportOf } from '../solving/machine.js';
import { certify } from './certificate.js';
import { copyExpansion, featureWeightsOf } from './expansion.js';
import { extended } from './extension.js';
import type { Predictor } from './predictor.js';
import { rowSetsOf } from './row-sets.js';
import { saveSolution } from './saving/saved-model.js';
import { savePredictor } from './saving/saved-predictor.js';
import { compactState, fullState, type KernelState, trainingFor } from './state.js';
import { updateState } from './update.js';

/** A fitted kernel learner. An update gives the model of a refit. */
export interface KernelModel<Target extends Label = Label, Options = object> extends Model<Target, Options> {
  /** With every default filled in, the kernel's parameters too. */
  readonly options: Readonly<Options> & { readonly kernel: ResolvedKernel };
  /** For a linear kernel, w; with several scores, one for each. Otherwise undefined. */
  readonly coefficients: number[] | number[][] | undefined;
  /** With several scores, one for each. */
  readonly intercept: number | number[];
  /** The ids of the rows that have some α. */
  readonly supportIds: number[];
  /** The methods that ran in the latest fit or update, in the order of first use. A loaded or compact model has none. */
  readonly diagnostics: { readonly methods: Method[] };
  /** A column for each pair of classes, (0, 1), (0, 2), …, (1, 2), …, which is positive for its second. */
  pairScores(rows: RowsInput): number[][];
  /** The named set of each row in `ids`, or null if it takes no part. One-vs-one models take the pair's index. */
  rowSets(machine?: number): (string | null)[];
  /** The multipliers of the description's constraints. */
  multipliers(machine?: number): number[];
  /** A copy of the kernel expansion behind the scores. */
  expansion(): Expansion;
  /** The objective and its duality gap, computed afresh from the rows. A compact model throws `UNSUPPORTED`. */
  certificate(): Certificate;
  /** A copy that later updates of either leave alone. It costs almost nothing. */
  clone(): this;
  compact(): this;
}

/** Makes the members that a learner adds to its models. */
export type ModelExtension = (model: KernelModel) => object;

type Contents = { readonly solution: Solution } | { readonly predictor: Predictor };

interface KernelBehaviour extends BaseBehaviour<AnyOptions, KernelState> {
  readonly extension: ModelExtension | undefined;
}

const BEHAVIOUR: Omit<BaseBehaviour<AnyOptions, KernelState>, 'id'> = {
  update: updateState,
  compact(state) {
    const predictor = state.predictor();
    return compactState({ ...predictor, expansion: copyExpansion(predictor.expansion) });
  },
  save: ({ training, predictor }) => (training ? saveSolution(training.solution()) : savePredictor(predictor())),
};

/** A full model of a solution, or a compact one of a predictor. */
export function modelOf(contents: Contents, extension?: ModelExtension): KernelModel {
  const [{ id }, state] =
    'solution' in contents
      ? [contents.solution.problem.description, fullState(contents.solution)]
      : [contents.predictor.learner, compactState(contents.predictor)];
  return new FittedModel({ ...BEHAVIOUR, id, extension }, state);
}

/** It reads `super.state`, since a learner may add a member of any name. */
class FittedModel extends BaseModel<AnyOptions, KernelState, KernelBehaviour> implements KernelModel {
  constructor(behaviour: KernelBehaviour, state: KernelState) {
    super(behaviour, state);
    extended<KernelModel>(this, behaviour.extension);
  }

  get coefficients(): number[] | number[][] | undefined {
    const { expansion } = this.#predictor;
    if (expansion.kernel.type !== 'linear') return undefined;
    const all = expansion.scores.map((score) => featureWeightsOf(expansion, score, expansion.width));
    return all.length === 1 ? all[0] : all;
  }

  get intercept(): number | number[] {
    const all = this.#predictor.expansion.scores.map(({ intercept }) => intercept);
    return all.length === 1 ? all[0] : all;
  }

  get supportIds(): number[] {
    const { machines, problem } = trainingFor(super.state, 'supportIds').solution();
    const isSupport = new Uint8Array(problem.set.ids.length);
    for (const machine of machines) for (const { position } of supportOf(machine).points) isSupport[position] = 1;
    return problem.set.ids.filter((_, position) => isSupport[position]);
  }

  get diagnostics(): { methods: Method[] } {
    const machines = super.state.training?.solution().machines ?? [];
    return { methods: [...new Set(machines.flatMap(({ methods = [] }) => methods))] };
  }

  predict(rows: RowsInput): Label[] {
    return predictions(this.#predictor, rows);
  }

  decisionFunction(rows: RowsInput): number[] {
    return singleScores(this.#predictor, rows);
  }

  classScores(rows: RowsInput): number[][] {
    return scoresByClass(this.#predictor, rows);
  }

  pairScores(rows: RowsInput): number[][] {
    return scoresByPair(this.#predictor, rows);
  }

  rowSets(machine = 0): (string | null)[] {
    const { dual, sets } = this.#machineFor('rowSets', machine);
    return rowSetsOf(dual, sets);
  }

  multipliers(machine = 0): number[] {
    return [...this.#machineFor('multipliers', machine).multipliers];
  }

  expansion(): Expansion {
    return copyExpansion(this.#predictor.expansion);
  }

  certificate(): Certificate {
    return certify(trainingFor(super.state, 'certificate').solution());
  }

  get #predictor(): Predictor {
    return super.state.predictor();
  }

  #machineFor(member: string, index: number): Machine {
    return pickMachine(trainingFor(super.state, member).solution().machines, index);
  }
}
