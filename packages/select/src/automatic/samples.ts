// How an automatic search keeps large data affordable: the rows that each stage looks at, and the largest C.
import type { Tunable } from '@pathwise/core';
import { quote } from '@pathwise/core/authoring';
import { invalidOption } from '../errors.js';
import type { TuningOptions } from '../searching/options.js';
import type { Study } from '../studies/study.js';

export interface SampleSizes {
  /** Increasing. */
  readonly sizes: readonly number[];
  /** The largest sample on which the kernel may still move. */
  readonly mostForKernel: number;
}

type Subject = Pick<Study, 'learner' | 'data' | 'rowCount'>;

/** Beyond this many rows, no search looks at all of them at once. */
const MANY_ROWS = 8000;
const SMALLEST_SAMPLE = 50;
/** Of a kernel learner's samples, the first has at least these rows: in all, for each class, and outside the largest class. */
const [FEWEST_ROWS, ROWS_A_CLASS, MINORITY_ROWS] = [1000, 100, 100];
/** Of doubling samples: the most rows in the first, without a budget and with one, and in the last without one. */
const [FIRST_SAMPLE, FIRST_TIMED_SAMPLE, LARGEST_SAMPLE] = [4000, 1200, 16_000];

const hasKernel = ({ learner }: Subject): boolean => Object.hasOwn(learner.options, 'kernel');

/** With a kernel the best options change slowly with the number of rows, whereas the time grows with its square. */
function kernelSamples({ data, rowCount }: Subject): SampleSizes | undefined {
  const counts = new Map(data.classes.map((label) => [label, 0]));
  for (const label of data.labels.slice(0, rowCount))
    if (label !== null && counts.has(label)) counts.set(label, (counts.get(label) as number) + 1);
  const [, ...smaller] = [...counts.values()].sort((a, b) => b - a);
  const minority = smaller.length > 0 ? smaller.reduce((sum, size) => sum + size) / rowCount : 1;
  const first = Math.ceil(Math.max(FEWEST_ROWS, ROWS_A_CLASS * counts.size, MINORITY_ROWS / minority));
  // Such rows are usually words, most of which a sample would never see.
  const isWideAndSparse = data.sparse !== undefined && data.width > FEWEST_ROWS;
  if (isWideAndSparse || rowCount <= 2 * first || first > FIRST_SAMPLE) return undefined;
  // Five folds of over half the rows would cost many times the final fit.
  const last = Math.min(4 * first, Math.max(2 * first, Math.round(rowCount / 2)));
  // Few rows favour too wide a kernel, which no C makes up for. So it moves until the sample has at least doubled.
  return last < 3 * first
    ? { sizes: [first, last], mostForKernel: last }
    : { sizes: [first, 2 * first, last], mostForKernel: 2 * first };
}

function doublingSizes(rowCount: number, isTimed: boolean): number[] {
  if (!isTimed && rowCount <= MANY_ROWS) return [rowCount];
  const sizes = [isTimed ? rowCount : Math.min(rowCount, LARGEST_SAMPLE)];
  while (sizes[0] > (isTimed ? FIRST_TIMED_SAMPLE : FIRST_SAMPLE)) sizes.unshift(Math.ceil(sizes[0] / 2));
  return sizes;
}

/** A fit takes longer as C grows, and many rows gain little by it. So its range ends sooner by the square of their number. */
export function affordableRange(subject: Subject, ladder: Tunable | undefined): [number, number] | undefined {
  const { rowCount } = subject;
  if (!hasKernel(subject) || ladder?.name !== 'C' || !ladder.span || rowCount <= MANY_ROWS) return undefined;
  const { start, range } = ladder.span;
  return [range[0], start * 2 ** Math.max(3, Math.round(8 - 2 * Math.log2(rowCount / MANY_ROWS)))];
}

export function readSamples({ samples, seconds = Infinity, validation }: TuningOptions, subject: Subject): SampleSizes {
  const { rowCount } = subject;
  if (samples === undefined) {
    const quick = hasKernel(subject) && seconds === Infinity && !validation ? kernelSamples(subject) : undefined;
    return quick ?? { sizes: doublingSizes(rowCount, seconds < Infinity), mostForKernel: MANY_ROWS };
  }
  const isValid = (size: number, k: number): boolean =>
    Number.isInteger(size) && size > (samples[k - 1] ?? SMALLEST_SAMPLE - 1);
  if (!Array.isArray(samples) || samples.length === 0 || ![...samples].every(isValid))
    throw invalidOption(
      `samples must be increasing whole numbers of at least ${SMALLEST_SAMPLE}, not ${quote(samples)}.`,
    );
  const sizes = [...new Set(samples.map((size) => Math.min(size, rowCount)))];
  return { sizes, mostForKernel: samples.at(-2) ?? 0 };
}
