// Versions 1 and 2 kept no table, only the model's scaled features. The table is rebuilt from those as they are opened.
import { type Learner, type Model, type Row, type SavedFile, traitsOf } from '@pathwise/core';
import { loadTrainingSet, type TrainingSet } from '@pathwise/core/authoring';
import type { PipelineParts } from '@pathwise/predict/internal';
import { decodeRows, unscaled } from '../features/decode.js';
import { learnPreparation } from '../features/prepare.js';
import { kernelTypeOf } from '../pipelines/choices.js';
import type { Options, Settings } from '../pipelines/settings.js';
import { byColumn, entriesOf } from '../rows/entry.js';
import type { RowSet } from '../rows/row-set.js';
import { meanOf, squaresOf } from '../statistics.js';

const hasManyDigits = (value: number): boolean =>
  value !== Number(value.toPrecision(6)) && !Number.isInteger(Math.log2(value));

/** What those versions took for gamma unless it was given: 1 / (features · variance of all entries). */
function defaultGammaOf({ rows, width }: TrainingSet): number {
  const entries = rows.flatMap((row) => Array.from('indices' in row ? row.values : row));
  const mean = (meanOf(entries) * entries.length) / (rows.length * width);
  return 1 / (entries.reduce((sum, value) => sum + value ** 2, 0) / rows.length - width * mean ** 2);
}

/** The files do not say which options were given. One that is what `fit` would have taken from the rows is taken as open. */
function fittedOptions(options: Options, set: TrainingSet, isRegression: boolean): Options {
  const { gamma, ...kernel } = (options.kernel ?? {}) as { gamma?: unknown };
  if (options.kernel === undefined) return options;
  const { C, epsilon, ...rest } = options;
  const spread = 2 ** Math.round(Math.log2(Math.sqrt(squaresOf(set.labels.map(Number)) / set.labels.length)));
  const isFromLabel = isRegression && C === spread && (epsilon === undefined || epsilon === spread / 8);
  const own = isFromLabel ? rest : options;
  if (typeof gamma !== 'number') return own;
  if (Math.abs(gamma / defaultGammaOf(set) - 1) < 1e-9) return { ...own, kernel };
  // After an update the default is no longer recognized, but its digits would still tell of the first rows.
  return hasManyDigits(gamma) ? { ...own, kernel: { ...kernel, gamma: Number(gamma.toPrecision(2)) } } : own;
}

function settingsOf(
  learner: Learner,
  { model, scaler, calibration }: Omit<PipelineParts<Model>, 'task'>,
  set: TrainingSet,
  isRegression: boolean,
  wasScaled: boolean,
): Settings {
  const options = model.options as Options;
  const scale = scaler || wasScaled ? undefined : false;
  if (!calibration) return { options: fittedOptions(options, set, isRegression), scale };
  const isTuned = ([name]: [string, unknown]): boolean =>
    Boolean(learner.options[name]?.tuning) || (name === learner.traits.paths[0] && name !== 'tau');
  const { gamma: _gamma, ...kernel } = (options.kernel ?? {}) as Options;
  const given = Object.entries(options).filter((entry) => !isTuned(entry));
  return {
    options: { ...Object.fromEntries(given), ...(options.kernel !== undefined && { kernel }) },
    chosen: Object.fromEntries(Object.entries(options).filter(isTuned)),
    scale,
    scoring: { folds: 5, seed: 0 },
  };
}

/** Undefined if the model kept no rows, or they are those of a kernel matrix. The rows are numbered by their old ids. */
export function rebuildTable(
  learner: Learner,
  file: SavedFile,
  parts: Omit<PipelineParts<Model>, 'task'>,
): { settings: Settings; rows: RowSet; ids?: number[] } | undefined {
  const { model, schema = {}, scaler } = parts;
  const { training } = file.model as { training?: unknown };
  if (training === undefined || kernelTypeOf(learner, model.options as Options) === 'precomputed') return undefined;
  const traits = traitsOf(learner, model.options);
  const set = loadTrainingSet(training, traits);
  const features = set.rows.map((row): Row => (scaler ? unscaled(row, scaler) : row));
  const keys = set.ids.map(String);
  const values = schema.columns && decodeRows(schema, features, keys, true);
  const isWeighted = set.weights.some((weight) => weight !== 1);
  const extras = Object.entries(set.columns ?? {});
  const entries = entriesOf({
    values: byColumn(values ?? []),
    features: values ? undefined : features,
    label: traits.task === 'novelty' ? keys.map(() => null) : set.labels,
    weight: isWeighted ? set.weights : undefined,
    extras:
      set.columns && keys.map((_, row) => Object.fromEntries(extras.map(([name, column]) => [name, column[row]]))),
  });
  // With no scaler, either none was wanted or there was no measurement to scale.
  const { recipe } = file.schema as Options;
  const wasScaled = !scaler && recipe === 'auto' && !learnPreparation(schema, entries, 'standardize').scaler;
  return {
    settings: settingsOf(learner, parts, set, traits.task === 'regression', wasScaled),
    rows: { entries, keys: set.ids, nextNumber: set.nextId },
    ids: [...set.ids],
  };
}
