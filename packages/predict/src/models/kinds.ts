// The kinds of compact model that open with no learner. Each is a value of its own, so that a bundle has only those it names.
import {
  type Label,
  type LoadOptions,
  PathwiseError,
  type Row,
  type RowExtras,
  type SavedFile,
  type Task,
} from '@pathwise/core';
import {
  loadHeader,
  type ModelBehaviour,
  type ModelHeader,
  type ModelState,
  openSaved,
  quote,
  readEnvelope,
  savedField,
  StateModel,
} from '@pathwise/core/authoring';
import { load, type Predicting, taskOf } from '../load.js';
import { mixtureScores, readMixture, savedMembers } from './blends.js';
import { logisticScores, meanOfFamily } from './linear.js';
import { loadOffsetPlanes, planeScores } from './offsets.js';
import { ensembleScores, readEnsemble } from './trees.js';

/** One kind of compact model, for `loadWith`. */
export interface Kind {
  /** The latest version of the files of each learner. Left out for kernel models, which any learner may save. */
  readonly versions?: Readonly<Record<string, number>>;
  /** `kinds` are for any models inside this one. */
  open(file: SavedFile, options: LoadOptions, kinds: readonly Kind[]): Predicting;
}

interface Scorer {
  readonly takesGaps?: boolean;
  readonly needsOffset?: boolean;
  scores(rows: readonly Row[], extras?: RowExtras): number[][];
  mean?(score: number): number;
}

type Options = Record<string, never>;

/** The model of a file with the usual header. It predicts by the code of the learners' own models. */
function openScorer(file: SavedFile, { versions }: Kind, read: (header: ModelHeader<Options>) => Scorer): Predicting {
  const { learner: id } = file;
  const version = (versions?.[id] ?? 1) + (file.layout === 3 ? 2 : 0);
  return openSaved(file, { format: 'pathwise-model', learner: id, version }, () => {
    const options = Object.fromEntries(Object.keys(file.options ?? {}).map((name) => [name, { accepts: () => true }]));
    const header = loadHeader<Options>(file, { id, options: options as never, traits: { task: taskOfHeader(file) } });
    const { takesGaps, needsOffset, scores, mean } = read(header);
    const behaviour = {
      takesGaps,
      id,
      scores: (_state, { rows }, extras) => scores(rows, extras),
      predict: mean && ((_state, [score]): Label => mean(score)),
    } as ModelBehaviour<Options, ModelState<Options>>;
    const model = new StateModel(behaviour, { ...header, ids: [] });
    return {
      learner: id,
      options: Object.freeze(header.options),
      classes: Object.freeze(header.classes),
      featureCount: header.shape.width,
      ...(needsOffset && { needsOffset }),
      predict: (rows, extras) => model.predict(rows, extras),
      decisionFunction: (rows, extras) => model.decisionFunction(rows, extras),
      classScores: (rows, extras) => model.classScores(rows, extras),
    };
  });
}

const taskOfHeader = ({ classes }: SavedFile): Task =>
  savedField(classes, 'length') ? 'classification' : 'regression';

/** The compact model of any learner that is a kernel expansion, as `load` of `@pathwise/predict` opens it. */
export const kernelModels: Kind = { open: (file, options) => load(file, options) };

/** Boosted trees. */
export const trees: Kind = {
  versions: { 'gbdt-classifier': 3, 'gbdt-regressor': 3 },
  open: (file) =>
    openScorer(file, trees, ({ options, classes, shape }) => {
      const ensemble = readEnsemble(file.parameters, options as never, classes.length, shape.width);
      return { takesGaps: true, scores: (rows) => ensembleScores(ensemble, rows) };
    }),
};

/** The models of `ridge`, `logistic`, `sparseGlm` and `groupLasso`. */
export const linearModels: Kind = {
  versions: { ridge: 1, logistic: 2, 'sparse-glm': 1, 'group-lasso': 1 },
  open: (file) =>
    openScorer(file, linearModels, ({ options, classes, shape }) => {
      const own = loadOffsetPlanes(file.parameters, classes.length, shape.width);
      return {
        needsOffset: own.needsOffset,
        scores: (rows, extras) =>
          file.learner === 'logistic' ? logisticScores(own.planes, rows) : planeScores(own, rows, extras),
        mean: classes.length > 0 ? undefined : (score) => meanOfFamily(options, score),
      };
    }),
};

/** What `train` makes of several models. The kinds of its members must be given too. */
export const blends: Kind = {
  versions: { blend: 1 },
  open(file, options, kinds) {
    const others = kinds.filter((kind) => kind !== blends);
    const models = savedMembers(file.parameters).map((member) => openKind(readEnvelope(member), options, others));
    return openScorer(file, blends, (header) => {
      const mixture = readMixture(file.parameters, models, header);
      return { takesGaps: true, scores: (rows) => mixtureScores(mixture, rows) };
    });
  },
};

const kindOf = ({ learner }: SavedFile, kinds: readonly Kind[]): Kind | undefined =>
  kinds.find(({ versions }) => versions && Object.hasOwn(versions, learner));

export function openKind(file: SavedFile, options: LoadOptions, kinds: readonly Kind[]): Predicting {
  const isKernel = savedField(file.options, 'kernel') !== undefined || !file.options;
  const kind = kindOf(file, kinds) ?? kinds.find(({ versions }) => isKernel && !versions);
  if (kind) return kind.open(file, options, kinds);
  throw new PathwiseError(
    'UNSUPPORTED',
    `A model of ${quote(file.learner)} is of no kind that is opened here. Give its kind to loadWith, or open it with its learner.`,
  );
}

/** Of a file that `openKind` has taken. */
export const taskOfKind = (file: SavedFile, kinds: readonly Kind[]): Task =>
  kindOf(file, kinds) ? taskOfHeader(file) : taskOf(file);
