import { option, type OptionSpec, PathwiseError } from '@pathwise/core';
import { addMultiple } from '@pathwise/linalg';
import type { Data } from './data.js';

/**
 * A stretch of a concave penalty of strength λ. The reach of a coefficient is its size times its column's spread, over λ.
 * That of a group is its length times its columns' mean spread, over λ · √size.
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
  /** By column, 1 if left out. They multiply `norm`, for a group by their mean, and the terms that are on all columns. */
  readonly factors?: readonly number[];
  /** The strength of the groups' norms. */
  readonly norm: number;
  /** Makes `norm` the strength of a concave penalty with these pieces. */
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

/**
 * Variables are columns, with a copy for each group that shares one. The intercept, if any, is the last. With a score for
 * each class, each of those has a variable for each class in turn, but the first class has no free intercept.
 */
export interface Penalty {
  /** The number of scores of a row. */
  readonly outputs: number;
  readonly columns: readonly number[];
  readonly blocks: readonly Block[];
  /** For each block. That of a single variable includes its absolute term. */
  readonly norm: Float64Array;
  readonly absolute: Float64Array;
  readonly ridge: Float64Array;
  /** For each block, the part of its `norm` that is concave. */
  readonly concave?: { readonly pieces: readonly Piece[]; readonly strengths: Float64Array };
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

type Frame = Pick<Data, 'width' | 'intercept' | 'loss'>;

/** A group has the variables of its columns in every class. */
function variablesOf(
  groups: readonly (readonly number[])[],
  { width, intercept, loss: { outputs = 1 } }: Frame,
  keepsGroups: boolean,
): Pick<Penalty, 'outputs' | 'columns' | 'blocks'> {
  const [columns, blocks, isGrouped]: [number[], Block[], Uint8Array] = [[], [], new Uint8Array(width + 1)];
  const list = (feature: number, group: number, isAlone: boolean): void => {
    for (let k = Number(outputs > 1 && feature === width && intercept === 'free'); k < outputs; k++) {
      if (isAlone) blocks.push({ start: columns.length, end: columns.length + 1, group });
      columns.push(feature * outputs + k);
    }
  };
  groups.forEach((features, group) => {
    if (keepsGroups) blocks.push({ start: columns.length, end: columns.length + features.length * outputs, group });
    for (const feature of features) {
      isGrouped[feature] = 1;
      list(feature, group, !keepsGroups);
    }
  });
  for (let feature = 0, group = groups.length; feature < width + Number(intercept !== 'none'); feature++)
    if (!isGrouped[feature]) list(feature, group++, true);
  return { outputs, columns, blocks };
}

/** Without `keepsGroups`, as where the norm has no weight, every variable is a block of its own. */
export function layOut(terms: PenaltyTerms, frame: Frame, keepsGroups: boolean = terms.norm > 0): Penalty {
  const { width, intercept } = frame;
  checkColumns(terms, width);
  const { groups = [], unpenalized = [], factors = [], singles } = terms;
  const { outputs, columns, blocks } = variablesOf(groups, frame, keepsGroups);
  const [isFree, scales] = [new Uint8Array(width + 1), new Float64Array(width + 1).fill(1)];
  for (const feature of intercept === 'free' ? [...unpenalized, width] : unpenalized) isFree[feature] = 1;
  scales.set(factors.slice(0, width));
  const byVariable = (values: Float64Array): Float64Array => {
    const spread = new Float64Array(columns.length);
    for (let j = 0; j < columns.length; j++) {
      const feature = Math.floor(columns[j] / outputs);
      spread[j] = isFree[feature] ? 0 : values[feature];
    }
    return spread;
  };
  const [absolute, ridge] = (['absolute', 'ridge'] as const).map((kind) => {
    const sums = new Float64Array(width + 1);
    for (const term of singles) {
      const weight = term[kind] ?? 0;
      if (term.columns) for (const feature of term.columns) sums[feature] += weight;
      else for (let feature = 0; feature <= width; feature++) sums[feature] += weight * scales[feature];
    }
    return byVariable(sums);
  });
  const [shares, strengths, norm] = [
    byVariable(scales),
    new Float64Array(blocks.length),
    new Float64Array(blocks.length),
  ];
  blocks.forEach(({ start, end }, b) => {
    let sum = 0;
    for (let j = start; j < end; j++) sum += shares[j];
    norm[b] = strengths[b] = terms.norm * Math.sqrt(end - start) * (sum / (end - start));
    if (end - start > 1) return;
    norm[b] += absolute[start];
    absolute[start] = 0;
  });
  const concave = terms.concave && keepsGroups ? { pieces: terms.concave, strengths } : undefined;
  return { outputs, columns, blocks, norm, absolute, ridge, concave };
}

/** base + factor · other, for penalties with one layout. */
export function addPenalties(base: Penalty, factor: number, other: Penalty): Penalty {
  const [norm, absolute, ridge] = (['norm', 'absolute', 'ridge'] as const).map((kind) =>
    addMultiple(base[kind], factor, other[kind]),
  );
  if (!base.concave || !other.concave) return { ...base, norm, absolute, ridge };
  const strengths = addMultiple(base.concave.strengths, factor, other.concave.strengths);
  return { ...base, norm, absolute, ridge, concave: { ...base.concave, strengths } };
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

/** The variables with no penalty of any kind, the intercepts first. */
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
