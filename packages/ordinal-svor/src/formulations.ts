import { PathwiseError } from '@pathwise/core';
import type { Constraint, KktSystem } from '@pathwise/kernel-machine';

/** Here f_j(x) = ⟨w, φ(x)⟩ − θ_j, and a hinge has the sign +1 if its row ranks above threshold j. */
type Formulation = (thresholdCount: number) => Omit<KktSystem, 'setOf'>;

const EQUALITY: Constraint = { relation: '=', rightSide: 0 };
const upTo = (count: number): number[] => [...Array(count).keys()];
const neighboursOf = (rank: number, count: number): number[] => [rank - 1, rank].filter((j) => j >= 0 && j < count);

/** Every row meets every threshold, which puts the thresholds in order (Chu and Keerthi 2007). */
const implicit: Formulation = (count) => ({
  constraints: upTo(count).map(() => EQUALITY),
  hinges: (rank) =>
    upTo(count).map((j) => {
      const sign = rank > j ? 1 : -1;
      return { code: sign, margin: 1, weight: 1, equalities: upTo(count).map((k) => (k === j ? -sign : 0)) };
    }),
  thresholds: (multipliers) => multipliers,
});

/** A row meets its two neighbours only. The multipliers are θ_0 and the gaps θ_j − θ_(j−1), which may not be negative. */
const explicit: Formulation = (count) => ({
  constraints: upTo(count).map((j) => (j === 0 ? EQUALITY : { relation: '<=', rightSide: 0 })),
  hinges: (rank) =>
    neighboursOf(rank, count).map((j) => {
      const sign = rank > j ? 1 : -1;
      return { code: sign, margin: 1, weight: 1, equalities: upTo(count).map((k) => (k <= j ? -sign : 0)) };
    }),
  thresholds: (multipliers) => multipliers.map((_, j) => multipliers.slice(0, j + 1).reduce((sum, gap) => sum + gap)),
});

/** Maximizes the sum of the margins (Gu et al. 2015). After the thresholds come the multipliers −d_j of Σα ≥ 2. */
const sumOfMargins: Formulation = (count) => ({
  constraints: [
    ...upTo(count).map(() => EQUALITY),
    ...upTo(count).map((): Constraint => ({ relation: '>=', rightSide: 2 })),
  ],
  hinges: (rank) =>
    neighboursOf(rank, count).map((j) => {
      const sign = rank > j ? 1 : -1;
      return {
        code: sign,
        margin: 0,
        weight: 1,
        equalities: upTo(2 * count).map((k) => (k === j ? -sign : Number(k === count + j))),
      };
    }),
  thresholds: (multipliers) => multipliers.slice(0, count),
  scale({ norm }) {
    if (norm > 0) return 1 / norm;
    const remedy = 'Choose the implicit formulation, or a more flexible kernel.';
    throw new PathwiseError(
      'NO_SOLUTION',
      `The classes overlap so much that the sum-of-margins model has w = 0, or one too small to divide its scores by. ${remedy}`,
    );
  },
});

export const formulations = { implicit, explicit, 'sum-of-margins': sumOfMargins };
