import {
  checkSaved,
  classPairs,
  hasClasses,
  type LoadOptions,
  parseSaved,
  readLabels,
  readRows,
  rowToJSON,
  type SavedFile,
} from '@pathwise/core';
import * as v from 'valibot';
import type { AnyDescription } from '../description.js';
import { bindKernel } from '../kernels/kernel.js';
import type { Expansion } from './expansion.js';
import type { Predictor } from './predictor.js';
import { copyOf, finite, index, loadOptions } from './saved-problem.js';
import { envelopeOf } from './versions.js';

export function savePredictor({ learner, options, expansion, ids }: Predictor): SavedFile {
  const { vectors, kernel, ...rest } = expansion;
  const saved = { ...copyOf(rest), vectors: vectors.map(rowToJSON) };
  return {
    ...envelopeOf(
      learner,
      'pathwise-model',
      rest.scores.some(({ linear, selfKernel }) => linear || selfKernel),
    ),
    options: copyOf({ ...options, kernel }),
    expansion: saved,
    ids: [...ids],
  };
}

const savedExpansion = v.object({
  width: v.pipe(index, v.minValue(1), v.maxValue(2 ** 24)),
  isSparse: v.boolean(),
  decision: v.picklist(['value', 'sign', 'votes', 'largest', 'thresholds']),
  labels: v.pipe(v.array(v.unknown()), v.maxLength(1000)),
  vectors: v.array(v.any()),
  positions: v.optional(v.array(index)),
  scores: v.array(
    v.object({
      support: v.array(index),
      coefficients: v.array(finite),
      intercept: finite,
      linear: v.optional(v.array(finite)),
      selfKernel: v.optional(finite),
      resolution: v.optional(finite),
    }),
  ),
  thresholds: v.optional(v.array(finite)),
});

/** Checks and copies an expansion. */
export function readExpansion(given: unknown, kernel: Expansion['kernel']): Expansion {
  const saved = parseSaved(savedExpansion, given);
  const { decision, scores, positions, thresholds, width } = saved;
  const labels = readLabels(saved.labels, saved.labels.length, { task: 'classification' }) as Expansion['labels'];
  const { rows: vectors } = readRows(saved.vectors, saved);
  const count = labels.length;
  const hasLabels = decision === 'value' ? count === 0 : decision === 'sign' ? count === 2 : count >= 2;
  checkSaved(hasLabels && new Set(labels).size === count, 'its labels do not suit its kind of decision');
  const expected = decision === 'votes' ? classPairs(count).length : decision === 'largest' ? count : 1;
  checkSaved(
    scores.length === expected && thresholds?.length === (decision === 'thresholds' ? count - 1 : undefined),
    'its scores do not match its labels',
  );
  const isPrecomputed = kernel.type === 'precomputed';
  checkSaved(
    isPrecomputed ? !saved.isSparse && Boolean(positions?.every((at) => at < width)) : !positions,
    'its positions do not suit its kernel',
  );
  const known = (positions ?? vectors).length;
  checkSaved(
    scores.every(
      ({ support, coefficients, linear }) =>
        support.length === coefficients.length &&
        (linear?.length ?? width) === width &&
        support.every((k) => k < known),
    ),
    'its coefficients do not match its vectors',
  );
  return { ...saved, kernel, labels, vectors };
}

export function loadPredictor(
  description: AnyDescription,
  file: SavedFile,
  kernels: LoadOptions['kernels'],
): Predictor {
  const options = loadOptions(description, file);
  const expansion = readExpansion(file.expansion, options.kernel);
  const { task } = description;
  checkSaved(
    (expansion.decision === 'value') === (task === 'regression') &&
      (expansion.decision === 'thresholds') === (task === 'ordinal'),
    'its kind of decision does not suit its learner',
  );
  const { ids } = parseSaved(v.object({ ids: v.array(index) }), file);
  return {
    learner: description,
    options,
    kernel: bindKernel(options.kernel, kernels),
    hasClasses: hasClasses(description),
    expansion,
    ids,
  };
}
