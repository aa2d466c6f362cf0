import type { Label } from '@pathwise/core';
import { countEach } from '../columns/learn.js';

/** Whole numbers are classes up to this many; and beyond it only if they number classes of similar sizes. */
const [MOST_WHOLE_CLASSES, MOST_NUMBERED_CLASSES] = [20, 200];
const MOST_FRACTIONAL_CLASSES = 10;

/** Whether labels are values of a quantity, rather than classes that happen to be numbered. */
export function isMeasurement(labels: readonly (Label | null)[]): boolean {
  const present = labels.filter((label) => label !== null);
  if (!present.every((label) => typeof label === 'number')) return false;
  const counts = countEach(present);
  const { size } = counts;
  if (size > 5 && 2 * size > present.length) return true;
  if (!present.every(Number.isInteger)) return size > MOST_FRACTIONAL_CLASSES;
  if (size <= MOST_WHOLE_CLASSES) return false;
  if (size > MOST_NUMBERED_CLASSES) return true;
  // Counts and ages thin out towards their ends, and seldom run from 0 or 1 without a hole.
  const [values, sizes] = [[...counts.keys()], [...counts.values()]];
  const isNumbering = Math.min(...values) ** 2 <= 1 && Math.max(...values) - Math.min(...values) === size - 1;
  return !(isNumbering && Math.min(...sizes) >= 5 && 2 * Math.min(...sizes) >= Math.max(...sizes));
}
