import { openTable } from '@pathwise/io';
import { autoVerdict } from '../src/columns/roles.js';
import { openData } from '../src/datasets/read-dataset.js';
import { readTable, type TableOptions } from '../src/tables/read-table.js';

/** A file as its table of cells, before anything is learned from it. */
export async function tableOf(contents: string | Uint8Array, options: TableOptions = {}, sheet?: string) {
  const { source, remarks } = openData(await openTable(contents, { sheet }), options);
  const table = readTable(source, options, remarks.notes);
  return {
    ...table,
    notes: remarks.notes,
    rows: table.records.map(({ cells }) => cells.join()),
    verdictOf: (column: number) => autoVerdict(table, column, undefined),
  };
}

export const linesOf = (count: number, lineOf: (k: number) => unknown) =>
  Array.from({ length: count }, (_, k) => `${lineOf(k)}\n`).join('');
