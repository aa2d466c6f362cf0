import type { SavedFile } from '@pathwise/core';
import { checkSaved, openSaved, savedField } from '@pathwise/core/authoring';
import { labelOfCell, openTags, TAGS_FORMAT } from '@pathwise/predict/internal';
import type { Pipeline } from '../pipelines/pipeline.js';
import { loadSettings, type Plan } from '../pipelines/settings.js';
import { loadRows } from '../rows/saved-rows.js';
import type { TagModels } from '../tags/tag-models.js';
import { TagPipeline } from '../tags/tag-pipeline.js';

/** `open` loads the pipeline of one tag, and `planOf` finds the learners that some settings name. */
export function readTags(
  file: SavedFile,
  open: (saved: SavedFile) => Pipeline,
  planOf: (learner: unknown, settings: Plan['settings'], template: Plan['template']) => Plan,
): TagPipeline {
  const { pipelines, format } = openTags(file, open);
  const { schema, model } = [...pipelines.values()].find((own) => own) as Pipeline;
  const models = openSaved(file, { format: TAGS_FORMAT, learner: file.learner, version: 1 }, (): TagModels => {
    const rows = file.rows === undefined ? undefined : loadRows(file.rows, schema);
    const isList = (label: unknown): boolean => label === null || label === labelOfCell(String(label), {});
    checkSaved(
      (rows?.entries ?? []).every((entry) => isList(entry.label)),
      'its labels are not lists of tags',
    );
    const read = (saved: unknown, template: Plan['template']): Plan =>
      rows
        ? planOf(savedField(saved, 'learner'), loadSettings(savedField(saved, 'settings')), template)
        : planOf(model.learner, { options: {} }, template);
    const byTag = [...pipelines].map(
      ([tag, pipeline], k) =>
        [tag, pipeline && { pipeline, plan: read((file.tags as unknown[])[k], pipeline.schema) }] as const,
    );
    return { byTag: new Map(byTag), usual: read(file.usual, schema), rows };
  });
  return new TagPipeline(models, format);
}
