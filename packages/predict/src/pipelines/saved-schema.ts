import { checkSaved, parseSaved } from '@pathwise/core/authoring';
import * as v from 'valibot';
import { CALENDAR_PARTS } from '../columns/calendar.js';
import { type Column, isFeature, meansOf, widthOf } from '../columns/column.js';
import { featureNames, type Schema } from '../columns/schema.js';

const finite = v.pipe(v.number(), v.finite());
const numbers = v.array(finite);
const name = v.string();
const flag = v.optional(v.boolean());
const savedSchema = v.object({
  columns: v.optional(
    v.array(
      v.variant('role', [
        v.object({ name, role: v.literal('number'), mean: v.optional(finite), unit: v.optional(name) }),
        v.object({
          name,
          role: v.literal('category'),
          categories: v.array(name),
          hasOther: flag,
          hasMissing: flag,
          shares: v.optional(numbers),
        }),
        v.object({
          name,
          role: v.literal('date'),
          parts: v.array(v.picklist(CALENDAR_PARTS)),
          order: v.optional(v.picklist(['day-first', 'month-first'])),
          span: v.optional(v.pipe(numbers, v.length(2))),
          means: v.optional(numbers),
        }),
        v.object({
          name,
          role: v.literal('text'),
          words: v.array(name),
          weights: v.array(v.pipe(finite, v.minValue(1), v.maxValue(100))),
        }),
        v.object({ name, role: v.picklist(['label', 'weight', 'ignored']) }),
      ]),
    ),
  ),
  hasHeader: flag,
  indexBase: v.optional(v.picklist([0, 1])),
  fillsMissing: flag,
  na: v.optional(v.array(name)),
  recipe: v.optional(v.literal('auto')),
  refusesMissing: flag,
  isSparse: flag,
});

/** The first version of a pipeline knows dense rows of numbers and plain categories. */
export function needsSecondVersion({ columns = [], isSparse }: Schema): boolean {
  const isNew = (column: Column): boolean =>
    column.role === 'category' ? Boolean(column.hasOther || column.hasMissing) : ['date', 'text'].includes(column.role);
  return Boolean(isSparse) || columns.some(isNew);
}

export function readSchema(saved: unknown, featureCount: number): Schema {
  const schema = parseSaved(savedSchema, saved);
  const { columns = [] }: Schema = schema;
  for (const column of columns.filter(isFeature)) {
    const numbers = column.role === 'text' ? column.weights : meansOf(column);
    checkSaved(
      (numbers?.length ?? widthOf(column)) === widthOf(column),
      'the features of a column do not match their means or weights',
    );
  }
  checkSaved(new Set(columns.map((column) => column.name)).size === columns.length, 'two columns have the same name');
  const width = featureNames(schema)?.length ?? featureCount;
  // A model of sparse rows is only as wide as the last feature that one of them had.
  checkSaved(
    schema.isSparse ? width >= featureCount : width === featureCount,
    "its columns are not the model's features",
  );
  return schema;
}
