import { option, type OptionSpecs } from '@pathwise/core';

export interface GdcvOptions {
  readonly share: number;
  readonly mode: 'exact' | 'truncated';
  readonly truncation: 'tracked-trace' | 'batch-scatter';
  readonly refitEvery?: number;
}

export const gdcvOptions: OptionSpecs<GdcvOptions> = {
  share: option.number({
    help: 'The share of the within-class scatter whose directions are projected away; by default chosen by the first fit, and 0.95 if it has few rows',
    atLeast: 0,
    atMost: 1,
  }),
  mode: option.choice(['exact', 'truncated'], {
    help: 'Keep the whole scatter, so that updates equal a refit, or only its leading part, which is approximate',
    default: 'exact',
  }),
  truncation: option.choice(['tracked-trace', 'batch-scatter'], {
    help: "How much a truncated update keeps: the share of the true trace, or the paper's equation 8",
    default: 'tracked-trace',
  }),
  refitEvery: option.integer({ help: 'Solve every so many updates afresh', atLeast: 1 }),
};
