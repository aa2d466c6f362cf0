import { option, type OptionSpecs } from '@pathwise/core';
import { cacheSizeOption, type Kernel, kernelOption, tuningOfC } from '@pathwise/kernel-machine';

export interface S3vmOptions {
  readonly kernel: Kernel;
  readonly C: number;
  readonly unlabelledC?: number;
  readonly training: 'batch' | 'online';
  readonly schedule: 'path' | 'rounds';
  readonly cacheSize: number;
}

export const s3vmOptions: OptionSpecs<S3vmOptions> = {
  kernel: kernelOption,
  C: option.number({ help: 'The weight of the loss of labelled rows', default: 1, above: 0, tuning: tuningOfC }),
  unlabelledC: option.number({ help: 'The weight of the loss of unlabelled rows; by default half of C', atLeast: 0 }),
  training: option.choice(['batch', 'online'], {
    help: 'Whether fit takes the unlabelled rows together, or one at a time as update does',
    default: 'batch',
  }),
  schedule: option.choice(['path', 'rounds'], {
    help: 'Whether an update flips a pseudo-label as its score crosses zero, or after each solve',
    default: 'path',
  }),
  cacheSize: cacheSizeOption,
};
