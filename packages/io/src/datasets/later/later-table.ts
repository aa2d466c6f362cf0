import { quote } from '@pathwise/core/authoring';
import {
  canFill,
  type Column,
  isFeature,
  isNumeric,
  missingTest,
  type Schema,
  splitAmount,
  type Value,
  withLeadingMinus,
} from '@pathwise/predict/internal';
import type { Sheet } from '../../formats/sheet.js';
import { counted, invalidData, invalidFile, listed, wrongWidth } from '../../messages.js';
import type { FileOptions } from '../../read-options.js';
import { valueIn } from '../../rows/entry.js';
import { placesOf } from '../../splits/places.js';
import type { HeaderTest } from '../../tables/layout.js';
import { isFilled } from '../../tables/packed.js';
import { readTable } from '../../tables/read-table.js';
import { columnFinder, findColumn, placeOf, type Table } from '../../tables/table.js';
import type { Dataset, Remarks } from '../dataset.js';
import { withFeatures } from '../encoded.js';
import type { Expectation } from '../expectation.js';
import { readLaterLabels } from '../labels.js';
import { findLearnerColumns, learnerColumnNotes } from '../learner-columns.js';
import { filledNotes } from '../table-remarks.js';
import { type Layout, readRows, sourceOf } from '../table-rows.js';
import { tagFormatIn } from '../tag-labels.js';
import { noveltyNotes } from './later-remarks.js';

/** Where a later table has the model's features, and any other column of the training file. */
interface Found {
  readonly features: readonly number[];
  positionOf(column: Column | undefined): number | undefined;
}

function headerTest({ columns, hasHeader }: Schema, isMissing: (cell: string) => boolean): HeaderTest {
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
      isNumeric(withLeadingMinus(cell)) || [...units].some((unit) => splitAmount(cell, unit));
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

function layoutByName(table: Table, columns: readonly Column[]): Found {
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
  const positionOf = (column: Column | undefined): number | undefined => {
    const at = column ? find(column.name) : -1;
    return at >= 0 && (isFeature(column as Column) || !positions.includes(at)) ? at : undefined;
  };
  return { features: positions, positionOf };
}

/** The columns are those of the training file: all of them, all but the label, or the features alone. */
function layoutByPosition(table: Table, columns: readonly Column[], label: number | undefined): Found {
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
  return {
    features: positions.filter((_, k) => isFeature(present[k])),
    positionOf: (column) => positions[present.indexOf(column as Column)],
  };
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

type LaterOptions = FileOptions & { readonly keep?: readonly string[]; readonly columns?: readonly string[] };

/** The cells of some columns as they are written, with an empty row for each line that is none. */
function keptCells(table: Table, positions: readonly number[]): NonNullable<Dataset['kept']> {
  const skipped = table.skippedLines
    .filter(({ reason }) => reason !== 'blank')
    .map(({ line }) => ({ line, cells: [] }));
  const records = [...table.records, ...skipped].sort((a, b) => a.line - b.line);
  return {
    names: positions.map((column) => table.names[column]),
    rows: records.map(({ cells }) => positions.map((column) => (cells as string[])[column] ?? '')),
  };
}

function layoutOf(
  table: Table,
  columns: readonly Column[],
  options: LaterOptions,
  expected: Expectation,
  notes: string[],
): Layout & Pick<Found, 'positionOf'> {
  const { schema, takesLabels, task, classes } = expected;
  const [chosenLabel, chosenWeight] = (['label', 'weight'] as const).map((flag) =>
    options[flag] === undefined ? undefined : findColumn(table, options[flag], `--${flag}`),
  );
  const found =
    table.header && schema.hasHeader ? layoutByName(table, columns) : layoutByPosition(table, columns, chosenLabel);
  const [labelColumn, weightColumn] = ['label', 'weight'].map((wanted) => columns.find(({ role }) => role === wanted));
  const [label, weight] = [
    chosenLabel ?? found.positionOf(labelColumn),
    chosenWeight ?? found.positionOf(weightColumn),
  ];
  const needsLabel = takesLabels && expected.labels === 'required';
  if (needsLabel && label === undefined) {
    const remedy = labelColumn
      ? `Add ${quote(labelColumn.name)}, or name another with --label.`
      : 'Name it with --label.';
    throw invalidFile(`The file has no label column. ${remedy}`);
  }
  if (weight === undefined && needsLabel && weightColumn)
    notes.push(`There is no column ${quote(weightColumn.name)}, so every weight is 1.`);
  const isLikeTraining = !table.header && table.names.length === columns.length && chosenLabel === undefined;
  const others = findLearnerColumns(isLikeTraining ? columns.map(({ name }) => name) : table.names, options.columns);
  notes.push(...learnerColumnNotes(others, options.columns));
  const key = found.positionOf(columns.find(({ name }) => name === schema.key?.name));
  const kept = options.keep?.map((reference) => findColumn(table, reference, '--keep')) ?? [];
  const used = new Set([...found.features, ...others.values(), label, weight, key, ...kept]);
  const extra = table.names.filter((_, column) => !used.has(column));
  if (extra.length > 0) notes.push(`Ignored ${listed(extra)}, which the model does not use.`);
  const tags = tagFormatIn(schema);
  const kind = {
    ...labelColumn,
    name: table.names[label ?? 0],
    role: !tags && typeof (classes[0] ?? 0) === 'number' ? 'number' : 'category',
  } as const;
  return {
    positionOf: found.positionOf,
    features: columns.filter(isFeature).map((column, k) => ({ position: found.features[k], kind: column })),
    label:
      takesLabels && label !== undefined
        ? { position: label, kind, isMeasured: task === 'regression', tags }
        : undefined,
    weight: expected.labels === 'ignored' ? undefined : weight,
    others,
  };
}

/** Reads a table for a model that is already fitted. */
export function readLaterTable(
  contents: string | Sheet,
  options: LaterOptions,
  expected: Expectation,
  remarks: Remarks,
): Dataset {
  const { notes } = remarks;
  const { schema, isForUpdate } = expected;
  const na = options.na ?? schema.na;
  const separator = options.separator ?? separatorFor(contents, schema);
  const realValues = new Map(schema.columns?.map(({ name, realValues: own = [] }) => [name, own]));
  const modelColumns = schema.columns?.filter(isFeature).map(({ name }) => name) ?? [];
  const table = readTable(
    contents,
    { ...options, na, separator, realValues, modelColumns },
    notes,
    headerTest(schema, missingTest(na)),
  );
  const columns = schema.columns ?? positionalColumns(expected.widthFor(table.records.length), table);
  const features = columns.filter(isFeature);
  const layout = layoutOf(table, columns, options, expected, notes);
  const usual = !schema.columns || (schema.missing === 'drop' && !isForUpdate) ? 'error' : (schema.missing ?? 'mean');
  const needsLabel = expected.takesLabels && expected.labels === 'required';
  // A row of gaps is answered like any other, but there is nothing to learn from it.
  const rows = [...table.records.keys()].filter((row) => !(needsLabel || isForUpdate) || isFilled(table.records[row]));
  const read = readRows(
    table,
    rows,
    layout,
    { ...options, na, missing: options.missing ?? usual, needsLabel },
    remarks,
  );
  const valuesOf = (k: number): Value[] => read.kept.map((_, row) => valueIn(read.values[k], row));
  features.forEach((column, k) => {
    const gap = canFill(column) ? -1 : valuesOf(k).indexOf(null);
    if (gap < 0) return;
    const place = placeOf(table, table.records[read.kept[gap]], layout.features[k].position);
    throw invalidData(`${place} is missing, and the model keeps no means. Use --missing drop, or fit again.`);
  });
  if (!isForUpdate) notes.push(...features.flatMap((column, k) => noveltyNotes(column, valuesOf(k))));
  notes.push(...filledNotes(features, (k) => read.values[k]));

  const cells = [...read.labels.cells];
  const { labels, y } = tagFormatIn(schema)
    ? { labels: cells, y: cells }
    : readLaterLabels(read.labels, expected, remarks);
  const positionOf = (name: unknown): number | undefined =>
    layout.positionOf(columns.find((column) => column.name === name));
  const places = placesOf(
    table,
    read.kept,
    expected.takesLabels || isForUpdate ? (schema.split ?? {}) : {},
    options,
    (name) => columns.some((column) => column.name === name && column.role === 'date'),
    positionOf,
  );
  const { source, lines, droppedLines } = sourceOf(
    table,
    read.kept,
    { ...read.columnsWith(labels, !schema.columns), ...places },
    schema.key ? positionOf(schema.key.name) : null,
  );
  const kept =
    options.keep &&
    keptCells(
      table,
      options.keep.map((reference) => findColumn(table, reference, '--keep')),
    );
  return withFeatures({ schema, source, y, lines, droppedLines, ...remarks, ...(kept && { kept }) });
}
