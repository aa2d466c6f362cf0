import { quote } from '@pathwise/core/authoring';
import type { Column } from '@pathwise/predict/internal';
import { isNamedId } from '../columns/names.js';
import { autoVerdict, plainVerdict, type Verdict } from '../columns/roles.js';
import { invalidData, invalidOption, listed } from '../messages.js';
import type { DatasetOptions } from '../read-options.js';
import { columnFinder, findColumn, type Table } from '../tables/table.js';
import type { Remarks } from './dataset.js';
import { keyText } from '../rows/keys.js';
import { memoized } from '../statistics.js';
import { filledAmong } from '../tables/packed.js';
import { findLearnerColumns } from './learner-columns.js';

type Role = Column['role'];

export interface Roles {
  readonly roles: readonly Role[];
  /** The columns that are categories whatever they hold. */
  readonly forced: ReadonlySet<number>;
  /** Left out if the rows are numbered. */
  readonly key?: { readonly position: number; readonly isGuessed: boolean };
  /** What a column's cells and name show, whatever role it was given. */
  verdictOf(column: number): Verdict;
}

const isUsed = (role: Role): boolean => !['label', 'weight', 'ignored'].includes(role);

/** The roles that the options give, and the label's by default. */
function assignedRoles(table: Table, options: DatasetOptions, key: number | undefined): Map<number, Role> {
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
  for (const reference of options.numeric ?? []) assign(reference, 'number', '--numeric');
  for (const reference of options.text ?? []) assign(reference, 'text', '--text');
  for (const column of findLearnerColumns(table.names, options.columns).values())
    if (!roles.has(column)) roles.set(column, 'ignored');
  if (key !== undefined && roles.get(key) === 'label')
    throw invalidOption('--key names the label. Choose another column.');
  if (options.label !== undefined) return roles;
  // Novelty detection needs no label, but a column that is called so is surely not a feature.
  const label =
    options.task === 'novelty'
      ? columnFinder(table.names)('label')
      : table.names.findLastIndex((_, column) => !roles.has(column) && column !== key);
  if (label >= 0 && !roles.has(label)) roles.set(label, 'label');
  return roles;
}

function namesEachRow(table: Table, column: number): boolean {
  if (table.numbersOf(column)?.every((value, row, all) => value > (all[row - 1] ?? -Infinity))) return true;
  const cells = filledAmong(table.records).map((record) => record.cell(column));
  return !cells.some((cell) => table.isMissing(cell, column)) && new Set(cells.map(keyText)).size === cells.length;
}

/** Of several ids, one with a heading is the user's own, and numbers or codes are steadier than names. */
function guessKey(table: Table, verdicts: readonly Verdict[]): number | undefined {
  const rankOf = (column: number): number =>
    isNamedId(table.names[column]) ? 0 : table.header?.[column] === '' ? 2 : 1;
  return [...verdicts.keys()]
    .filter((column) => verdicts[column].isId && verdicts[column].role === 'ignored')
    .sort((a, b) => rankOf(a) - rankOf(b))
    .find((column) => namesEachRow(table, column));
}

export function readRoles(table: Table, options: DatasetOptions, { notes, warnings }: Remarks): Roles {
  const index = table.declared.findIndex((own) => own?.role === 'key');
  const given = typeof options.key === 'string' ? findColumn(table, options.key, '--key') : undefined;
  const assigned = assignedRoles(
    table,
    options,
    given ?? (index < 0 || options.label !== undefined ? undefined : index),
  );
  const forced = new Set(options.categorical?.map((reference) => findColumn(table, reference, '--categorical')));
  const verdictOf = memoized((column) => autoVerdict(table, column, options.dates));
  const judge = (guess: (column: number) => Verdict): Verdict[] =>
    table.names.map((_, column) => {
      const role = assigned.get(column) ?? (forced.has(column) ? 'category' : undefined);
      if (role) return { role };
      // A date may name the rows and still tell much about them.
      if (column === given || column === index)
        return verdictOf(column).role === 'date' ? { role: 'date' } : { role: 'ignored', isId: true };
      return guess(column);
    });
  let verdicts = options.precomputed ? [] : judge(verdictOf);
  // A count of the rows is no id if it is all that there is to go by.
  if (!verdicts.some(({ role }) => isUsed(role))) {
    const doubts = verdicts.flatMap(({ role, warning }) =>
      role === 'ignored' && warning?.includes('--dates') ? [warning] : [],
    );
    verdicts = judge((column) => plainVerdict(table, column));
    if (!verdicts.some(({ role }) => isUsed(role))) {
      const remedy =
        doubts[0] ?? 'Check --separator, --label and --ignore; --categorical keeps a column of unique text.';
      throw invalidData(`No column is left as a feature, of ${listed(table.names)}. ${remedy}`);
    }
  }
  const isIndexKey = index >= 0 && !assigned.has(index) && namesEachRow(table, index);
  const guessed = options.key === undefined ? (isIndexKey ? index : guessKey(table, verdicts)) : undefined;
  const position = options.precomputed ? undefined : (given ?? guessed);
  if (position !== undefined && position === guessed)
    verdicts[position] = {
      ...verdicts[position],
      warning: isNamedId(table.names[position]) ? undefined : verdicts[position].warning,
      note: `${quote(table.names[position])} is the key, by which rows are replaced and removed (--no-key numbers them instead).`,
    };
  notes.push(...verdicts.flatMap(({ note }) => note ?? []));
  warnings.push(...verdicts.flatMap(({ warning }) => warning ?? []));

  const roles = verdicts.map(({ role }) => role);
  const label = roles.indexOf('label');
  if (label >= 0) {
    const name = quote(table.names[label]);
    notes.push(options.task === 'novelty' ? `Dropped ${name}: this learner takes no labels.` : `The label is ${name}.`);
  }
  const namesake = columnFinder(table.names)('label');
  if (options.label === undefined && namesake >= 0 && isUsed(roles[namesake]))
    notes.push(`${quote(table.names[namesake])} is a feature, because it is not last. To predict it, give --label.`);
  const own = [...findLearnerColumns(table.names, options.columns).values()];
  const ignored = [...assigned]
    .filter(([column, role]) => role === 'ignored' && !own.includes(column))
    .map(([column]) => table.names[column]);
  if (ignored.length > 0) notes.push(`Ignored ${listed(ignored)}.`);
  return {
    roles,
    forced,
    verdictOf,
    ...(position !== undefined && { key: { position, isGuessed: position === guessed } }),
  };
}
