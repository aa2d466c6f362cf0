import * as v from 'valibot';
import { compareLabels } from '../data/classes.js';
import type { Task } from '../contract/contract.js';
import { type Label, readLabels } from '../data/labels.js';
import type { ModelState } from '../learners/base-model.js';
import type { OptionSpecs } from '../options/options.js';
import { readOptions } from '../options/read-options.js';
import { checkSaved, parseSaved } from './saved-file.js';
import { savedShape } from './saved-row-list.js';
import { hasClasses } from '../contract/traits.js';

/** The part of a state that is saved in the same way by every learner. */
export type ModelHeader<Options> = Omit<ModelState<Options>, 'ids'>;

/** The options, classes and shape as plain data, for `loadHeader`. */
export function saveHeader<Options>({ options, classes, shape }: ModelHeader<Options>): object {
  return { options, classes: [...classes], shape: { width: shape.width, isSparse: shape.isSparse } };
}

/** To be called inside `openSaved`. */
export function loadHeader<Options>(
  file: unknown,
  learner: { readonly id: string; readonly options: OptionSpecs<Options>; readonly traits: { readonly task: Task } },
): ModelHeader<Options> {
  const header = v.object({
    options: v.record(v.string(), v.unknown()),
    classes: v.array(v.unknown()),
    shape: v.unknown(),
  });
  const saved = parseSaved(header, file);
  const classes = readLabels(saved.classes, saved.classes.length, { task: 'classification' }) as Label[];
  checkSaved(
    (hasClasses(learner.traits) ? classes.length >= 2 : classes.length === 0) &&
      classes.every((label, k) => k === 0 || compareLabels(classes[k - 1], label) < 0),
    'its classes are not the sorted labels of such a model',
  );
  return { options: readOptions(learner.id, learner.options, saved.options), classes, shape: savedShape(saved.shape) };
}
