import type { CurveKnot } from '@pathwise/engine';
import { withActiveSet } from '../separable/active-set.js';
import { type Members, SeparableCurve } from '../separable/curve.js';
import { Terms } from '../separable/terms.js';
import { follow } from '../solving/follow.js';
import { isOptimal } from '../solving/optimality.js';
import { membersRunOff } from '../solving/separable-solve.js';
import type { PenaltyLine } from './penalty-line.js';
import { type Foothold, knotOf, type Reporting, type Stretch } from './stretch.js';

/** With thresholds above this share of the size of their gradients' terms, the tracer's own tolerances ensure the gap. */
const CLEAR_OF_ROUNDING = 1e-5;

/** The t at and below which knots need a certificate of their own. */
function lastClearOfRounding({ conditions, thresholds, thresholdRates, gradientSizes }: Terms): number {
  let last = 0;
  for (let j = 0; j < thresholds.length; j++) {
    const lack = CLEAR_OF_ROUNDING * gradientSizes[j] - thresholds[j];
    if (lack > 0 && !conditions.isSmooth(j)) last = Math.max(last, lack / thresholdRates[j]);
  }
  return last;
}

/** Traces a penalty on single variables down to `to`. */
export function separableStretch(
  { line, stillAt }: PenaltyLine,
  start: Foothold,
  to: number,
  reporting: Reporting,
): Stretch {
  const terms = new Terms(line);
  const { status, knots } = withActiveSet([terms, start.w, start.at], (active) => {
    const curve = new SeparableCurve(active, reporting, () => !membersRunOff(active));
    return follow(curve, curve.point, to, reporting, reporting.fractionAt);
  });

  const variablesOf = ({ sets, z }: CurveKnot<Members>): Float64Array => {
    const w = new Float64Array(start.w.length);
    sets.forEach((variable, a) => (w[variable] = z[a]));
    return w;
  };
  const doubtfulBelow = lastClearOfRounding(terms);
  const failed = knots.findIndex(
    (knot, k) => k > 0 && knot.t <= doubtfulBelow && !isOptimal(stillAt(knot.t), variablesOf(knot)),
  );
  const sound = failed < 0 ? knots : knots.slice(0, failed);
  const last = sound[sound.length - 1];
  return {
    status: failed < 0 ? status : 'precision-limit',
    knots: sound.map(({ t, sets, z }) => knotOf(line, t, sets, z)),
    end: { at: last.t, w: variablesOf(last) },
  };
}
