import { quote } from '@pathwise/core/authoring';
import { counted, droppedRowNotes, invalidData, listed } from '../messages.js';
import { placeOf, type Table } from '../tables/table.js';

/** Where a table has what a model needs. */
export interface Layout {
  /** The learner's own columns. */
  readonly others?: readonly number[];
  readonly features: readonly number[];
  readonly label?: number;
  readonly weight?: number;
  readonly group?: number;
}

export interface MissingPolicy {
  /** Left out, a gap is an error. */
  readonly missing: 'drop' | 'mean' | undefined;
  readonly needsLabel: boolean;
}

/** The share of dropped rows from which the columns at fault get a warning. */
const MANY_DROPPED = 0.2;

function blame(table: Table, columns: readonly number[], dropped: number, mayFill: boolean): string {
  const { records, isMissing, names } = table;
  const gaps = columns.map((column) => ({
    column,
    count: records.filter(({ cells }) => isMissing(cells[column])).length,
  }));
  const worst = gaps
    .filter(({ count }) => count > 0)
    .sort((a, b) => b.count - a.count)
    .slice(0, 3);
  const shares = worst.map(
    ({ column, count }) => `${quote(names[column])} is missing in ${Math.round((100 * count) / records.length)}%`,
  );
  const remedy = mayFill ? ' Leave such a column out with --ignore, or fill its gaps with --missing mean.' : '';
  return `${dropped} of ${records.length} rows are dropped: ${shares.join(', ')}.${remedy}`;
}

/** Drops or refuses the rows with missing values that cannot be filled. Labels, weights and groups never are. */
export function settleMissing(
  table: Table,
  { features, label, weight, group, others = [] }: Layout,
  { missing, needsLabel }: MissingPolicy,
  { notes, warnings }: { notes: string[]; warnings: string[] },
): { table: Table; droppedLines: number[] } {
  const unfillable = [needsLabel ? label : undefined, weight, group, ...others].filter(
    (column) => column !== undefined,
  );
  const needed = missing === 'mean' ? unfillable : [...features, ...unfillable];
  const droppedLines: number[] = [];
  const records = table.records.filter((record) => {
    const column = needed.find((candidate) => table.isMissing(record.cells[candidate]));
    if (column === undefined) return true;
    if (missing) return void droppedLines.push(record.line);
    const cell = record.cells[column];
    const fill = unfillable.includes(column) ? '' : ', or fill the gaps with --missing mean';
    const keep = cell === '' ? '' : ` If ${quote(cell)} is a real value, list the marks for missing ones in --na.`;
    throw invalidData(
      `${placeOf(table, record, column)} is ${cell === '' ? 'empty' : `missing (${quote(cell)})`}. Leave such rows out with --missing drop${fill}.${keep}`,
    );
  });
  notes.push(...droppedRowNotes(droppedLines));
  if (droppedLines.length > MANY_DROPPED * table.records.length)
    warnings.push(blame(table, needed, droppedLines.length, missing === 'drop'));
  return { table: { ...table, records }, droppedLines };
}

/** Says which columns had gaps that became means. */
export function filledNotes(columns: readonly { readonly name: string; readonly gaps: number }[]): string[] {
  const filled = columns.filter(({ gaps }) => gaps > 0);
  const total = filled.reduce((sum, { gaps }) => sum + gaps, 0);
  const names = listed(filled.map(({ name }) => name));
  return total > 0 ? [`Filled ${counted(total, 'missing value')} with the training mean, in ${names}.`] : [];
}
