// How many rows each stage of an automatic search looks at.
import { quote } from '@pathwise/core/authoring';
import { invalidOption } from '../errors.js';
import type { TuningOptions } from '../searching/options.js';

export interface Samples {
  /** Increasing. */
  readonly sizes: readonly number[];
  /** The largest sample on which the kernel may still move. */
  readonly mostForKernel: number;
}

/** With no budget: the most rows that are searched all at once, and the largest sample of more. */
const [MOST_AT_ONCE, LARGEST_SAMPLE] = [8000, 16_000];
/** The first sample has at most this many rows: without a budget, and with one. */
const [FIRST_SAMPLE, FIRST_TIMED_SAMPLE] = [4000, 1200];
const SMALLEST_SAMPLE = 50;

/** Each twice the last. */
function usualSizes(rowCount: number, isTimed: boolean): number[] {
  if (!isTimed && rowCount <= MOST_AT_ONCE) return [rowCount];
  const sizes = [isTimed ? rowCount : Math.min(rowCount, LARGEST_SAMPLE)];
  while (sizes[0] > (isTimed ? FIRST_TIMED_SAMPLE : FIRST_SAMPLE)) sizes.unshift(Math.ceil(sizes[0] / 2));
  return sizes;
}

export function readSamples({ samples, seconds = Infinity }: TuningOptions, rowCount: number): Samples {
  if (samples === undefined) return { sizes: usualSizes(rowCount, seconds < Infinity), mostForKernel: MOST_AT_ONCE };
  const isValid = (size: number, k: number): boolean =>
    Number.isInteger(size) && size > (samples[k - 1] ?? SMALLEST_SAMPLE - 1);
  if (!Array.isArray(samples) || samples.length === 0 || ![...samples].every(isValid))
    throw invalidOption(
      `samples must be increasing whole numbers of at least ${SMALLEST_SAMPLE}, not ${quote(samples)}.`,
    );
  const sizes = [...new Set(samples.map((size) => Math.min(size, rowCount)))];
  return { sizes, mostForKernel: samples.at(-2) ?? 0 };
}
