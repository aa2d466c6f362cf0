import { type LoadOptions, PathwiseError, option, type OptionSpec } from '@pathwise/core';
import {
  checkSaved,
  type RowMethod,
  type RowState,
  saveRowList,
  StateModel,
  type TrainingSet,
} from '@pathwise/core/authoring';
import {
  bindKernel,
  type Expansion,
  type Kernel,
  readExpansion,
  type ResolvedKernel,
} from '@pathwise/predict/internal';
import { resolveKernel } from '../kernels/kernel-option.js';
import { featureWeightsOf } from '../models/expansion.js';
import { copyOf } from '../models/saving/saved-problem.js';
import { scoreExpansion, settleKernel } from './kernel-tools.js';

interface WithKernel {
  readonly kernel: Kernel;
}

/** `settleKernel` for the options of a `RowMethod`, whose rows keep their width as others come and go. */
export function withSettledKernel<Options extends WithKernel>(
  options: Options,
  set: TrainingSet,
  functions: LoadOptions,
  firstNew: number,
): Options & { readonly kernel: ResolvedKernel } {
  if ((typeof options.kernel === 'string' ? options.kernel : options.kernel.type) === 'precomputed') {
    throw new PathwiseError(
      'UNSUPPORTED',
      'This learner takes no precomputed kernel. Give the rows, and a custom kernel.',
    );
  }
  return { ...options, kernel: settleKernel(options.kernel, set, functions, firstNew) };
}

/** The kernel of a saved file's options, checked to be complete and to have its function. */
export function savedKernel({ kernel }: WithKernel, { kernels }: LoadOptions): ResolvedKernel {
  const resolved = resolveKernel(kernel);
  checkSaved(
    JSON.stringify(resolved) === JSON.stringify(kernel) && resolved.type !== 'precomputed',
    'its kernel is not that of a fitted model',
  );
  return bindKernel(resolved, kernels).spec;
}

/** The part of an expansion that a model's header does not already say, as JSON. */
export function saveScores({ vectors, positions, scores }: Expansion): object {
  return { vectors: saveRowList(vectors), ...copyOf({ positions, scores }) };
}

/** The parts of a `RowMethod` whose parameters are an expansion with one score. */
export function expansionMethod<Options extends WithKernel>(): Pick<
  RowMethod<Options, Expansion, unknown>,
  'resolveOptions' | 'scores' | 'saveParameters' | 'loadParameters'
> {
  return {
    resolveOptions: withSettledKernel,
    scores: (state, { rows }) => Array.from(scoreExpansion(state.parameters, rows, state), (score) => [score]),
    saveParameters: saveScores,
    loadParameters: (saved, header) =>
      readExpansion(
        { ...(saved as object), ...header.shape, decision: 'value', labels: [] },
        savedKernel(header.options, header),
      ),
  };
}

/** The model of an `expansionMethod`. */
export class ExpansionModel<Options extends object, Memory> extends StateModel<
  Options,
  RowState<Options, Expansion, Memory>
> {
  /** The constant term of the score, or 0 if it has none. */
  get intercept(): number {
    return this.state.parameters.scores[0].intercept;
  }

  /** The weight of each feature, if the kernel is linear. */
  get coefficients(): number[] | undefined {
    const { parameters } = this.state;
    if (parameters.kernel.type !== 'linear') return undefined;
    return featureWeightsOf(parameters, parameters.scores[0], this.featureCount);
  }
}

/** The option `mode` of a learner whose problem is not convex. */
export const modeOption: OptionSpec = option.choice(['exact', 'local'], {
  help: 'Whether an update equals a refit, or descends from the present model to a local optimum, which is quicker',
  default: 'exact',
});
