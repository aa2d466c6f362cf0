import { aimAlongLine } from './aim.js';
import type { Homotopy } from './to-target.js';
import { dataAt, FREE, type Knot, LOOSE, type QpLine, type SetChange, type Status } from '../problem/vocabulary.js';

/** Where and why a run along a line stopped. */
export interface PathEnd {
  /** `'complete'` if the whole range was covered, or else what lies beyond the end. */
  readonly status: Status;
  /** The path is valid up to here, which may be infinite. */
  readonly reached: number;
}

const MOST_REPAIRS_IN_PLACE = 8;

const setsOf = ({ iterate }: Homotopy): Int8Array => iterate.sets.slice(0, iterate.program.variables);

/** The knot at the start of a line, or after a repair, with whatever that changed. */
function knotAt(homotopy: Homotopy, t: number, setsBefore: Int8Array): Knot {
  const { x, multipliers: scaled, program } = homotopy.iterate;
  const changes: SetChange[] = [];
  const free: number[] = [];
  setsOf(homotopy).forEach((set, variable) => {
    if (set !== setsBefore[variable]) changes.push({ at: t, variable, from: setsBefore[variable], to: set });
    if (set === FREE || set === LOOSE) free.push(variable);
  });
  const values = Float64Array.from(free, (variable) => x[variable]);
  const multipliers = scaled.map((value, row) => value * program.rowScales[row]);
  const valueScale = homotopy.blocks.scales.value;
  return { t, changes, variables: Int32Array.from(free), values, multipliers, valueScale, isEndless: false };
}

/** Traces block after block. Where a block ends with drift, the point is repaired and the line taken up again. */
export function* followLine(
  homotopy: Homotopy,
  line: QpLine,
  from: number,
  to: number,
  quietZone: number,
  firstSets: Int8Array,
): Generator<Knot, PathEnd, void> {
  const { iterate, blocks } = homotopy;
  const pace = to < from ? -1 : 1;
  let reached = from;
  homotopy.beginCall();
  for (let setsBefore = firstSets, failures = 0; failures <= MOST_REPAIRS_IN_PLACE; failures++) {
    blocks.pricing.rebase();
    const end = aimAlongLine(iterate, line, pace * reached, pace * to, pace);
    blocks.restart();
    yield knotAt(homotopy, reached, setsBefore);

    for (;;) {
      const interruption = homotopy.poll();
      if (interruption) return { status: interruption, reached };
      const ending = blocks.runBlock(end, Math.min(end, pace * to - quietZone), true);
      if (ending === 'not-convex') return { status: ending, reached };
      const t = pace * iterate.t + 0;
      const isCertified = ending !== 'singular' && homotopy.isCertified;
      const isRepaired =
        ending === 'singular' || (blocks.drift > homotopy.allowance && !(ending === 'arrived' && isCertified));
      const knots = blocks.journal.knots(pace, blocks.scales.value, ending === 'endless' && !isRepaired);
      if (isRepaired) setsBefore = setsOf(homotopy);

      // A block counts only once its end is certified, if need be after a repair.
      let status: Status = isCertified ? 'complete' : 'precision-limit';
      if (isRepaired)
        status = ending === 'singular' && !homotopy.refactor() ? 'not-convex' : homotopy.settle(dataAt(line, t));
      if (status !== 'complete' && status !== 'infeasible') return { status, reached };
      yield* knots;
      if (t !== reached && ending !== 'endless') failures = 0;
      reached = t;
      if (ending === 'arrived') return { status: end === pace * to ? 'complete' : 'infeasible', reached };
      if (status === 'infeasible') return { status, reached };
      if (isRepaired) break;
      if (ending === 'endless') return { status: 'complete', reached: to };
      if (ending === 'infeasible' || ending === 'unbounded') return { status: ending, reached };
    }
  }
  return { status: 'precision-limit', reached };
}
