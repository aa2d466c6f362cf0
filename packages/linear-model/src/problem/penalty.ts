import { type Intercept, option, type OptionSpec, PathwiseError } from '@pathwise/core';
import { addMultiple } from '@pathwise/linalg';

/**
 * A stretch of a concave penalty of strength λ. The reach of a coefficient is its size times its column's spread, over λ.
 * For reaches between `from` and `to`, the penalty has the slope λ · (level − bend · reach).
 */
export interface Piece {
  /** The reach at which it starts. */
  readonly from: number;
  /** The reach at which the next starts, or infinity. */
  readonly to: number;
  /** The slope over λ, extended back to a reach of 0. */
  readonly level: number;
  /** How fast that slope falls with the reach. */
  readonly bend: number;
}

/** A learner's penalty: Σ norm · √size · ‖group‖ + Σ absolute · |coefficient| + Σ ridge · coefficient². */
export interface PenaltyTerms {
  /** Columns that share a norm. Each other column is a group of its own. */
  readonly groups?: readonly (readonly number[])[];
  /** Columns that no term applies to. */
  readonly unpenalized?: readonly number[];
  /** The strength of the groups' norms. */
  readonly norm: number;
  /** Makes `norm` the strength of a concave penalty with these pieces. Every group must then be a single column. */
  readonly concave?: readonly Piece[];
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
  /** The part of each nonzero `norm` that is concave. */
  readonly concave?: { readonly pieces: readonly Piece[]; readonly strength: number };
}

/** Whether every block is a single variable. */
export const isSeparable = ({ blocks, columns }: Penalty): boolean => blocks.length === columns.length;

/** Whether a value is a list of distinct column numbers. */
export function isColumnList(value: unknown): value is number[] {
  return (
    Array.isArray(value) &&
    Array.from(value).every((column) => Number.isSafeInteger(column) && column >= 0) &&
    new Set(value).size === value.length
  );
}

/** The option that lists groups of columns. */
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
  const inGroup = new Set(grouped);
  const both = unpenalized.find((column) => inGroup.has(column));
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
  const [isGrouped, isFree] = [new Uint8Array(width + 1), new Uint8Array(width + 1)];
  for (const column of intercept === 'free' ? [...unpenalized, width] : unpenalized) isFree[column] = 1;
  const [columns, blocks]: [number[], Block[]] = [[], []];
  groups.forEach((list, group) => {
    if (keepsGroups) blocks.push({ start: columns.length, end: columns.length + list.length, group });
    for (const column of list) {
      if (!keepsGroups) blocks.push({ start: columns.length, end: columns.length + 1, group });
      isGrouped[column] = 1;
      columns.push(column);
    }
  });
  for (let column = 0, group = groups.length; column < width + Number(intercept !== 'none'); column++) {
    if (isGrouped[column]) continue;
    blocks.push({ start: columns.length, end: columns.length + 1, group: group++ });
    columns.push(column);
  }
  const [absolute, ridge] = (['absolute', 'ridge'] as const).map((kind) => {
    const [sums, weights] = [new Float64Array(width + 1), new Float64Array(columns.length)];
    for (const term of singles) {
      const weight = term[kind] ?? 0;
      if (term.columns) for (const column of term.columns) sums[column] += weight;
      else for (let column = 0; column <= width; column++) sums[column] += weight;
    }
    for (let j = 0; j < columns.length; j++) weights[j] = isFree[columns[j]] ? 0 : sums[columns[j]];
    return weights;
  });
  const norm = new Float64Array(blocks.length);
  blocks.forEach(({ start, end }, b) => {
    if (end - start > 1) return void (norm[b] = terms.norm * Math.sqrt(end - start));
    norm[b] = isFree[columns[start]] ? 0 : terms.norm + absolute[start];
    absolute[start] = 0;
  });
  const concave = terms.concave && keepsGroups ? { pieces: terms.concave, strength: terms.norm } : undefined;
  return { columns, blocks, norm, absolute, ridge, concave };
}

/** base + factor · other, for penalties with one layout. */
export function addPenalties(base: Penalty, factor: number, other: Penalty): Penalty {
  const [norm, absolute, ridge] = (['norm', 'absolute', 'ridge'] as const).map((kind) =>
    addMultiple(base[kind], factor, other[kind]),
  );
  const strength = (base.concave?.strength ?? 0) + factor * (other.concave?.strength ?? 0);
  return { ...base, norm, absolute, ridge, concave: base.concave && { ...base.concave, strength } };
}

/** The Euclidean length of a block's values. */
export function lengthIn({ start, end }: Block, values: Float64Array): number {
  let sum = 0;
  for (let j = start; j < end; j++) sum += values[j] * values[j];
  return end - start === 1 ? Math.abs(values[start]) : Math.sqrt(sum);
}

/** Soft thresholding. */
export const shrink = (value: number, by: number): number => Math.sign(value) * Math.max(0, Math.abs(value) - by);

/** Of a penalty that is not concave. */
export function penaltyValue({ blocks, norm, absolute, ridge }: Penalty, w: Float64Array): number {
  const singles = w.reduce((sum, value, j) => sum + absolute[j] * Math.abs(value) + ridge[j] * value * value, 0);
  return blocks.reduce((sum, block, b) => sum + norm[b] * lengthIn(block, w), singles);
}

/** The variables with no penalty of any kind, the intercept first. */
export function unpenalizedVariables({ blocks, norm, ridge }: Penalty): number[] {
  const free = blocks.filter(({ start }, b) => norm[b] === 0 && ridge[start] === 0);
  return free.map(({ start }) => start).reverse();
}

/** For each block, how far the gradient of the loss is from the penalty's subdifferential at w. */
export function violations(penalty: Penalty, w: Float64Array, gradient: Float64Array): Float64Array {
  const { blocks, columns, norm, absolute, ridge } = penalty;
  const misfit = new Float64Array(w.length);
  const excesses = new Float64Array(blocks.length);
  for (let b = 0; b < blocks.length; b++) {
    const block = blocks[b];
    const radius = lengthIn(block, w);
    for (let j = block.start; j < block.end; j++) {
      const smooth = gradient[columns[j]] + 2 * ridge[j] * w[j];
      misfit[j] =
        w[j] === 0 ? shrink(smooth, absolute[j]) : smooth + (norm[b] * w[j]) / radius + absolute[j] * Math.sign(w[j]);
    }
    excesses[b] = Math.max(0, lengthIn(block, misfit) - (radius === 0 ? norm[b] : 0));
  }
  return excesses;
}

/** The groups, and the variables within active groups, that are zero on one side only. */
export function changesOfSet({ blocks }: Penalty, before: Float64Array, after: Float64Array): number {
  let count = 0;
  for (const block of blocks) {
    if (lengthIn(block, before) > 0 !== lengthIn(block, after) > 0) count++;
    else for (let j = block.start; j < block.end; j++) count += Number((before[j] === 0) !== (after[j] === 0));
  }
  return count;
}
