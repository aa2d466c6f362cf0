import { compareLabels, quote } from '@pathwise/core';
import { checkLimit, LIMITS } from '../limits.js';
import { counted, invalidData, invalidOption, listed } from '../messages.js';
import type { DatasetOptions } from '../read-options.js';
import { detectDecimalMark, readNumber } from '../tables/numbers.js';
import { columnFinder, findColumn, readTable, type Table } from '../tables/table.js';
import { type DecimalMark, fold, isAmount, isNumeric } from '../text/cells.js';
import { encodeFeatures, labelCellsOf, readWeightCells, settleMissing } from './encode.js';
import { readLabelCells } from './labels.js';
import type { Column, Dataset } from './schema.js';
import { mergeSpellings } from './spellings.js';

type Role = Column['role'];

/** A text column is an identifier once this share of its cells are distinct, if there are enough to tell. */
const NEARLY_UNIQUE = 0.8;
const FEWEST_IDENTIFIERS = 6;

function presentCells({ records, isMissing }: Table, column: number): string[] {
  return records.map(({ cells }) => cells[column]).filter((cell) => !isMissing(cell));
}

const isMostlyNumeric = (cells: readonly string[]): boolean =>
  2 * cells.filter((cell) => isNumeric(cell) || isAmount(cell)).length >= cells.length;

function inferRole(table: Table, column: number, notes: string[]): Role {
  const cells = presentCells(table, column);
  const name = quote(table.names[column]);
  const drop = (reason: string): Role => {
    notes.push(`Dropped ${name}: ${reason}.`);
    return 'ignored';
  };
  if (cells.length === 0) return drop('it has no values');
  const isUnnamed = column === 0 && table.header?.[0] === '';
  if (isMostlyNumeric(cells)) {
    const isIndex = cells.every((cell) => /^\d+$/.test(cell)) && new Set(cells).size === cells.length;
    if (isIndex && isUnnamed) return drop('it has no heading and numbers the rows');
    if (cells.length >= 20 && cells.every((cell, k) => +cell === +cells[0] + k)) {
      notes.push(`${name} counts the rows. If it is an id, leave it out with --ignore.`);
    }
    return 'number';
  }
  const distinct = new Set(cells.map(fold)).size;
  if (distinct > NEARLY_UNIQUE * cells.length && (distinct >= FEWEST_IDENTIFIERS || isUnnamed)) {
    return drop(`its text is nearly unique, like an id (${distinct} values; --categorical keeps it)`);
  }
  return 'category';
}

/** The roles that the options give, and the label's by default. */
function assignedRoles(table: Table, options: DatasetOptions): Map<number, Role> {
  const roles = new Map<number, Role>();
  const assign = (reference: string, role: Role, flag: string): void => {
    const column = findColumn(table, reference, flag);
    if ((roles.get(column) ?? role) !== role) {
      const message = `${flag} names ${quote(reference)}, which is already the ${roles.get(column)} column. Give it one role.`;
      throw invalidOption(message);
    }
    roles.set(column, role);
  };
  if (options.label !== undefined) assign(options.label, 'label', '--label');
  if (options.weight !== undefined) assign(options.weight, 'weight', '--weight');
  if (options.group !== undefined) assign(options.group, 'ignored', '--group');
  for (const reference of options.ignore ?? []) assign(reference, 'ignored', '--ignore');
  if (options.label !== undefined) return roles;
  // Novelty detection needs no label, but a column that is called so is surely not a feature.
  const label =
    options.task === 'novelty'
      ? columnFinder(table.names)('label')
      : table.names.findLastIndex((_, column) => !roles.has(column));
  if (label >= 0 && !roles.has(label)) roles.set(label, 'label');
  return roles;
}

/** A line of totals would otherwise pass for a row, with the word as its id or category. */
function checkNoTotal({ records }: Table, numeric: readonly number[]): void {
  const { cells, line } = records[records.length - 1];
  const word = cells.findIndex((cell) => cell !== '');
  const isTotal = /^(grand )?(totals?|sum):?$/i.test(cells[word]) && numeric.length > 0;
  if (!isTotal || records.length < 3 || records.slice(0, -1).some((other) => other.cells[word] === cells[word])) return;
  throw invalidData(
    `Line ${line} starts with ${quote(cells[word])}, like a line of totals. Remove it, or move it up if it is a row.`,
  );
}

function describeColumn(table: Table, column: number, role: Role, mark: DecimalMark, notes: string[]): Column {
  const name = table.names[column];
  if (role !== 'number' && role !== 'category') return { name, role };
  const records = table.records.filter(({ cells }) => !table.isMissing(cells[column]));
  if (records.length === 0) throw invalidData(`The column ${quote(name)} has no values. Leave it out with --ignore.`);
  if (role === 'number') {
    const remedy = '; or name the column in --categorical or --ignore';
    const values = records.map((record) => readNumber(table, record, column, mark, remedy));
    return { name, role, mean: values.reduce((sum, value) => sum + value / values.length, 0) };
  }
  const cells = records.map((record) => record.cells[column]);
  const spellings = mergeSpellings(cells, quote(name), notes);
  const counts = new Map<string, number>();
  for (const cell of cells) {
    const category = spellings.get(cell) ?? cell;
    counts.set(category, (counts.get(category) ?? 0) + 1);
  }
  checkLimit(counts.size, LIMITS.categories, `categories in ${quote(name)}`, 'Leave it out with --ignore.');
  const categories = [...counts.keys()].sort((a, b) => compareLabels(fold(a), fold(b)));
  notes.push(
    `Encoded ${quote(name)} as ${counted(categories.length, 'category', 'categories')}: ${listed(categories)}.`,
  );
  return { name, role, categories, shares: categories.map((category) => (counts.get(category) ?? 0) / cells.length) };
}

export function readTrainingTable(text: string, options: DatasetOptions, notes: string[]): Dataset {
  const { task, missing, na } = options;
  const named = [options.label, options.weight, ...(options.ignore ?? [])].filter((name) => name && !isNumeric(name));
  const read = readTable(
    text,
    options,
    notes,
    (first) => named.some((name) => first.includes(name ?? '')) || undefined,
  );
  const without = new Set(options.withoutLines);
  const whole = { ...read, records: read.records.filter(({ line }) => !without.has(line)) };
  if (whole.records.length === 0)
    throw invalidData('The file has a header and no rows. If that is a row, give --no-header.');

  const assigned = assignedRoles(whole, options);
  const forced = new Set(options.categorical?.map((reference) => findColumn(whole, reference, '--categorical')));
  const roles = whole.names.map((_, k) => assigned.get(k) ?? (forced.has(k) ? 'category' : inferRole(whole, k, notes)));
  const having = (...wanted: Role[]): number[] =>
    roles.flatMap((role, column) => (wanted.includes(role) ? [column] : []));
  const [features, [label], [weight]] = [having('number', 'category'), having('label'), having('weight')];
  if (features.length === 0) {
    const remedy = 'Check --separator, --label and --ignore; --categorical keeps a column of unique text.';
    throw invalidData(`No column is left as a feature, of ${listed(whole.names)}. ${remedy}`);
  }
  const hasLabels = task !== 'novelty';
  if (label !== undefined) {
    const name = quote(whole.names[label]);
    notes.push(hasLabels ? `The label is ${name}.` : `Dropped ${name}: this learner takes no labels.`);
  }
  const namesake = columnFinder(whole.names)('label');
  if (options.label === undefined && features.includes(namesake)) {
    notes.push(`${quote(whole.names[namesake])} is a feature, because it is not last. To predict it, give --label.`);
  }
  checkNoTotal(whole, having('number'));
  const ignored = [...assigned].filter(([, role]) => role === 'ignored').map(([column]) => whole.names[column]);
  if (ignored.length > 0) notes.push(`Ignored ${listed(ignored)}.`);

  const group = options.group === undefined ? undefined : findColumn(whole, options.group, '--group');
  const policy = { missing, needsLabel: hasLabels && !options.unlabelled };
  const { table, droppedLines } = settleMissing(whole, { features, label, weight, group }, policy, notes);
  if (table.records.length === 0) {
    throw invalidData(
      'Every row has a missing value. Use --missing mean, or leave the emptiest columns out with --ignore.',
    );
  }
  const numeric = having('number', 'weight');
  if (hasLabels && !forced.has(label) && isMostlyNumeric(presentCells(table, label))) numeric.push(label);
  const mark = options.decimal ?? detectDecimalMark(table, numeric, notes);
  const columns = roles.map((role, column) => describeColumn(table, column, role, mark, notes));
  const labels = labelCellsOf(table, hasLabels ? label : undefined, mark);
  return {
    X: encodeFeatures(
      table,
      features,
      features.map((column) => columns[column]),
      mark,
      notes,
    ),
    y: readLabelCells(labels, { task, asText: forced.has(label) }, notes),
    weights: readWeightCells(table, weight, mark),
    groups: group === undefined ? undefined : table.records.map(({ cells }) => fold(cells[group])),
    lines: table.records.map(({ line }) => line),
    droppedLines,
    // The columns of a kernel matrix are the model's rows, which change with each update.
    schema: options.precomputed
      ? {}
      : { columns, hasHeader: Boolean(table.header), fillsMissing: missing === 'mean', na },
    notes,
  };
}
