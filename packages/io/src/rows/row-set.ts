import { quote } from '@pathwise/core/authoring';
import type { Schema } from '@pathwise/predict/internal';
import { invalidData } from '../messages.js';
import type { Entry } from './entry.js';
import type { Key } from './keys.js';

/** A pipeline's rows. It never changes. */
export interface RowSet {
  /** In their order of arrival. A row that replaces another takes its place. */
  readonly entries: readonly Entry[];
  /** One for each row, and all different: text from the key column, or else numbers. */
  readonly keys: readonly Key[];
  /** Where rows are numbered: the number of the next. */
  readonly nextNumber: number;
  /** Set if test rows were held out of the file, whose keys are then unknown. */
  readonly lacksTestRows?: boolean;
}

/** The usable rows of a file. */
export interface Source {
  readonly entries: readonly Entry[];
  /** Where rows are numbered, their positions in the file. Undefined if it lacks the key column. */
  readonly keys: readonly Key[] | undefined;
  /** Those of the rows that were dropped for a gap. */
  readonly droppedKeys: readonly Key[];
  /** The number of the file's data rows, dropped ones too. */
  readonly count: number;
  readonly lacksTestRows?: boolean;
  placeOf(row: number): string;
}

/** A source's `placeOf`. A closure made where the table is read would keep all its cells in memory. */
export const placesByLine =
  (unit: string, lines: readonly number[]): Source['placeOf'] =>
  (row) =>
    `${unit} ${lines[row]}`;

/** Throws unless each row has a key of its own. */
export function checkSourceKeys({ keys = [], placeOf }: Source, { key }: Schema): void {
  const rows = new Map<Key, number>();
  if (!key) return;
  keys.forEach((own, row) => {
    if (own === '') throw invalidData(`${placeOf(row)} has no key in ${quote(key.name)}. Give it one.`);
    const earlier = rows.get(own);
    if (earlier !== undefined)
      throw invalidData(
        `${placeOf(row)} has the key ${quote(own)} in ${quote(key.name)}, as ${placeOf(earlier).toLowerCase()} has. Give each row its own.`,
      );
    rows.set(own, row);
  });
}

export const rowSetOf = ({ entries, keys = [], count, lacksTestRows }: Source): RowSet => ({
  entries,
  keys,
  nextNumber: count,
  lacksTestRows,
});

export const rowsAt = (rows: RowSet, places: readonly number[]): RowSet => ({
  ...rows,
  entries: places.map((place) => rows.entries[place]),
  keys: places.map((place) => rows.keys[place]),
});
