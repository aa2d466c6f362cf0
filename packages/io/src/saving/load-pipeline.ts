import { type Learner, type LoadOptions, type Model, type SavedFile, PathwiseError, traitsOf } from '@pathwise/core';
import { checkSaved, openSaved, parseSaved, quote, readEnvelope } from '@pathwise/core/authoring';
import { openPipeline, PIPELINE_FORMAT, type PipelineParts, TAGS_FORMAT } from '@pathwise/predict/internal';
import * as v from 'valibot';
import { Derivation } from '../pipelines/derivation.js';
import { Pipeline, pipelineOf } from '../pipelines/pipeline.js';
import { loadSettings, type Plan } from '../pipelines/settings.js';
import { loadRows } from '../rows/saved-rows.js';
import type { TagPipeline } from '../tags/tag-pipeline.js';
import { readTags } from './load-tags.js';
import { rebuildTable } from './released-pipelines.js';

type Parts = Omit<PipelineParts<Model>, 'task'>;

function readTable(file: SavedFile, { schema = {}, model }: Parts): ReturnType<typeof rebuildTable> {
  if (file.rows === undefined) return undefined;
  const [settings, rows] = [loadSettings(file.settings), loadRows(file.rows, schema)];
  const ids = parseSaved(v.optional(v.array(v.pipe(v.number(), v.safeInteger()))), file.ids);
  const size = rows.entries.length;
  checkSaved(size > 0 && model.ids.length <= size && (ids?.length ?? size) === size, "its rows are not its model's");
  return { settings, rows, ids };
}

const find = (learners: Learner | readonly Learner[], id: unknown): Learner | undefined =>
  [learners].flat().find((candidate) => candidate?.id === id);

function learnerIn(learners: Learner | readonly Learner[], id: unknown): Learner {
  const learner = find(learners, id);
  if (learner) return learner;
  throw new PathwiseError(
    'WRONG_LEARNER',
    `The file was saved by the learner ${quote(id)}. Load it with that learner.`,
  );
}

const planOf =
  (learners: Learner | readonly Learner[], { kernels }: LoadOptions) =>
  (id: unknown, settings: Plan['settings'], { takesGaps: _, ...schema }: Plan['template']): Plan => {
    const learner = learnerIn(learners, id);
    const { takesGaps } = traitsOf(learner, { ...settings.options, ...settings.chosen });
    const searcher = settings.chosenBy && find(learners, settings.chosenBy.learner);
    return { learner, searcher, kernels, settings, template: { ...schema, ...(takesGaps && { takesGaps }) } };
  };

/**
 * `loadPipeline` for a file whose label is a list of tags. That function opens one too, but cannot say so in its type.
 * @throws What `loadPipeline` throws.
 */
export function loadTags(
  saved: unknown,
  learners: Learner | readonly Learner[],
  options: LoadOptions = {},
): TagPipeline {
  return readTags(readEnvelope(saved), (own) => loadPipeline(own, learners, options), planOf(learners, options));
}

/**
 * Loads what the command line or `Pipeline.toJSON` saved, or a bare model, from an object or its JSON text. The file
 * only picks among the learners given: it never causes code to be loaded.
 * @throws `WRONG_LEARNER` if its learner is not among them, `NEWER_VERSION` if a later release saved it, and
 * `INVALID_FILE` if it is damaged.
 * @example
 * loadPipeline(readFileSync('model.json', 'utf8'), [svm, svr]).predict([{ area: 75, town: 'Bern' }]);
 */
export function loadPipeline<Used extends Learner = Learner>(
  saved: unknown,
  learners: Used | readonly Used[],
  options: LoadOptions = {},
): Pipeline<ReturnType<Used['load']>> {
  const file = readEnvelope(saved);
  if (file.format === TAGS_FORMAT) return loadTags(file, learners, options) as never;
  const learner = learnerIn(learners, file.learner);
  const parts = openPipeline(
    file,
    options,
    (inner, functions) => learner.load(inner, functions) as ReturnType<Used['load']>,
  );
  const { model, schema = {}, scaler, logScale, calibration, keepsLabels: isReleased } = parts;
  const expected = { format: PIPELINE_FORMAT, learner: learner.id, version: file.version } as const;
  const table =
    file.format === PIPELINE_FORMAT &&
    openSaved(file, expected, () => (file.version < 3 ? rebuildTable(learner, file, parts) : readTable(file, parts)));
  if (!table) return new Pipeline({ ...parts, task: traitsOf(learner, model.options).task });
  const plan = planOf(learners, options)(learner.id, table.settings, schema);
  return pipelineOf(
    Derivation.opened(plan, table.rows, {
      model,
      preparation: { schema, scaler, logScale },
      calibration,
      heldOut: parts.heldOut,
      profile: parts.profile,
      ids: table.ids,
      isReleased,
    }),
  );
}
