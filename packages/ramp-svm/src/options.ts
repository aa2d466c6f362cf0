import { option, type OptionSpecs } from '@pathwise/core';
import { cacheSizeOption, type Kernel, kernelOption, tuningOfC } from '@pathwise/kernel-machine';

export interface RampSvmOptions {
  readonly kernel: Kernel;
  readonly C: number;
  readonly intercept: 'penalized' | 'none';
  readonly training: 'batch' | 'online';
  readonly startRows?: number;
  readonly query: 'all' | 'margin';
  readonly maxIdleRows?: number;
  readonly maxRows?: number;
  readonly solver: 'exact' | 'coordinate';
  readonly tolerance: number;
  readonly minimumGain: number;
  readonly cacheSize: number;
  readonly seed: number;
}

export const rampOptions: OptionSpecs<RampSvmOptions> = {
  kernel: kernelOption,
  C: option.number({ help: 'The weight of the loss', default: 1, above: 0, tuning: tuningOfC }),
  intercept: option.choice(['penalized', 'none'], {
    help: 'Whether 1 is added to the kernel, for a regularized intercept',
    default: 'penalized',
  }),
  training: option.choice(['batch', 'online'], {
    help: 'Whether fit takes its rows together, or one at a time as update does',
    default: 'batch',
  }),
  startRows: option.integer({
    help: 'Start from the model of this many rows: random ones in a batch fit, and the first (by default 20) in an online one',
    atLeast: 1,
  }),
  query: option.choice(['all', 'margin'], {
    help: 'Which arriving rows to learn from: all, or those with a score from -1 to 1',
    default: 'all',
  }),
  maxIdleRows: option.integer({ help: 'Keep at most this many rows that are not support vectors', atLeast: 0 }),
  maxRows: option.integer({
    help: 'Keep at most this many rows, unlearning the oldest support vectors if need be',
    atLeast: 2,
  }),
  solver: option.choice(['exact', 'coordinate'], {
    help: 'Solve each convex step exactly, or roughly by greedy coordinate ascent',
    default: 'exact',
  }),
  tolerance: option.number({
    help: 'The coordinate solver stops at this violation of a margin',
    default: 1e-3,
    atLeast: 1e-12,
    below: 1,
  }),
  minimumGain: option.number({
    help: 'The coordinate solver stops when no step gains this much',
    default: 1e-5,
    atLeast: 0,
  }),
  cacheSize: cacheSizeOption,
  seed: option.seed(),
};
