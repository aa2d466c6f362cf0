import * as v from 'valibot';
import type { Task } from './contract.js';
import { hasClasses } from './contract-tools.js';
import { compareLabels, readLabels, type Label } from './labels.js';
import { type OptionSpecs, readOptions } from './options.js';
import { checkSaved, parseSaved } from './saved-file.js';
import type { ModelState } from './state-model.js';

/** The part of a state that is saved in the same way by every learner. */
export type ModelHeader<Options> = Omit<ModelState<Options>, 'ids'>;

const savedHeader = v.object({
  options: v.record(v.string(), v.unknown()),
  classes: v.array(v.unknown()),
  shape: v.object({
    width: v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(2 ** 24)),
    isSparse: v.boolean(),
  }),
});

export function saveHeader<Options>({ options, classes, shape }: ModelHeader<Options>): object {
  return { options, classes: [...classes], shape: { width: shape.width, isSparse: shape.isSparse } };
}

/** To be called inside `openSaved`. */
export function loadHeader<Options>(
  file: unknown,
  learner: { readonly id: string; readonly options: OptionSpecs<Options>; readonly traits: { readonly task: Task } },
): ModelHeader<Options> {
  const saved = parseSaved(savedHeader, file);
  const classes = readLabels(saved.classes, saved.classes.length, { task: 'classification' }) as Label[];
  checkSaved(
    (hasClasses(learner.traits) ? classes.length >= 2 : classes.length === 0) &&
      classes.every((label, k) => k === 0 || compareLabels(classes[k - 1], label) < 0),
    'its classes are not the sorted labels of such a model',
  );
  return { options: readOptions(learner.id, learner.options, saved.options), classes, shape: saved.shape };
}

/** A field of a saved object, or `undefined` if it is no object. */
export function savedField(saved: unknown, name: string): unknown {
  return typeof saved === 'object' && saved !== null ? (saved as Record<string, unknown>)[name] : undefined;
}

/** Reads a field that must hold finite numbers: `length` of them, if that is given. */
export function savedNumbers(saved: unknown, name: string, length?: number): Float64Array {
  const values = savedField(saved, name);
  checkSaved(
    Array.isArray(values) && values.length === (length ?? values.length) && values.every(Number.isFinite),
    `the field "${name}" is not a list of ${length ?? 'only'} finite numbers`,
  );
  return Float64Array.from(values);
}

/** Reads a field that `flattenRows` wrote. */
export function savedRows(saved: unknown, name: string, count: number, width: number): Float64Array[] {
  const table = savedNumbers(saved, name, count * width);
  return Array.from({ length: count }, (_, row) => table.subarray(row * width, (row + 1) * width));
}

export function flattenRows(rows: readonly Float64Array[]): number[] {
  return rows.flatMap((row) => Array.from(row));
}
