import { addMultiple } from '@pathwise/linalg';

/** The rows' slopes at some point, and the gradient of every variable that follows from them. */
export interface Pricing {
  readonly slopes: Float64Array;
  readonly gradient: Float64Array;
}

/** Two pricings whose slopes differ by less than this squared angle would lose their difference to rounding. */
const LEAST_SQUARED_ANGLE = 1e-8;

/**
 * Gradients are linear in the rows' slopes. Write those as a combination of the slopes of the last two full pricings,
 * plus a rest. By Cauchy–Schwarz a gradient is then within ‖column‖ · ‖rest‖ of the same combination of the known ones.
 */
export class GradientBound {
  /** The latest pricing, and the part of the one before that is orthogonal to it. */
  private readonly basis: readonly [Pricing, Pricing];

  constructor(
    private readonly weights: Float64Array,
    readonly latest: Pricing,
    earlier: Pricing = latest,
  ) {
    const share = this.shareOf(latest, earlier.slopes);
    const slopes = addMultiple(earlier.slopes, -share, latest.slopes);
    if (this.product(slopes, slopes) < LEAST_SQUARED_ANGLE * this.product(earlier.slopes, earlier.slopes))
      slopes.fill(0);
    this.basis = [latest, { slopes, gradient: addMultiple(earlier.gradient, -share, latest.gradient) }];
  }

  /**
   * The variables whose gradient at these slopes may exceed `limits[j] + t · limitRates[j]` in size. `lengths` are those
   * of their columns.
   */
  inDoubt(
    slopes: Float64Array,
    lengths: Float64Array,
    limits: Float64Array,
    limitRates: Float64Array,
    t: number,
  ): number[] {
    const [first, second] = this.basis;
    const a = this.shareOf(first, slopes);
    const b = this.shareOf(second, slopes);
    const rest = addMultiple(addMultiple(slopes, -a, first.slopes), -b, second.slopes);
    const radius = Math.sqrt(this.product(rest, rest));
    const { gradient: g } = first;
    const { gradient: h } = second;
    const doubtful: number[] = [];
    for (let j = 0; j < lengths.length; j++)
      if (Math.abs(a * g[j] + b * h[j]) + radius * lengths[j] > limits[j] + t * limitRates[j]) doubtful.push(j);
    return doubtful;
  }

  private product(a: Float64Array, b: Float64Array): number {
    const { weights } = this;
    let sum = 0;
    for (let i = 0; i < a.length; i++) sum += weights[i] * a[i] * b[i];
    return sum;
  }

  private shareOf({ slopes: along }: Pricing, slopes: Float64Array): number {
    const square = this.product(along, along);
    return square > 0 ? this.product(along, slopes) / square : 0;
  }
}
