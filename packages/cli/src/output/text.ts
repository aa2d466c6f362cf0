import type { Certificate } from '@pathwise/core';
import { printable } from './terminal.js';

export function formatNumber(value: number, digits = 6): string {
  if (Number.isSafeInteger(value) || !Number.isFinite(value)) return String(value);
  const rounded = Number(value.toPrecision(digits));
  return Math.abs(rounded) < 1e-4 || Math.abs(rounded) >= 1e9 ? rounded.toExponential() : String(rounded);
}

export const formatShare = (share: number): string => `${(100 * share).toFixed(2)}%`;

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

export function shortList(items: readonly unknown[], most = 12): string {
  const shown = items.slice(0, most).join(', ');
  return items.length > most ? `${shown} and ${items.length - most} more` : shown;
}

/** Aligned columns: to the left, or from `firstNumeric` on to the right. */
export function table(rows: readonly (readonly string[])[], firstNumeric = Infinity): string {
  const cells = rows.map((row) => row.map(printable));
  const widths = (cells[0] ?? []).map((_, column) =>
    cells.reduce((most, row) => Math.max(most, row[column].length), 0),
  );
  const pad = (cell: string, column: number): string =>
    column < firstNumeric ? cell.padEnd(widths[column]) : cell.padStart(widths[column]);
  return cells.map((row) => row.map(pad).join('  ').trimEnd()).join('\n');
}

/** Named lines, without those that have no value. */
export function facts(entries: Readonly<Record<string, string | undefined | false>>): string {
  return table(Object.entries(entries).flatMap(([name, value]) => (value ? [[name, value]] : [])));
}

function formatValue(value: unknown): string {
  if (typeof value === 'number') return formatNumber(value);
  if (typeof value !== 'object' || value === null) return String(value);
  if (Array.isArray(value) && value.length > 0 && value.every((member) => typeof member?.learner === 'string'))
    return value.map(({ weight = 1, learner }) => `${formatValue(weight)} × ${learner}`).join(' + ');
  const { type, ...parameters } = value as { type?: unknown };
  if (typeof type !== 'string') return JSON.stringify(value);
  return Object.keys(parameters).length > 0 ? `${type} (${formatOptions(parameters)})` : type;
}

export function formatOptions(options: object): string {
  // The size of the cache has no bearing on the model.
  const shown = Object.entries(options).filter(([name]) => name !== 'cacheSize');
  return shown.map(([name, value]) => `${name} = ${formatValue(value)}`).join(', ');
}

export function formatCertificate({ objective, gap, infeasibility, scope }: Certificate): string {
  const subject = scope ? ', for the kernel as its landmarks approximate it' : '';
  return `objective ${formatNumber(objective)}, gap ${formatNumber(gap, 2)}, infeasibility ${formatNumber(infeasibility, 2)}${subject}`;
}
