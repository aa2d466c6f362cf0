import { option, type OptionSpecs } from '@pathwise/core';
import { spanAround } from '@pathwise/core/authoring';
import type { Kernel } from '@pathwise/kernel-machine';
import { kernelOption } from '@pathwise/kernel-machine/authoring';

/** The options of `onlineS3vm`. */
export interface OnlineS3vmOptions {
  /** The kernel, of any type but `'precomputed'`. Default: RBF, with the `scale` gamma of the first fit. */
  readonly kernel: Kernel;
  /** The weight of the squared error of labelled rows. Default: 50. */
  readonly C: number;
  /** The weight of the norm of the function. Default: chosen by the first fit, or 0.01 if that has few labels. */
  readonly lambda: number;
  /** The weight of the differences between similar points; 0 ignores unlabelled rows. Default: 0.002. */
  readonly smoothness: number;
  /** Whether rows are compared with the anchors, or with each other. Default: `'anchors'`. */
  readonly regularizer: 'anchors' | 'graph';
  /** The inverse width of the Gaussian similarity; by default ten times that of an RBF kernel. */
  readonly similarityGamma?: number;
  /** How many anchors to draw from the rows of the first fit, or the anchors themselves. Default: 30. */
  readonly anchors: number | readonly (readonly number[])[];
  /** The most rows that are kept. Default: 100. */
  readonly maxRows: number;
  /** The most rows that arrive between evictions; by default a twentieth of maxRows. */
  readonly stride?: number;
  /**
   * Whether unlabelled rows are evicted first, or simply those with the smallest coefficients. Default:
   * `'protect-labels'`.
   */
  readonly eviction: 'protect-labels' | 'smallest';
  /** Solve each window afresh, or update its factors as rows come and go. Default: `'incremental'`. */
  readonly solver: 'refit' | 'incremental';
  /** Seeds every random choice. Default: 0. */
  readonly seed: number;
}

const MOST_POINTS = 4096;
const isCount = (value: unknown): boolean =>
  Number.isInteger(value) && Number(value) >= 1 && Number(value) <= MOST_POINTS;

/** The checks, help and defaults of the options. */
export const onlineOptions: OptionSpecs<OnlineS3vmOptions> = {
  kernel: kernelOption,
  C: option.number({ help: 'The weight of the squared error of labelled rows', default: 50, above: 0 }),
  lambda: {
    ...option.number({
      help: 'The weight of the norm of the function. By default chosen by leaving out each label of the first fit',
      above: 0,
      tuning: () => spanAround(2 ** -4, -6, 8),
    }),
    followsRows: true,
  },
  smoothness: option.number({
    help: 'The weight of the differences between similar points; 0 ignores unlabelled rows',
    default: 0.002,
    atLeast: 0,
  }),
  regularizer: option.choice(['anchors', 'graph'], {
    help: 'Whether rows are compared with the anchors, or with each other',
    default: 'anchors',
  }),
  similarityGamma: option.number({
    help: 'The inverse width of the Gaussian similarity; by default ten times that of an RBF kernel',
    above: 0,
  }),
  anchors: option.data({
    help: 'How many anchors to draw from the rows of the first fit, or the anchors themselves',
    default: 30,
    expected: `a whole number from 1 to ${MOST_POINTS}, or a list of so many rows of finite numbers`,
    accepts: (value) =>
      Array.isArray(value)
        ? isCount(value.length) && [...value].every((row) => Array.isArray(row) && [...row].every(Number.isFinite))
        : isCount(value),
  }),
  maxRows: option.integer({ help: 'The most rows that are kept', default: 100, atLeast: 2, atMost: MOST_POINTS }),
  stride: option.integer({
    help: 'The most rows that arrive between evictions; by default a twentieth of maxRows',
    atLeast: 1,
    atMost: MOST_POINTS,
  }),
  eviction: option.choice(['protect-labels', 'smallest'], {
    help: 'Whether unlabelled rows are evicted first, or simply those with the smallest coefficients',
    default: 'protect-labels',
  }),
  solver: option.choice(['refit', 'incremental'], {
    help: 'Solve each window afresh, or update its factors as rows come and go',
    default: 'incremental',
  }),
  seed: option.seed(),
};
