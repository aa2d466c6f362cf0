// How a table's rows depend on each other: by an id that they share, or by following each other in time.
import type { Label, Task } from '@pathwise/core';
import { quote } from '@pathwise/core/authoring';
import type { Split } from '@pathwise/predict/internal';
import { isNamedAttribute, isNamedClock } from '../columns/names.js';
import type { Roles } from '../datasets/table-roles.js';
import type { TableRows } from '../datasets/table-rows.js';
import { extentOf } from '../features/measurements.js';
import { invalidOption } from '../messages.js';
import type { DatasetOptions } from '../read-options.js';
import { valueIn } from '../rows/entry.js';
import { countEach, gather, meanOf, squaresOf } from '../statistics.js';
import { cellsOf, findColumn, type Table } from '../tables/table.js';
import { driftOf } from './drift.js';
import { timesOf } from './places.js';

interface Target {
  readonly labels: readonly (Label | null)[];
  readonly task: Task;
}

interface Clock {
  readonly column: number;
  readonly times: readonly number[];
  readonly isSorted: boolean;
}

/** With fewer, an id is a category whose values will come again, as that of a shop is. */
const FEWEST_GROUPS = 10;
/** The share of the rows that must have company in their groups. */
const LEAST_SHARED = 0.05;
const [FEWEST_ROWS, FEWEST_TIMES] = [20, 6];
const MOST_TESTED_ROWS = 20_000;
/** Unordered dates that span more years than this are likelier to describe the rows than to say when they came. */
const LONGEST_LOG = 15 * 365;

/** The share of the label's variation that lies between groups, less what chance would put there. */
function likenessWithin(groups: readonly number[][], { labels, task }: Target): number {
  const spreadOf = (rows: readonly number[]): number => {
    const own = rows.map((row) => labels[row]);
    if (task === 'regression') return squaresOf(own.map(Number));
    return own.length - [...countEach(own).values()].reduce((sum, count) => sum + count ** 2, 0) / own.length;
  };
  const all = groups.flat();
  const within = groups.reduce((sum, rows) => sum + spreadOf(rows), 0) / (all.length - groups.length);
  return 1 - within / (spreadOf(all) / (all.length - 1)) || 0;
}

function findOwner(
  table: Table,
  roles: Roles,
  kept: readonly number[],
  target: Target,
): { column: number; groups: number[][] } | undefined {
  const owners = table.names.flatMap((_, column) => {
    if (['label', 'weight'].includes(roles.roles[column]) || column === roles.key?.position) return [];
    if (!roles.verdictOf(column).isId) return [];
    const cells = cellsOf(table, kept, column);
    const groups = gather(
      [...cells.keys()].filter((row) => cells[row] !== ''),
      (row) => cells[row],
    );
    const shared = groups.reduce((sum, { length }) => sum + (length > 1 ? length : 0), 0);
    const isUsable =
      groups.length >= FEWEST_GROUPS &&
      shared >= LEAST_SHARED * kept.length &&
      groups.every(({ length }) => 2 * length < kept.length);
    return isUsable ? [{ column, groups, likeness: (shared / kept.length) * likenessWithin(groups, target) }] : [];
  });
  return owners.sort((a, b) => b.likeness - a.likeness)[0];
}

/** The columns that could say when each row came, with any that the file is sorted by first. */
function clocksOf(table: Table, roles: Roles, kept: readonly number[], options: DatasetOptions): Clock[] {
  const clocks = table.names.flatMap((name, column) => {
    if (['label', 'weight'].includes(roles.roles[column]) || isNamedAttribute(name)) return [];
    const isDate = roles.verdictOf(column).role === 'date';
    if (!isDate && !isNamedClock(name)) return [];
    const times = timesOf(cellsOf(table, kept, column), options, isDate);
    const known = times.filter((time) => !Number.isNaN(time));
    const rises = known.filter((time, k) => time > known[k - 1]).length;
    const falls = known.filter((time, k) => time < known[k - 1]).length;
    const isSorted = Math.min(rises, falls) <= 0.02 * Math.max(rises, falls);
    // A time of day comes round again, and a number is a clock only if it counts up or down through the file.
    const isClock = isDate ? known.some((time) => Math.abs(time) > 1) : isSorted && known.every(Number.isInteger);
    return isClock && known.length >= 0.9 * times.length && new Set(known).size >= FEWEST_TIMES
      ? [{ column, times, isSorted }]
      : [];
  });
  return clocks.sort((a, b) => Number(b.isSorted) - Number(a.isSorted));
}

function isSeries({ times, isSorted }: Clock, { values, kinds }: TableRows, { labels, task }: Target): boolean {
  const known = [...times.keys()].filter((row) => !Number.isNaN(times[row]) && labels[row] !== null);
  // Rows of one time are mixed, or a file that is sorted by its label would look like a series.
  const mixed = (row: number): number => (row * 0.6180339887) % 1;
  const ordered = known.sort((a, b) => times[a] - times[b] || mixed(a) - mixed(b));
  const stride = Math.ceil(ordered.length / MOST_TESTED_ROWS);
  const rows = ordered.filter((_, k) => k % stride === 0);
  if (rows.length < FEWEST_ROWS) return false;
  const columns = values.filter((_, k) => ['number', 'category'].includes(kinds[k].role)).slice(0, 30);
  const pick = <Item>(list: readonly Item[]): Item[] => rows.map((row) => list[row]);
  const { isDrifting, isSerial } = driftOf(
    pick(labels),
    task,
    columns.map((list) => rows.map((row) => valueIn(list, row))),
  );
  const [first, last] = extentOf(pick(times));
  return isSerial || (isDrifting && (isSorted || last - first <= LONGEST_LOG));
}

/** Whether a group's rows usually stretch over much of the time, as those of a shop do. New rows are then of the same groups. */
function areLasting(groups: readonly number[][], times: readonly number[]): boolean {
  const lengthOf = ([first, last]: readonly number[]): number => Math.max(0, last - first);
  return (
    meanOf(groups.map((rows) => lengthOf(extentOf(rows.map((row) => times[row]))))) > lengthOf(extentOf(times)) / 4
  );
}

/** The split that the options ask for, or else the one that the table shows. Copies are found later, from the rows alone. */
export function recognizeSplit(
  table: Table,
  roles: Roles,
  read: TableRows,
  target: Target,
  options: DatasetOptions,
): Split {
  const { names } = table;
  const { group, time, split } = options;
  if (split === 'random' && (group !== undefined || time))
    throw invalidOption('--split random rules out groups and an order in time. Give one of them.');
  if (split === 'random') return { isRandom: true };
  const asked = group === undefined ? {} : { group: names[findColumn(table, group, '--group')] };
  if (typeof time === 'string') {
    const column = findColumn(table, time, '--time');
    if (timesOf(cellsOf(table, read.kept, column), options).some(Number.isFinite))
      return { ...asked, time: names[column] };
    throw invalidOption(
      `--time names ${quote(time)}, which holds neither dates nor numbers. If day and month are in doubt, give --dates.`,
    );
  }
  if (time) return { ...asked, time: names[clocksOf(table, roles, read.kept, options)[0]?.column] ?? true };
  if (group !== undefined) return asked;
  const owner = findOwner(table, roles, read.kept, target);
  const clock =
    time === false ? undefined : clocksOf(table, roles, read.kept, options).find((own) => isSeries(own, read, target));
  if (!clock) return owner ? { group: names[owner.column] } : {};
  if (!owner) return { time: names[clock.column] };
  if (!areLasting(owner.groups, clock.times)) return { group: names[owner.column], time: names[clock.column] };
  // A group may come back at any time, so neither split covers the other. The rows' stronger tie decides.
  const periods = gather([...clock.times.keys()].sort((a, b) => clock.times[a] - clock.times[b]).entries(), ([rank]) =>
    Math.floor((rank * owner.groups.length) / clock.times.length),
  ).map((pairs) => pairs.map(([, row]) => row));
  return likenessWithin(owner.groups, target) > likenessWithin(periods, target)
    ? { group: names[owner.column] }
    : { time: names[clock.column] };
}
