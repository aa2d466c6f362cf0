import { type Intercept, option, type OptionSpec, PathwiseError } from '@pathwise/core';

/** A learner's penalty: Σ norm · √size · ‖group‖ + Σ absolute · |coefficient| + Σ ridge · coefficient². */
export interface PenaltyTerms {
  readonly groups?: readonly (readonly number[])[];
  readonly unpenalized?: readonly number[];
  readonly norm: number;
  /** Terms on single coefficients, which add up. One without `columns` is on all of them. */
  readonly singles: readonly {
    readonly columns?: readonly number[];
    readonly absolute?: number;
    readonly ridge?: number;
  }[];
}

/** The variables from `start` up to `end`, which share a norm. `group` is its number in a path's events. */
export interface Block {
  readonly start: number;
  readonly end: number;
  readonly group: number;
}

/** Variables are columns, with a copy for each group that shares one. The intercept, if any, is the last. */
export interface Penalty {
  readonly columns: readonly number[];
  readonly blocks: readonly Block[];
  /** For each block. That of a single variable includes its absolute term. */
  readonly norm: Float64Array;
  readonly absolute: Float64Array;
  readonly ridge: Float64Array;
}

export function isColumnList(value: unknown): value is number[] {
  return (
    Array.isArray(value) &&
    Array.from(value).every((column) => Number.isSafeInteger(column) && column >= 0) &&
    new Set(value).size === value.length
  );
}

export const groupsOption: OptionSpec = option.data({
  help: 'Columns that enter and leave together; a column in no list is a group of its own',
  expected: 'a list of lists of distinct column numbers from 0, such as [[0, 1], [2, 3]]',
  accepts: (value) =>
    Array.isArray(value) && Array.from(value).every((group) => isColumnList(group) && group.length > 0),
});

function checkColumns({ groups = [], unpenalized = [], singles }: PenaltyTerms, width: number): void {
  const grouped = groups.flat();
  const named = [...grouped, ...unpenalized, ...singles.flatMap(({ columns = [] }) => columns)];
  const beyond = named.find((column) => column >= width);
  if (beyond !== undefined) {
    throw new PathwiseError(
      'INVALID_OPTION',
      `The options name column ${beyond}, but the rows have ${width} columns. Number them from 0 to ${width - 1}.`,
    );
  }
  const both = unpenalized.find((column) => grouped.includes(column));
  if (both === undefined) return;
  throw new PathwiseError('INVALID_OPTION', `Column ${both} is both in a group and unpenalized. Take it out of one.`);
}

/** Without `keepsGroups`, as where the norm has no weight, every variable is a block of its own. */
export function layOut(
  terms: PenaltyTerms,
  width: number,
  intercept: Intercept,
  keepsGroups: boolean = terms.norm > 0,
): Penalty {
  checkColumns(terms, width);
  const { groups = [], unpenalized = [], singles } = terms;
  const grouped = new Set(groups.flat());
  const all = [...Array(intercept === 'none' ? width : width + 1).keys()];
  const lists = [...groups, ...all.filter((column) => !grouped.has(column)).map((column) => [column])];
  const free = new Set(intercept === 'free' ? [...unpenalized, width] : unpenalized);
  const columns = lists.flat();
  const [absolute, ridge] = (['absolute', 'ridge'] as const).map((kind) => {
    const sums = new Float64Array(width + 1);
    for (const term of singles) for (const column of term.columns ?? all) sums[column] += term[kind] ?? 0;
    return Float64Array.from(columns, (column) => (free.has(column) ? 0 : sums[column]));
  });
  let next = 0;
  const blocks = lists.flatMap((list, group) =>
    (keepsGroups ? [list.length] : list.map(() => 1)).map((size) => ({ start: next, end: (next += size), group })),
  );
  const norm = Float64Array.from(blocks, ({ start, end }) => {
    if (end - start > 1) return terms.norm * Math.sqrt(end - start);
    const sum = free.has(columns[start]) ? 0 : terms.norm + absolute[start];
    absolute[start] = 0;
    return sum;
  });
  return { columns, blocks, norm, absolute, ridge };
}

/** base + factor · other, for penalties with one layout. */
export function addPenalties(base: Penalty, factor: number, other: Penalty): Penalty {
  const add = (kind: 'norm' | 'absolute' | 'ridge'): Float64Array =>
    base[kind].map((value, k) => value + factor * other[kind][k]);
  return { ...base, norm: add('norm'), absolute: add('absolute'), ridge: add('ridge') };
}

export function lengthIn({ start, end }: Block, values: Float64Array): number {
  let sum = 0;
  for (let j = start; j < end; j++) sum += values[j] * values[j];
  return end - start === 1 ? Math.abs(values[start]) : Math.sqrt(sum);
}

export const shrink = (value: number, by: number): number => Math.sign(value) * Math.max(0, Math.abs(value) - by);

export function penaltyValue({ blocks, norm, absolute, ridge }: Penalty, w: Float64Array): number {
  const singles = w.reduce((sum, value, j) => sum + absolute[j] * Math.abs(value) + ridge[j] * value * value, 0);
  return blocks.reduce((sum, block, b) => sum + norm[b] * lengthIn(block, w), singles);
}

/** The variables with no penalty of any kind, the intercept first. */
export function unpenalizedVariables({ blocks, norm, ridge }: Penalty): number[] {
  return blocks.flatMap(({ start }, b) => (norm[b] === 0 && ridge[start] === 0 ? [start] : [])).reverse();
}

/** For each block, how far the gradient of the loss is from the penalty's subdifferential at w. */
export function violations(penalty: Penalty, w: Float64Array, gradient: Float64Array): Float64Array {
  const { blocks, columns, norm, absolute, ridge } = penalty;
  const misfit = new Float64Array(w.length);
  return Float64Array.from(blocks, (block, b) => {
    const radius = lengthIn(block, w);
    for (let j = block.start; j < block.end; j++) {
      const smooth = gradient[columns[j]] + 2 * ridge[j] * w[j];
      misfit[j] =
        w[j] === 0 ? shrink(smooth, absolute[j]) : smooth + (norm[b] * w[j]) / radius + absolute[j] * Math.sign(w[j]);
    }
    return Math.max(0, lengthIn(block, misfit) - (radius === 0 ? norm[b] : 0));
  });
}
