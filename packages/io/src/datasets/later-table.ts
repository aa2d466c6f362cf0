import { quote } from '@pathwise/core/authoring';
import {
  type Column,
  fillsGaps,
  isFeature,
  isNumeric,
  missingTest,
  type Schema,
  splitAmount,
  withLeadingMinus,
} from '@pathwise/predict/internal';
import { tidyColumn } from '../columns/tidy.js';
import type { ColumnKind } from '../columns/values.js';
import type { Sheet } from '../formats/sheet.js';
import { counted, invalidFile, listed, wrongWidth } from '../messages.js';
import type { FileOptions } from '../read-options.js';
import { detectDecimalMark } from '../tables/numbers.js';
import { columnFinder, findColumn, type HeaderTest, readTable, type Table } from '../tables/table.js';
import type { Dataset, Remarks } from './dataset.js';
import type { Expectation } from './expectation.js';
import { type Layout, settleMissing } from './gaps.js';
import { readLaterLabels } from './labels.js';
import { encodeLater } from './later-features.js';
import { findLearnerColumns, learnerColumnNotes, readLearnerColumns } from './learner-columns.js';
import { labelCellsOf, readWeightCells } from './special-columns.js';

function headerTest({ columns, hasHeader, recipe }: Schema, isMissing: (cell: string) => boolean): HeaderTest {
  return (first, titles) => {
    if (!columns) return undefined;
    const features = columns.filter(isFeature);
    const find = columnFinder(columns.map(({ name }) => name));
    const stray = titles.find(({ cells }) => cells.length === 1 && find(cells[0]) >= 0);
    if (stray && features.length === 1 && first.every(isNumeric)) {
      throw invalidFile(
        `Line ${stray.line} names one column, but the rows below have more. For decimal commas give --separator ";".`,
      );
    }
    const named = first.filter((cell) => find(cell) >= 0).length;
    if (hasHeader && 2 * named > Math.min(features.length, first.length)) return true;
    const units = new Set(features.flatMap((column) => (column.role === 'number' ? [column.unit] : [])));
    const isNumber = (cell: string): boolean =>
      isNumeric(recipe === 'auto' ? withLeadingMinus(cell) : cell) ||
      [...units].some((unit) => splitAmount(cell, unit));
    if (units.size > 0) return !first.some(isNumber) && !first.every(isMissing);
    const known = features.flatMap((column) => (column.role === 'category' ? column.categories : []));
    const findCategory = columnFinder([...new Set(known)]);
    return first.some((cell) => findCategory(cell) >= 0) ? false : undefined;
  };
}

/** ASCII's unit separator, which no text holds. */
const NO_SEPARATOR = '\x1f';

/** Under the heading of a model's only column, spaces and commas belong to the cells: words, dates or amounts. */
function separatorFor(source: string | Sheet, { columns, hasHeader }: Schema): string | undefined {
  const [only, other] = columns?.filter(isFeature) ?? [];
  if (typeof source !== 'string' || !hasHeader || !only || other || (only.role === 'number' && !only.unit))
    return undefined;
  const heading = /^"?(.*?)"?\n/.exec(source)?.[1] ?? '';
  return columnFinder([only.name])(heading) === 0 ? NO_SEPARATOR : undefined;
}

function layoutByName(table: Table, columns: readonly Column[]): Layout {
  const find = columnFinder(table.names);
  const features = columns.filter(isFeature);
  const absent = features.map(({ name }) => name).filter((name) => find(name) < 0);
  if (absent.length > 0) {
    throw wrongWidth(
      `The file lacks the ${absent.length > 1 ? 'columns' : 'column'} ${listed(absent)}, which the model needs; it has ${listed(table.names)}. Add or rename columns, or go by position with --no-header --skip ${(table.records[0]?.line ?? 2) - 1}.`,
    );
  }
  const positions = features.map(({ name }) => find(name));
  if (new Set(positions).size < positions.length) {
    throw wrongWidth('The model has columns that differ only in case, and the file lacks one. Add it.');
  }
  const [label, weight] = ['label', 'weight'].map((role) =>
    columns
      .filter((column) => column.role === role)
      .map(({ name }) => find(name))
      .find((at) => at >= 0 && !positions.includes(at)),
  );
  return { features: positions, label, weight };
}

/** The columns are those of the training file: all of them, all but the label, or the features alone. */
function layoutByPosition(table: Table, columns: readonly Column[], label: number | undefined): Layout {
  const positions = [...table.names.keys()].filter((position) => position !== label);
  const unlabelled = columns.filter(({ role }) => role !== 'label');
  const features = columns.filter(isFeature);
  const candidates = label === undefined ? [columns, unlabelled, features] : [unlabelled, features];
  const present = candidates.find(({ length }) => length === positions.length);
  if (!present) {
    throw wrongWidth(
      `The file has ${counted(table.names.length, 'column')}, but the model needs ${counted(features.length, 'feature')}, in the order of its training file. Add or remove columns, or check --separator.`,
    );
  }
  const at = (role: string): number | undefined => positions[present.findIndex((column) => column.role === role)];
  return { features: positions.filter((_, k) => isFeature(present[k])), label: at('label'), weight: at('weight') };
}

function positionalColumns(width: number, table: Table): Column[] {
  if (width > table.names.length) {
    const message = `The file has ${counted(table.names.length, 'column')}, but the model needs ${counted(width, 'feature')}.`;
    throw wrongWidth(`${message} Add the others, or check --separator.`);
  }
  const features = Array.from({ length: width }, (_, k): Column => ({
    name: `feature ${k + 1}`,
    role: 'number',
  }));
  return [...features, { name: 'label', role: 'label' }];
}

/** Reads a table for a model that is already fitted. */
export function readLaterTable(
  source: string | Sheet,
  options: FileOptions & { readonly keep?: readonly string[]; readonly columns?: readonly string[] },
  expected: Expectation,
  remarks: Remarks,
): Dataset {
  const { notes, warnings } = remarks;
  const { schema, takesLabels } = expected;
  const na = options.na ?? schema.na;
  const separator = options.separator ?? separatorFor(source, schema);
  const whole = readTable(source, { ...options, na, separator }, notes, headerTest(schema, missingTest(na)));
  const asked = options.missing ?? (fillsGaps(schema) ? 'mean' : 'error');
  const missing = asked === 'error' ? undefined : asked;
  const keep = options.keep?.map((reference) => findColumn(whole, reference, '--keep'));
  const kept = keep && {
    names: keep.map((column) => whole.names[column]),
    rows: whole.records.map(({ cells }) => keep.map((column) => cells[column])),
  };
  const columns = schema.columns ?? positionalColumns(expected.widthFor(whole.records.length), whole);
  const chosenLabel = options.label === undefined ? undefined : findColumn(whole, options.label, '--label');
  const found =
    whole.header && schema.hasHeader ? layoutByName(whole, columns) : layoutByPosition(whole, columns, chosenLabel);
  const { features } = found;
  const label = takesLabels ? (chosenLabel ?? found.label) : undefined;
  const chosenWeight = options.weight === undefined ? found.weight : findColumn(whole, options.weight, '--weight');
  const weight = expected.labels === 'ignored' ? undefined : chosenWeight;
  const needsLabel = takesLabels && expected.labels === 'required';
  if (needsLabel && label === undefined)
    throw invalidFile('The file has no label column. Add it, or name it with --label.');
  const isLikeTraining = !whole.header && whole.names.length === columns.length && chosenLabel === undefined;
  const asColumns = findLearnerColumns(isLikeTraining ? columns.map(({ name }) => name) : whole.names, options.columns);
  const others = [...asColumns.values()];
  notes.push(...learnerColumnNotes(asColumns, options.columns));
  const used = new Set([...features, ...others, chosenLabel ?? found.label, chosenWeight, ...(keep ?? [])]);
  const extra = whole.names.filter((_, column) => !used.has(column));
  if (extra.length > 0) notes.push(`Ignored ${listed(extra)}, which the model does not use.`);

  const isAuto = schema.recipe === 'auto';
  const tidy = (position: number, kind: ColumnKind): ColumnKind =>
    isAuto ? tidyColumn(whole, position, kind, { ...options, na }, warnings) : kind;
  const described = columns
    .filter(isFeature)
    .map((column, k) => ({ column, position: features[k], kind: tidy(features[k], column) }));
  const units = new Map(described.map(({ position, kind }) => [position, kind.unit]));
  if (label !== undefined && expected.task === 'regression')
    units.set(label, tidy(label, { name: whole.names[label], role: 'number' }).unit);
  const { table, droppedLines } = settleMissing(
    whole,
    { features, label, weight, others },
    { missing, needsLabel },
    remarks,
  );
  const numeric = features.filter((_, k) => described[k].kind.role === 'number');
  if (label !== undefined && typeof (expected.classes[0] ?? 0) === 'number') numeric.push(label);
  if (weight !== undefined) numeric.push(weight);
  numeric.push(...others);
  const mark = options.decimal ?? detectDecimalMark(table, numeric, notes, units);
  const trainingWeight = columns.find(({ role }) => role === 'weight');
  if (weight === undefined && needsLabel && trainingWeight)
    notes.push(`There is no column ${quote(trainingWeight.name)}, so every weight is 1.`);
  return {
    X: encodeLater(table, described, mark, schema.isSparse, notes),
    y: readLaterLabels(labelCellsOf(table, label, mark), expected, isAuto, remarks),
    weights: readWeightCells(table, weight, mark),
    ...readLearnerColumns(table, asColumns, mark),
    lines: table.records.map(({ line }) => line),
    droppedLines,
    schema,
    ...remarks,
    ...(kept && { kept }),
  };
}
