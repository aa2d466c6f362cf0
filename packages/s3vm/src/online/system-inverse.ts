import { innerProduct } from '@pathwise/linalg';
import type { WindowSolution } from './refit.js';
import type { Terms } from './terms.js';

/** The coefficient of a row, or with `isMultiplier` the multiplier of its label. */
interface Unknown {
  readonly id: number;
  readonly isMultiplier: boolean;
}

/** A solution is trusted once a step of refinement changes it by less than this share. */
const SETTLED = 1e-10;
const REFINEMENTS = 3;

/**
 * The inverse of the optimality system of Liu et al. (2018) in its symmetric form, with P = lambda · K + smoothness · RᵀR
 * and J selecting the labelled rows:
 *
 *     1ᵀβ = 0,    b + β/C + JKα = y,    KJᵀβ − Pα = 0.
 *
 * Rows come and go in O(n²) each. The recursion is unstable, so `solve` checks its answer against the system itself.
 * Index 0 is b, and index k + 1 is `unknowns[k]`. Any `Terms` that hold the rows concerned will do.
 */
export class SystemInverse {
  private constructor(
    private unknowns: Unknown[],
    private entries: number[][],
  ) {}

  /** b alone is undetermined, so the recursion starts from the first label. */
  static of(terms: Terms): SystemInverse {
    const first = terms.y.findIndex((target) => target !== 0);
    const inverse = new SystemInverse(
      [{ id: terms.ids[first], isMultiplier: true }],
      [
        [-1 / terms.C, 1],
        [1, 0],
      ],
    );
    inverse.addCoefficient(terms, first);
    terms.ids.forEach((_, position) => position !== first && inverse.add(terms, position));
    return inverse;
  }

  clone(): SystemInverse {
    return new SystemInverse(
      [...this.unknowns],
      this.entries.map((row) => [...row]),
    );
  }

  add(terms: Terms, position: number): void {
    this.addCoefficient(terms, position);
    if (terms.y[position] === 0) return;
    const column = this.gather(terms, (k, isMultiplier) => (isMultiplier ? 0 : terms.K[position][k]), 1);
    this.border({ id: terms.ids[position], isMultiplier: true }, column, 1 / terms.C);
  }

  remove(terms: Terms, position: number): void {
    for (let index = this.unknowns.length; index > 0; index--) {
      if (this.unknowns[index - 1].id !== terms.ids[position]) continue;
      // The Schur complement of an index in the inverse is the inverse of the system without it.
      const column = [...this.entries[index]];
      this.addOuter(column, -1 / column[index]);
      this.unknowns.splice(index - 1, 1);
      this.entries.splice(index, 1);
      for (const row of this.entries) row.splice(index, 1);
    }
    this.addDifference(terms, position, terms.smoothness);
  }

  /** `terms` must be of exactly the rows that are held. Returns nothing if the inverse has gone bad. */
  solve(terms: Terms): WindowSolution | undefined {
    const { C, lambda, smoothness, y, K, R } = terms;
    const [alphas, betas] = [new Float64Array(y.length), new Float64Array(y.length)];
    const positions = this.positionsIn(terms);
    let intercept = 0;
    for (let round = 0; round <= REFINEMENTS; round++) {
      const fitted = K.map((row) => innerProduct(row, alphas));
      const slopes = K.map((row, k) => lambda * fitted[k] - innerProduct(row, betas));
      for (const row of R) {
        const difference = smoothness * innerProduct(row, alphas);
        for (let k = 0; k < row.length; k++) slopes[k] += difference * row[k];
      }
      const residualOf = (k: number, isMultiplier: boolean): number =>
        isMultiplier ? y[k] - intercept - betas[k] / C - fitted[k] : slopes[k];
      const residual = this.gather(terms, residualOf, -betas.reduce((sum, value) => sum + value, 0));
      const step = this.times(residual);
      intercept += step[0];
      this.unknowns.forEach(({ isMultiplier }, k) => ((isMultiplier ? betas : alphas)[positions[k]] += step[k + 1]));
      const size = Math.sqrt(intercept ** 2 + innerProduct(alphas, alphas));
      const isSmall = (values: number[], scale: number): boolean =>
        Math.sqrt(innerProduct(values, values)) <= SETTLED * scale;
      if (size < Infinity && isSmall(step, size) && isSmall(residual, 1)) return { alphas, intercept };
    }
    return undefined;
  }

  private addCoefficient(terms: Terms, position: number): void {
    const { lambda, smoothness, K, R, ids } = terms;
    this.addDifference(terms, position, -smoothness);
    const members = [...this.positionsIn(terms).filter((_, k) => !this.unknowns[k].isMultiplier), position];
    const penalty = (k: number): number =>
      lambda * K[position][k] + smoothness * members.reduce((sum, i) => sum + R[i][k] * R[i][position], 0);
    const column = this.gather(terms, (k, isMultiplier) => (isMultiplier ? K[position][k] : -penalty(k)));
    this.border({ id: ids[position], isMultiplier: false }, column, -penalty(position));
  }

  /** Sherman–Morrison, for adding weight · r rᵀ to the system, with r a row of R over the coefficients held. */
  private addDifference(terms: Terms, position: number, weight: number): void {
    const r = this.gather(terms, (k, isMultiplier) => (isMultiplier ? 0 : terms.R[position][k]));
    const image = this.times(r);
    this.addOuter(image, -weight / (1 + weight * innerProduct(r, image)));
  }

  private border(unknown: Unknown, column: number[], corner: number): void {
    const image = this.times(column);
    const pivot = corner - innerProduct(column, image);
    this.unknowns.push(unknown);
    for (const row of this.entries) row.push(0);
    this.entries.push(new Array<number>(column.length + 1).fill(0));
    this.addOuter([...image, -1], 1 / pivot);
  }

  private addOuter(vector: number[], weight: number): void {
    this.entries.forEach((row, i) => {
      for (let j = 0; j < row.length; j++) row[j] += weight * (vector[i] * vector[j]);
    });
  }

  private times(vector: number[]): number[] {
    return this.entries.map((row) => innerProduct(row, vector));
  }

  private positionsIn({ ids }: Terms): number[] {
    const positions = new Map(ids.map((id, position) => [id, position]));
    return this.unknowns.map(({ id }) => positions.get(id) as number);
  }

  private gather(terms: Terms, entryOf: (position: number, isMultiplier: boolean) => number, first = 0): number[] {
    return [first, ...this.positionsIn(terms).map((position, k) => entryOf(position, this.unknowns[k].isMultiplier))];
  }
}
