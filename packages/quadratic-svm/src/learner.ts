import {
  defineRowLearner,
  type FitExtras,
  type Label,
  type Labelled,
  type Learner,
  type LoadOptions,
  type PathExtras,
  type PathMethod,
  type RowsInput,
} from '@pathwise/core';
import type { Expansion } from '@pathwise/kernel-machine';
import { checkPathSize } from './machine.js';
import { checkProblem, method, type Slacks } from './method.js';
import { QuadraticSvmModel } from './model.js';
import type { QuadraticSvmOptions } from './options.js';
import { QuadraticSvmPath } from './path/path.js';
import { loadTraced } from './path/saved-path.js';
import { traceProblem } from './path/traced.js';

type Fitted<Target extends Label> = Labelled<
  QuadraticSvmModel,
  Target extends number ? number : Target,
  QuadraticSvmOptions
>;
type FitOptions = Partial<QuadraticSvmOptions> & FitExtras & LoadOptions;
type PathOptions = FitOptions & PathExtras<'C'>;

export interface QuadraticSvmLearner extends Learner {
  fit<Target extends Label>(X: RowsInput, y: ArrayLike<Target | null>, options?: FitOptions): Fitted<Target>;
  path<Target extends Label>(
    X: RowsInput,
    y: ArrayLike<Target | null>,
    options?: PathOptions,
  ): QuadraticSvmPath<Fitted<Target>>;
  load<Target extends Label = Label>(saved: unknown, options?: LoadOptions): Fitted<Target>;
  loadPath<Target extends Label = Label>(saved: unknown, options?: LoadOptions): QuadraticSvmPath<Fitted<Target>>;
}

const DEFAULT_RANGE = [1e-3, 1e3] as const;

const paths: PathMethod<QuadraticSvmOptions, Expansion, Slacks, QuadraticSvmModel> = {
  domain: [0, Infinity],
  trace(source, range = DEFAULT_RANGE, controls) {
    checkProblem(source.problem);
    checkPathSize(source.problem);
    return new QuadraticSvmPath(source, traceProblem(source.problem, range, controls));
  },
  load: (source, extent, file) => new QuadraticSvmPath(source, loadTraced(source.problem, extent, file)),
};

/** A kernel classifier with a squared-hinge or Huber loss, and its exact path over C (Karasuyama and Takeuchi 2011). */
export const quadraticSvm = defineRowLearner(method, QuadraticSvmModel, paths) as QuadraticSvmLearner;
