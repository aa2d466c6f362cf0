import type { Row, RunControls } from '@pathwise/core';
import { checkpoint } from '@pathwise/core/authoring';
import { scoringRows, signedGram } from '../machine.js';
import { withElbow } from '../path/elbow.js';
import { allRoots, type Rational, valueAt } from '../path/rational.js';
import { trivialStart } from '../path/start.js';
import { NEARLY_ZERO } from '../path/trace.js';
import type { Traced } from '../path/traced.js';

/** A score's rounding error, as a share of the sum of the sizes of its terms. */
const SCORE_NOISE = 8 * Number.EPSILON;

/** λ times a row's score, on one stretch of the path. */
interface Score {
  readonly g: Rational;
  readonly noise: number;
  /** Its values at the two ends, and a bound on how far it leaves the chord between them. */
  readonly first: number;
  readonly last: number;
  readonly bend: number;
}

/** The signs to follow: of the score of row `plus[k]`, less that of row `minus[k]` if there is such a list. */
export interface Contrasts {
  readonly plus: ArrayLike<number>;
  readonly minus?: ArrayLike<number>;
}

/** Calls `visit` for each stretch of fixed sets and one eigen form, in order of C. `valueOf` turns its x into C. */
function sweep(
  traced: Traced,
  index: number,
  rows: readonly Row[],
  visit: (scores: Score[], from: number, to: number, valueOf: (x: number) => number) => void,
): void {
  const [machine, { sets: first, changes }, [low, high]] = [traced.machines[index], traced.paths[index], traced.range];
  const gram = signedGram(machine);
  withElbow(machine, gram, scoringRows(machine, rows), (elbow) => {
    const sets = first.slice();
    let lambda = 1 / (low || NEARLY_ZERO * Math.min(trivialStart(machine, gram).until, high, 1));
    let isFirst = true;
    for (const change of [...changes, undefined]) {
      const target = 1 / (change?.at ?? high);
      while (lambda > target) {
        const stretch = elbow.stretchFrom(sets, lambda, true);
        const { sigma, centre } = stretch;
        const isLast = target === 0 && stretch.reachesZero;
        const end = isLast ? NEARLY_ZERO * sigma : Math.max(target, stretch.end);
        const [from, to] = [lambda - sigma, end - sigma];
        const scores = elbow.probes.map((row): Score => {
          const g = stretch.product(row);
          let [size, bend] = [0, 0];
          for (let j = 0; j < row.length; j++) size += Math.abs(row[j] * centre[j]);
          size += sigma * g.terms.reduce((sum, term) => sum + Math.abs(term), 0);
          // A function leaves its chord by at most length² / 8 times its largest second derivative.
          g.rates.forEach((rate, k) => (bend += (Math.abs(g.terms[k]) * rate) / (1 + rate * to) ** 3));
          bend *= (from - to) ** 2 / 4;
          return { g, noise: SCORE_NOISE * size, first: valueAt(g, from), last: valueAt(g, to), bend };
        });
        visit(scores, from, to, (x) => (isFirst && x === from ? low : 1 / (sigma + x)));
        [lambda, isFirst] = [isLast ? 0 : end, false];
      }
      if (change) sets[change.member] = change.to;
    }
  });
}

/**
 * Reports every change in the sign (−1, 0 or 1) of each contrast along one machine's path. All signs are 0 before the
 * path starts, and the changes of any one contrast come in order of C.
 */
export function followSigns(
  traced: Traced,
  index: number,
  rows: readonly Row[],
  { plus, minus }: Contrasts,
  controls: RunControls,
  onChange: (contrast: number, C: number, before: number, after: number) => void,
): void {
  const signs = new Int8Array(plus.length);
  const nothing = { g: undefined, noise: 0, first: 0, last: 0, bend: 0 };
  let steps = 0;
  const visit: Parameters<typeof sweep>[3] = (scores, from, to, valueOf) => {
    const share = Math.min(1, steps++ / (traced.paths[index].changes.length + 1));
    checkpoint(controls, { fraction: (index + share) / traced.paths.length, steps, value: valueOf(from) });
    const note = (k: number, x: number, sign: number): void => {
      if (sign !== signs[k]) onChange(k, valueOf(x), signs[k], sign);
      signs[k] = sign;
    };
    for (let k = 0; k < plus.length; k++) {
      const a = scores[plus[k]];
      const b = minus ? scores[minus[k]] : nothing;
      const first = a.first - b.first;
      const last = a.last - b.last;
      const noise = a.noise + b.noise;
      if (first * last > 0 && Math.min(Math.abs(first), Math.abs(last)) > a.bend + b.bend + noise) {
        note(k, from, Math.sign(first));
        continue;
      }
      const other = b.g;
      const g = other
        ? { ...a.g, value: a.g.value - other.value, terms: a.g.terms.map((term, j) => term - other.terms[j]) }
        : a.g;
      const roots = allRoots(g, noise, from, to);
      [from, ...roots].forEach((x, piece) => {
        const middle = valueAt(g, (x + (roots[piece] ?? to)) / 2);
        // A sliver beside a root is too thin to show a sign, and is no tie.
        if (Math.abs(middle) > noise) note(k, x, Math.sign(middle));
        else if (roots.length === 0) note(k, x, 0);
      });
    }
  };
  sweep(traced, index, rows, visit);
}
