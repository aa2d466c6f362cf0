import type { Label, LoadOptions } from '@pathwise/core';
import { readKernels } from '@pathwise/core/authoring';
import { bindKernel, type Expansion, readExpansion } from '@pathwise/predict/internal';
import { resolveKernel } from '../kernels/kernel-option.js';
import type { AnyOptions } from '../problem/options.js';
import { type KernelModel, modelOf } from './model.js';

/** A compact model from an expansion that was fitted elsewhere. It saves as a model of the learner named. */
export function modelFromExpansion(learner: string, given: Expansion, functions: LoadOptions = {}): KernelModel<Label> {
  const kernel = resolveKernel(given.kernel);
  const expansion = readExpansion(given, kernel);
  const options = Object.freeze({ kernel }) as AnyOptions;
  const hasClasses = expansion.decision !== 'value';
  return modelOf({
    predictor: {
      learner: { id: learner },
      options,
      kernel: bindKernel(kernel, readKernels(functions)),
      hasClasses,
      expansion,
      ids: [],
    },
  });
}
