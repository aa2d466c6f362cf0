import type { LoadOptions } from '@pathwise/core';
import { readEnvelope } from '@pathwise/core/authoring';
import type { Predicting } from './load.js';
import { blends, kernelModels, type Kind, linearModels, openKind, taskOfKind, trees } from './models/kinds.js';
import { openPipeline } from './pipelines/open-pipeline.js';
import { PipelinePredictor } from './pipelines/pipeline-predictor.js';
import { openTags, TagPredictor } from './tags/tag-predictor.js';

export type { Drift } from './answers/drift.js';
export type { Evaluation } from './answers/evaluation.js';
export type { Explanation } from './answers/explain.js';
export type { PredictOptions } from './pipelines/pipeline-predictor.js';
export type { NamedRow } from './columns/records.js';
export type { TagEvaluation, TagPredictor, TagScores } from './tags/tag-predictor.js';
export { blends, kernelModels, type Kind, linearModels, type PipelinePredictor, type Predicting, trees };

/**
 * `load` for some kinds of model only, so that a bundle leaves out the code of the others.
 * @example
 * const load = loadWith([trees]);
 */
export function loadWith(kinds: readonly Kind[]): typeof load {
  return (saved, options = {}) => {
    const file = readEnvelope(saved);
    const parts = openPipeline(file, options, (model, functions) => openKind(model, functions, kinds));
    return new PipelinePredictor({ ...parts, task: taskOfKind(readEnvelope(file.model ?? file), kinds) });
  };
}

/**
 * Opens a pipeline around a compact kernel model, trees, a linear model or a blend of those, as `--compact` or
 * `pipeline.compact()` saves it.
 * @throws What `load` of `@pathwise/predict` throws.
 * @example
 * const pipeline = load(await (await fetch('penguins.json')).text());
 * pipeline.probabilities([{ island: 'Dream', mass: 3700 }]);
 */
export function load(saved: unknown, options?: LoadOptions): PipelinePredictor<Predicting> {
  return loadWith([kernelModels, trees, linearModels, blends])(saved, options);
}

/**
 * Opens a model of tags, full or compact.
 * @throws What `load` throws.
 * @example
 * loadTags(text).predict([{ text: 'My card was stolen' }]); // [['card', 'urgent']]
 */
export function loadTags(saved: unknown, options?: LoadOptions): TagPredictor {
  return new TagPredictor(openTags(readEnvelope(saved), (pipeline) => load(pipeline, options)));
}
