import { type Intercept, option, type OptionSpec, type OptionSpecs } from '@pathwise/core';
import { nearestPowerOfTwo, spanAround } from '@pathwise/core/authoring';

const DELETIONS = ['exact', 'newton', 'projective', 'influence'] as const;

/** For ridge regression a Newton step is exact. For logistic regression only `'exact'`, which refits, is. */
export type Deletion = (typeof DELETIONS)[number];

/** The options of `ridge` and `logistic`. */
export interface DeletionOptions {
  /** The penalty is lambda/2 times the squared coefficients, whatever the number of rows. Default: 1. */
  readonly lambda: number;
  /** Whether there is an intercept, and whether it is regularized. Default: `'free'`. */
  readonly intercept: Intercept;
  /** How rows are removed. Default: `'exact'`. */
  readonly deletion: Deletion;
}

const help = 'The penalty is lambda/2 times the squared coefficients, whatever the number of rows';
/** lambda competes with the diagonal of XᵀWX, to which a row adds about its weight times a feature's variance. */
const tuning: NonNullable<OptionSpec['tuning']> = ({ rows, variance, weight }) =>
  spanAround((weight * variance) / rows.width, -8, 12);

/** From this width on, as in texts and embeddings, all features share in each score. Then a whole row's variance counts. */
const WIDE = 256;
const logisticTuning: OptionSpec['tuning'] = (context) =>
  context.rows.width < WIDE
    ? tuning(context)
    : spanAround(nearestPowerOfTwo((context.weight * context.variance) / 16), -6, 10);

/** The checks, help and defaults of the options of `ridge`. */
export const ridgeOptions: OptionSpecs<DeletionOptions> = {
  lambda: option.number({ help, default: 1, atLeast: 0, tuning }),
  intercept: option.intercept('free'),
  deletion: option.choice(DELETIONS, {
    help: 'How rows are removed; projective and influence are approximate',
    default: 'exact',
  }),
};

/** The same for `logistic`. */
export const logisticOptions: OptionSpecs<DeletionOptions> = {
  lambda: option.number({ help, default: 1, above: 0, tuning: logisticTuning }),
  intercept: option.intercept('free'),
  deletion: option.choice(DELETIONS, {
    help: 'How rows are removed; all but exact are approximate',
    default: 'exact',
  }),
};
