import { isNumeric } from './cells.js';

const UNIT = /(?:US|R|C|CA|A|AU|NZ|HK)?\p{Sc}|%|％/u;
const LONGEST = 60;

/**
 * An amount such as `$1,200`, `-5 €`, `($30)` or `15%`, as its number in writing and its sign of currency or percent.
 * A unit in letters, as in `12 kg`, counts only if it is the column's `known` one, since `12A` may as well be a code.
 */
export function splitAmount(cell: string, known?: string): { number: string; unit: string } | undefined {
  const before = known && cell.endsWith(known) ? cell.slice(0, -known.length).trim() : '';
  return known && isNumeric(before) ? { number: before, unit: known } : splitSign(cell);
}

function splitSign(cell: string): { number: string; unit: string } | undefined {
  const found = cell.length > LONGEST ? null : UNIT.exec(cell);
  if (!found) return undefined;
  const [before, after] = [cell.slice(0, found.index).trim(), cell.slice(found.index + found[0].length).trim()];
  if (/\d/.test(before) && /\d/.test(after)) return undefined;
  // Accountants put a loss in brackets.
  const number = (before + after).replace(/^\((.*)\)$/, '-$1');
  return isNumeric(number) ? { number, unit: found[0].normalize('NFKC') } : undefined;
}

/** What people and spreadsheets write for a gap in a column of numbers or dates, though elsewhere it may be a category. */
export const isGapWord = (cell: string): boolean =>
  /^(?:[-–—.?*]{1,3}|unknown|unk|none|missing|nil|nat|n\.\s?a\.?|n\/?d|not available|#(?:div\/0!|value!|ref!|num!|null!|name\?))$/i.test(
    cell,
  );
