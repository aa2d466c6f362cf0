import {
  type Certificate,
  isSparseRow,
  type Label,
  type Model,
  PathwiseError,
  type Row,
  type RowsInput,
  type SavedFile,
  type Update,
  type UpdateResult,
} from '@pathwise/core';
import {
  classesOf,
  type Expansion,
  predictions,
  scoresByClass,
  scoresByPair,
  singleScores,
} from '@pathwise/predict/internal';
import type { AnyOptions } from '../problem/options.js';
import { type Machine, pickMachine, type Solution, supportOf } from '../solving/machine.js';
import { certify } from './certificate.js';
import { featureWeightsOf } from './expansion.js';
import { extended } from './extension.js';
import { type Predictor, predictorOf } from './predictor.js';
import { rowSetsOf } from './row-sets.js';
import { saveSolution } from './saved-model.js';
import { savePredictor } from './saved-predictor.js';
import { updateSolution } from './update.js';

export interface KernelModel<Target extends Label = Label, Options = object> extends Model<Target, Options> {
  /** For a linear kernel, w; with several scores, one for each. Otherwise undefined. */
  readonly coefficients: number[] | number[][] | undefined;
  /** With several scores, one for each. */
  readonly intercept: number | number[];
  /** The ids of the rows that have some α. */
  readonly supportIds: number[];
  /** A column for each pair of classes, (0, 1), (0, 2), …, (1, 2), …, which is positive for its second. */
  pairScores(rows: RowsInput): number[][];
  /** The named set of each row in `ids`, or null if it takes no part. One-vs-one models take the pair's index. */
  rowSets(machine?: number): (string | null)[];
  /** The multipliers of the description's constraints. */
  multipliers(machine?: number): number[];
  /** A copy of the kernel expansion behind the scores. */
  expansion(): Expansion;
  certificate(): Certificate;
  clone(): this;
  compact(): this;
}

/** Makes the members that a learner adds to its models. */
export type ModelExtension = (model: KernelModel) => object;

type Contents =
  { readonly solution: Solution; predictor?: Predictor } | { readonly solution?: undefined; predictor: Predictor };
export class FittedModel implements KernelModel {
  #contents: Contents;
  #isUpdating = false;
  readonly #extension: ModelExtension | undefined;

  constructor(contents: Contents, extension?: ModelExtension) {
    this.#contents = contents;
    this.#extension = extension;
    extended<KernelModel>(this, extension);
  }

  get learner(): string {
    return this.#contents.solution?.problem.description.id ?? this.#predictor.learner.id;
  }

  get options(): AnyOptions {
    return this.#contents.solution?.problem.options ?? this.#predictor.options;
  }

  get classes(): readonly Label[] {
    if (this.#contents.solution) return [...this.#contents.solution.problem.classes];
    return classesOf(this.#predictor);
  }

  get ids(): readonly number[] {
    return (this.#contents.solution?.problem.set ?? this.#predictor).ids.slice();
  }

  get featureCount(): number {
    return (this.#contents.solution?.problem.set ?? this.#predictor.expansion).width;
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
    const { machines, problem } = this.#solutionFor('supportIds');
    const positions = new Set(machines.flatMap((machine) => supportOf(machine).points.map(({ position }) => position)));
    return problem.set.ids.filter((_, position) => positions.has(position));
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
    const { vectors, ...rest } = this.#predictor.expansion;
    const copy = (row: Row): Row =>
      isSparseRow(row) ? { indices: row.indices.slice(), values: row.values.slice() } : row.slice();
    return { ...JSON.parse(JSON.stringify(rest)), vectors: vectors.map(copy) };
  }

  certificate(): Certificate {
    return certify(this.#solutionFor('certificate'));
  }

  update(change: Update): UpdateResult {
    const previous = this.#solutionFor('update');
    if (this.#isUpdating)
      throw new PathwiseError('UNSUPPORTED', 'This model is already being updated. Wait until that update returns.');
    this.#isUpdating = true;
    try {
      const { solution, result } = updateSolution(previous, change);
      this.#contents = { solution };
      return result;
    } finally {
      this.#isUpdating = false;
    }
  }

  clone(): this {
    return new FittedModel({ ...this.#contents }, this.#extension) as this;
  }

  compact(): this {
    return new FittedModel({ predictor: { ...this.#predictor, expansion: this.expansion() } }, this.#extension) as this;
  }

  toJSON(): SavedFile {
    return this.#contents.solution ? saveSolution(this.#contents.solution) : savePredictor(this.#predictor);
  }

  get #predictor(): Predictor {
    return (this.#contents.predictor ??= predictorOf(this.#solutionFor('predict')));
  }

  #solutionFor(member: string): Solution {
    if (this.#contents.solution) return this.#contents.solution;
    throw new PathwiseError(
      'UNSUPPORTED',
      `A compact model keeps only what prediction needs, and has no ${member}. Use the full model.`,
    );
  }

  #machineFor(member: string, index: number): Machine {
    return pickMachine(this.#solutionFor(member).machines, index);
  }
}
