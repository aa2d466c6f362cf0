import type { LoadOptions, SavedFile } from '@pathwise/core';
import {
  checkSaved,
  envelopeOf,
  loadTrainingSet,
  readOptions,
  savedField,
  savedList,
  saveTrainingSet,
} from '@pathwise/core/authoring';
import type { AnyDescription } from '../../description.js';
import { resolveKernel } from '../../kernels/kernel-option.js';
import type { Dual } from '../../problem/dual.js';
import { hasFurtherTerms } from '../../problem/further-terms.js';
import { type AnyOptions, optionSpecsOf } from '../../problem/options.js';
import { poseProblem, type Problem } from '../../problem/problem.js';

/** Reads the field `sets`, which has a digit for each of `count` variables: 0 lower, 1 free, 2 upper. */
export function savedSets(saved: unknown, count: number): Int8Array {
  const digits = savedField(saved, 'sets');
  checkSaved(
    typeof digits === 'string' && digits.length === count && !/[^012]/.test(digits),
    'its sets do not match its rows',
  );
  return new Int8Array(count).map((_, k) => digits.charCodeAt(k) - 48);
}

/** The saved form of each machine of a problem. */
export function savedMachines(file: SavedFile, { parts }: Problem): unknown[] {
  const machines = savedList(file, 'machines');
  checkSaved(machines.length === parts.length, 'its machines do not match its classes');
  return machines;
}

export const copyOf = <Value>(value: Value): Value => JSON.parse(JSON.stringify(value));

/** The start of a saved model or path. `dual` is that of any of its machines. */
export function saveProblem(
  format: 'pathwise-model' | 'pathwise-path',
  { description, options, set }: Problem,
  dual: Dual,
): SavedFile {
  return {
    ...envelopeOf(description, format, Boolean(set.columns) || hasFurtherTerms(dual.system)),
    options: copyOf(options),
    training: saveTrainingSet(set),
  };
}

export function loadOptions(description: AnyDescription, file: SavedFile): AnyOptions {
  const options = readOptions(description.id, optionSpecsOf(description), file.options ?? null);
  return Object.freeze({ ...options, kernel: resolveKernel(options.kernel) }) as AnyOptions;
}

export function loadProblem(description: AnyDescription, file: SavedFile, kernels: LoadOptions['kernels']): Problem {
  const problem = poseProblem(
    description,
    loadOptions(description, file),
    loadTrainingSet(file.training, description),
    kernels,
  );
  const { set } = problem;
  checkSaved(
    problem.options.kernel.type !== 'precomputed' || (!set.isSparse && set.width === set.rows.length),
    'its kernel matrix is not square',
  );
  return problem;
}
