// The rows that must stay on one side of any split, and their order in time.
import { quote } from '@pathwise/core/authoring';
import type { Split } from '@pathwise/predict/internal';
import { counted } from '../messages.js';
import type { Entry } from '../rows/entry.js';
import { countCopies } from './copies.js';

export interface Units {
  /** For each row, a name that it shares with those that go with it. Undefined if each goes alone. */
  readonly names?: (string | number)[];
  /** For a split in time: when each row came, or the last of its group. */
  readonly times?: number[];
  /** What is done and why, and how to ask the other question. Undefined for a random split. */
  readonly note?: string;
}

function timesOf(entries: readonly Entry[], time: string | true, names: Units['names']): number[] {
  // A row with no time is never among the latest.
  const own = entries.map((entry, row) => (time === true ? row : (entry.time ?? -Number.MAX_VALUE)));
  if (!names) return own;
  const latest = new Map<unknown, number>();
  names.forEach((name, row) => latest.set(name, Math.max(own[row], latest.get(name) ?? -Infinity)));
  return names.map((name) => latest.get(name) as number);
}

/** The rows are in their order of arrival, if `split` goes by that. */
export function unitsOf(entries: readonly Entry[], { group, time, isRandom }: Split = {}): Units {
  const copies = isRandom || group !== undefined || time !== undefined ? 0 : countCopies(entries);
  const names = group !== undefined || copies > 0 ? entries.map((entry) => entry.group ?? entry.likeness) : undefined;
  const other = (question: string): string => `To score ${question} instead, give --split random.`;
  if (time !== undefined) {
    const order = time === true ? 'in the order of the file' : `by ${quote(time)}`;
    const together = group === undefined ? '' : `, with all that share their ${quote(group)}`;
    const note = `The latest rows are held out, ${order}${together}, so the scores are for rows still to come. ${other('rows from the same period')}`;
    return { names, times: timesOf(entries, time, names), note };
  }
  if (group !== undefined)
    return {
      names,
      note: `Rows with the same ${quote(group)} are held out together, so the scores are for new values of it. ${other('new rows of known ones')}`,
    };
  const note = `There ${copies === 1 ? 'is' : 'are'} ${counted(copies, 'copy', 'copies')} of other rows. Copies are held out together, so the scores are for rows not seen before. ${other('rows that may repeat known ones')}`;
  return copies > 0 ? { names, note } : {};
}
