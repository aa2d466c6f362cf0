import {
  addMultiple,
  type DenseRows,
  innerProduct,
  rowCombinations,
  rowProducts,
  TriangularFactor,
} from '@pathwise/linalg';
import { LuDecomposition, Matrix } from 'ml-matrix';
import { withColumn, withoutColumn } from './gram-factor.js';
import type { OnlineS3vmOptions } from './options.js';
import type { WindowSolution } from './terms.js';

/** A row, as the factors take it. */
export interface Arrival {
  /** ±1, or 0 if it has no label. */
  readonly y: number;
  /** The kernel against the rows that are held, and last against itself. */
  readonly kernel: Float64Array;
  readonly toAnchors: Float64Array;
  /** Its row of W. Missing if it is tied to no anchor. */
  readonly similarities?: Float64Array;
}

/** A squared term of the objective: f at a row less `y` and with b, or less Σ similarities · f(anchor) and without. */
interface Term {
  readonly row: number;
  readonly y: number;
  readonly similarities: Float64Array;
}

interface Held {
  /** Row i has the entries up to the diagonal. */
  readonly K: DenseRows;
  readonly toAnchors: DenseRows;
  readonly terms: readonly Term[];
  /** Of K + shift · I. */
  readonly kernelFactor: TriangularFactor;
  /** Of the Gram matrix of the terms, plus lambda over the weight of each. */
  readonly termFactor: TriangularFactor;
}

type Weights = Pick<OnlineS3vmOptions, 'C' | 'lambda' | 'smoothness'>;

/** Eigenvalues of K below this share of its trace are rounding, as those of repeated rows are. */
const RANK_CUTOFF = 1e-13;
/** Each solve takes the error of the shift down by shift / eigenvalue. */
const SOLVES = 4;
/** The most by which a solution may miss its optimality conditions, in the units of the labels. */
const WORST_RESIDUAL = 1e-6;

/**
 * The window of Liu et al. (2018) as two Cholesky factors, in which rows come and go in O(n²). The paper's inverse is
 * conditioned like K², and does not exist once a row repeats. Here the problem is kernel ridge regression on its terms,
 *
 *     (G − W E Wᵀ) μ + b · isLabel = y,    isLabelᵀμ = 0,
 *
 * where G is definite whatever K is. E = Kcc − Kcᵀ K⁺ Kc is what the anchors have outside the span of the rows, in which
 * f must lie. It has the size of the anchors, so Woodbury's identity takes it in. The object never changes.
 */
export class FactoredWindow {
  private constructor(
    private readonly weights: Weights,
    private readonly amongAnchors: DenseRows,
    private readonly shift: number,
    private readonly held: Held,
  ) {}

  /** Of no rows. `trace` is about that of K in a full window. */
  static empty(weights: Weights, amongAnchors: DenseRows, trace: number): FactoredWindow {
    const none = new TriangularFactor(0, 0);
    const held = { K: [], toAnchors: [], terms: [], kernelFactor: none, termFactor: none };
    return new FactoredWindow(weights, amongAnchors, RANK_CUTOFF * trace, held);
  }

  /** Returns nothing if a factor is no longer definite. */
  with({ y, kernel, toAnchors: own, similarities }: Arrival): FactoredWindow | undefined {
    const { weights, amongAnchors, shift, held } = this;
    const row = held.K.length;
    const [K, toAnchors, terms] = [[...held.K, kernel], [...held.toAnchors, own], [...held.terms]];
    const kernelFactor = withColumn(
      held.kernelFactor,
      kernel.map((value, k) => (k === row ? value + shift : value)),
    );
    let termFactor: TriangularFactor | undefined = held.termFactor;
    for (const term of [
      ...(y === 0 ? [] : [{ row, y, similarities: own.map(() => 0) }]),
      ...(similarities && weights.smoothness > 0 ? [{ row, y: 0, similarities }] : []),
    ]) {
      terms.push(term);
      const atAnchors = own.map((value, j) => value - innerProduct(amongAnchors[j], term.similarities));
      const column = Float64Array.from(
        terms,
        (other) =>
          kernel[other.row] -
          innerProduct(toAnchors[other.row], term.similarities) -
          innerProduct(other.similarities, atAnchors),
      );
      column[terms.length - 1] += this.slackOf(term);
      termFactor &&= withColumn(termFactor, column);
    }
    if (!kernelFactor || !termFactor) return undefined;
    return new FactoredWindow(weights, amongAnchors, shift, { K, toAnchors, terms, kernelFactor, termFactor });
  }

  /** Without the row at this place among those held. */
  without(row: number): FactoredWindow {
    const { K, toAnchors, terms, kernelFactor, termFactor } = this.held;
    const stays = (_: unknown, k: number): boolean => k !== row;
    return new FactoredWindow(this.weights, this.amongAnchors, this.shift, {
      K: K.map((entries, k) => (k > row ? entries.filter(stays) : entries)).filter(stays),
      toAnchors: toAnchors.filter(stays),
      terms: terms.flatMap((term) => (term.row === row ? [] : { ...term, row: term.row - Number(term.row > row) })),
      kernelFactor: withoutColumn(kernelFactor, row),
      termFactor: terms.reduceRight(
        (factor, term, k) => (term.row === row ? withoutColumn(factor, k) : factor),
        termFactor,
      ),
    });
  }

  /** Returns nothing if the answer fails its check. At least one row must have a label. */
  solve(): WindowSolution | undefined {
    const { toAnchors, terms } = this.held;
    const anchorColumns = this.amongAnchors.map((_, j) => Float64Array.from(toAnchors, (row) => row[j]));
    const projected = anchorColumns.map((column) => this.solveKernel(column));
    const inside = rowProducts(anchorColumns, projected);
    const W = anchorColumns.map((_, j) => Float64Array.from(terms, ({ similarities }) => similarities[j]));
    const solveTerms = this.termSolver(
      W,
      inside.map((row, j) => row.map((value, k) => this.amongAnchors[j][k] - value)),
    );
    if (!solveTerms) return undefined;

    const isLabel = Float64Array.from(terms, ({ y }) => Math.abs(y));
    const [ofTargets, ofIntercept] = [Float64Array.from(terms, ({ y }) => y), isLabel].map(solveTerms);
    const intercept = innerProduct(isLabel, ofTargets) / innerProduct(isLabel, ofIntercept);
    const multipliers = ofTargets.map((value, k) => value - intercept * ofIntercept[k]);
    const onAnchors = Float64Array.from(W, (column) => -innerProduct(column, multipliers));
    const [alphas] = rowCombinations([onAnchors], projected, toAnchors.length);
    terms.forEach(({ row }, k) => (alphas[row] += multipliers[k]));

    const atRows = this.timesKernel(alphas);
    const atAnchors = anchorColumns.map((column) => innerProduct(column, alphas));
    const holds = terms.every((term, k) => {
      const value = atRows[term.row] - innerProduct(term.similarities, atAnchors) + isLabel[k] * intercept;
      return Math.abs(value + this.slackOf(term) * multipliers[k] - term.y) <= WORST_RESIDUAL;
    });
    return holds ? { alphas, intercept } : undefined;
  }

  /** The shortest coefficients of the same function: what a refit gives, and eviction goes by. */
  shortest(alphas: Float64Array): Float64Array {
    let result = alphas;
    for (let pass = 0; pass < 2; pass++) {
      let idle = result;
      for (let k = 0; k < SOLVES; k++) idle = this.held.kernelFactor.solve(idle.map((value) => value * this.shift));
      result = addMultiple(result, -1, idle);
    }
    return result;
  }

  private slackOf({ y }: Term): number {
    const { C, lambda, smoothness } = this.weights;
    return lambda / (y === 0 ? smoothness : C);
  }

  /** K⁺b for b in the range of K, as the series Σ shiftʲ (K + shift · I)⁻ʲ⁻¹ b. */
  private solveKernel(b: Float64Array): Float64Array {
    let x: Float64Array = new Float64Array(b.length);
    for (let k = 0; k < SOLVES; k++) x = this.held.kernelFactor.solve(addMultiple(b, this.shift, x));
    return x;
  }

  private timesKernel(x: Float64Array): Float64Array {
    const product = new Float64Array(x.length);
    this.held.K.forEach((entries, i) => {
      product[i] += innerProduct(entries, x);
      for (let k = 0; k < i; k++) product[k] += entries[k] * x[i];
    });
    return product;
  }

  /** Multiplies by (G − W E Wᵀ)⁻¹ = G⁻¹ + G⁻¹W (I − E WᵀG⁻¹W)⁻¹ E WᵀG⁻¹. `W` is given by columns. */
  private termSolver(W: DenseRows, E: DenseRows): ((b: Float64Array) => Float64Array) | undefined {
    const { termFactor } = this.held;
    const solved = W.map((column) => termFactor.solve(column.slice()));
    const coupling = rowCombinations(E, solved, termFactor.size);
    const capacitance = new LuDecomposition(
      Matrix.eye(W.length).sub(new Matrix(rowProducts(coupling, W) as Float64Array[])),
    );
    if (capacitance.isSingular()) return undefined;
    return (b) => {
      const parts = capacitance.solve(Matrix.columnVector(coupling.map((row) => innerProduct(row, b)))).getColumn(0);
      const [correction] = rowCombinations([Float64Array.from(parts)], solved, b.length);
      return addMultiple(termFactor.solve(b.slice()), 1, correction);
    };
  }
}
