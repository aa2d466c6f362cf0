import {
  type Label,
  type LoadOptions,
  type Model,
  PathwiseError,
  type RowsInput,
  type SavedFile,
  type Task,
} from '@pathwise/core';
import {
  checkSaved,
  hasClasses,
  openSaved,
  quote,
  readEnvelope,
  readLoadOptions,
  savedField,
} from '@pathwise/core/authoring';
import { classesOf, predictions, scoresByClass, scoresByPair, singleScores } from './expansions/decisions.js';
import { readExpansion } from './expansions/read-expansion.js';
import { bindKernel, type ResolvedKernel, readSavedKernel } from './kernels/kernel.js';

/** The members of a model that predict. */
export type Predicting<Target extends Label = Label> = Pick<
  Model<Target>,
  'learner' | 'options' | 'classes' | 'featureCount' | 'predict' | 'decisionFunction' | 'classScores'
>;

/** A kernel model without its learner. Its scores are those of the model that was saved, to the last bit. */
export interface Predictor<Target extends Label = Label> extends Predicting<Target> {
  /** The options that it was fitted with. */
  readonly options: { readonly kernel: ResolvedKernel; readonly [name: string]: unknown };
  /** A column for each pair of classes, (0, 1), (0, 2), …, (1, 2), …, which is positive for its second. */
  pairScores(rows: RowsInput): number[][];
}

/** A learner with a solver of its own saves its classes and its shape beside the expansion. */
function expansionAmongParameters(file: SavedFile): object {
  const { classes, shape, parameters } = file as Partial<Record<string, object>>;
  const { scores, vectors, decision } = (parameters ?? {}) as Record<string, unknown>;
  const isReadable =
    Array.isArray(scores) && vectors && (scores.length === 1 || decision || file.learner === 'quadratic-svm');
  if (!isReadable) {
    throw new PathwiseError(
      'UNSUPPORTED',
      file.machines
        ? 'This is a full model, which needs its learner. Save model.compact(), or give --compact on the command line.'
        : `A model of ${quote(file.learner)} is not a kernel expansion. Open it with that learner's load.`,
    );
  }
  const count = Array.isArray(classes) ? classes.length : 0;
  return { decision: count > 2 ? 'votes' : count > 0 ? 'sign' : 'value', ...parameters, ...shape, labels: classes };
}

/** The task of a file that `load` takes. The first one-class files did not state theirs. */
export function taskOf(file: SavedFile): Task {
  if (file.task === 'novelty' || file.learner === 'one-class-svm') return 'novelty';
  const decision = savedField(file.expansion ?? expansionAmongParameters(file), 'decision');
  return decision === 'value' ? 'regression' : decision === 'thresholds' ? 'ordinal' : 'classification';
}

/**
 * Opens what `model.compact()` saved, from an object or its JSON text, for any learner whose model is a kernel expansion.
 * @throws `UNSUPPORTED` for a full model or one of another kind, `INVALID_FILE`, `NEWER_VERSION`, and `INVALID_KERNEL`
 * if a custom kernel's function is not in `options.kernels`.
 * @example
 * const model = load(await (await fetch('model.json')).text());
 * model.predict([[5.1, 3.5, 1.4, 0.2]]);
 */
export function load<Target extends Label = Label>(saved: unknown, options?: LoadOptions): Predictor<Target> {
  const kernels = readLoadOptions(options);
  const file = readEnvelope(saved);
  // Versions are each learner's own, and its migrations leave the expansion alone. The layout is common to all.
  const version = [1, 2, 3].includes(file.layout as number) ? file.version : 1;
  const expected = { format: 'pathwise-model', learner: file.learner, version } as const;
  openSaved(file, expected, () => checkSaved(Boolean(file.options), 'it has no options'));
  const unchecked = file.expansion ?? expansionAmongParameters(file);
  return openSaved(file, expected, () => {
    const kernel = readSavedKernel(savedField(file.options, 'kernel'));
    const expansion = readExpansion(unchecked, kernel);
    const decider = { expansion, kernel: bindKernel(kernel, kernels), hasClasses: hasClasses({ task: taskOf(file) }) };
    return {
      learner: file.learner,
      options: Object.freeze({ ...(file.options as object), kernel }),
      classes: Object.freeze(classesOf(decider) as Target[]),
      featureCount: expansion.width,
      predict: (rows) => predictions(decider, rows) as Target[],
      decisionFunction: (rows) => singleScores(decider, rows),
      classScores: (rows) => scoresByClass(decider, rows),
      pairScores: (rows) => scoresByPair(decider, rows),
    };
  });
}
