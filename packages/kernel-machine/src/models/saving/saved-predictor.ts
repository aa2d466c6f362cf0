import type { LoadOptions, SavedFile } from '@pathwise/core';
import { checkSaved, envelopeOf, hasClasses, savedIndices, saveRowList } from '@pathwise/core/authoring';
import { bindKernel, readExpansion } from '@pathwise/predict/internal';
import type { AnyDescription } from '../../description.js';
import type { Predictor } from '../predictor.js';
import { copyOf, loadOptions } from './saved-problem.js';

export function savePredictor({ learner, options, expansion, hasClasses, ids }: Predictor): SavedFile {
  const { vectors, kernel, ...rest } = expansion;
  const saved = { ...copyOf(rest), vectors: saveRowList(vectors) };
  return {
    ...envelopeOf(
      learner,
      'pathwise-model',
      rest.scores.some(({ linear, selfKernel }) => linear || selfKernel),
    ),
    options: copyOf({ ...options, kernel }),
    ...(!hasClasses && rest.decision === 'sign' && { task: 'novelty' }),
    expansion: saved,
    ids: [...ids],
  };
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
  return {
    learner: description,
    options,
    kernel: bindKernel(options.kernel, kernels),
    hasClasses: hasClasses(description),
    expansion,
    ids: savedIndices(file, 'ids'),
  };
}
