import { checkSaved, parseSaved } from '@pathwise/core/authoring';
import * as v from 'valibot';
import { CALENDAR_PARTS } from '../columns/calendar.js';
import { isFeature, meansOf, widthOf } from '../columns/column.js';
import { featureNames, type Schema } from '../columns/schema.js';

const finite = v.pipe(v.number(), v.finite());
const numbers = v.array(finite);
const name = v.string();
const flag = v.optional(v.boolean());
const pair = v.optional(v.pipe(numbers, v.length(2)));
const spread = v.optional(v.pipe(finite, v.gtValue(0)));
const named = { name, realValues: v.optional(v.array(name)), hasGaps: flag };
const savedSchema = v.object({
  columns: v.optional(
    v.array(
      v.variant('role', [
        v.object({
          ...named,
          role: v.literal('number'),
          unit: v.optional(name),
          mean: v.optional(finite),
          spread,
          range: pair,
          isClipped: flag,
          keepsGaps: flag,
        }),
        v.object({
          ...named,
          role: v.literal('category'),
          categories: v.array(name),
          hasOther: flag,
          hasMissing: flag,
          shares: v.optional(numbers),
        }),
        v.object({
          ...named,
          role: v.literal('date'),
          parts: v.array(v.picklist(CALENDAR_PARTS)),
          order: v.optional(v.picklist(['day-first', 'month-first'])),
          span: pair,
          means: v.optional(numbers),
          spread,
        }),
        v.object({
          ...named,
          role: v.literal('text'),
          words: v.array(name),
          weights: v.array(v.pipe(finite, v.minValue(1), v.maxValue(100))),
          hasPieces: flag,
        }),
        v.object({
          ...named,
          role: v.literal('label'),
          unit: v.optional(name),
          ranks: v.optional(v.array(name)),
          range: pair,
        }),
        v.object({ ...named, role: v.picklist(['weight', 'ignored']) }),
      ]),
    ),
  ),
  hasHeader: flag,
  indexBase: v.optional(v.picklist([0, 1])),
  na: v.optional(v.array(name)),
  missing: v.optional(v.picklist(['drop', 'error'])),
  takesGaps: flag,
  isSparse: flag,
  key: v.optional(v.object({ name, isGuessed: flag, isNumeric: flag })),
  split: v.optional(
    v.object({ group: v.optional(name), time: v.optional(v.union([name, v.literal(true)])), isRandom: flag }),
  ),
});

/** Versions 1 and 2 had two recipes with their own rules for gaps, and did not note which columns had any. */
function migrated(schema: Schema, { fillsMissing, recipe, refusesMissing }: Record<string, unknown>): Schema {
  if (!schema.columns) return schema;
  if (!fillsMissing && (recipe !== 'auto' || refusesMissing)) return { ...schema, missing: 'error' };
  return { ...schema, columns: schema.columns.map((column) => ({ ...column, hasGaps: isFeature(column) })) };
}

export function readSchema(saved: unknown, version: number, featureCount: number): Schema {
  const parsed = parseSaved(savedSchema, saved);
  const schema = version < 3 ? migrated(parsed, saved as Record<string, unknown>) : parsed;
  const { columns = [] } = schema;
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
