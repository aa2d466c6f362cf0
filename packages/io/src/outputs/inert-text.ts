// Users' text, written so that a shell or a spreadsheet takes it as text.
import Papa from 'papaparse';

/** For a command that the user may paste into a shell. */
export function shellWord(text: string): string {
  return /^[\w@%+=:,./-]+$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`;
}

/** A spreadsheet would run text that starts like a formula, so it gets a leading apostrophe. A number or a lone sign is none. */
const FORMULA = /^(?![+-]$|-\d+(?:\.\d+)?$)[=+\-@\t\r]/;

/** One line of CSV, in which no cell is a formula. */
export function csvLine(cells: readonly unknown[]): string {
  // A spreadsheet may split at these too, and would then find a formula in the middle of a cell.
  const quotes = (cell: unknown): boolean => typeof cell === 'string' && /[;\t]/.test(cell);
  const inert = cells.map((cell) => (typeof cell === 'string' && FORMULA.test(cell) ? `'${cell}` : cell));
  return Papa.unparse([inert], { quotes });
}
