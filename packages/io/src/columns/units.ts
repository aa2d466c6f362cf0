import { isGapWord, isNumeric } from '@pathwise/predict/internal';

const ENDING = /(?<=\d ?)[\p{L}°][\p{L}°²³/. ]{0,11}$/u;
const LONGEST = 60;

/** The unit in letters, such as `kg` or `km/h`, that follows a number in every one of these cells but the gaps. */
export function commonUnit(cells: readonly string[]): string | undefined {
  const first = cells.find((cell) => !isGapWord(cell)) ?? '';
  const unit = first.length > LONGEST ? undefined : ENDING.exec(first)?.[0];
  if (unit === undefined) return undefined;
  const hasIt = (cell: string): boolean => cell.endsWith(unit) && isNumeric(cell.slice(0, -unit.length).trim());
  return cells.every((cell) => hasIt(cell) || isGapWord(cell)) ? unit : undefined;
}
