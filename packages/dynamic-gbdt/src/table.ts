import { applyClassWeights, checkTableSize, classIndices, type Problem, sumOf } from '@pathwise/core/authoring';
import { leafShape, type Shape, type Test, valueOf } from '@pathwise/predict/internal';
import type { Candidates } from './candidates.js';
import type { GbdtOptions } from './options.js';
import { type Change, type Leaf, leavesOf, type Sums, type TreeNode } from './tree.js';

/** Added to every sum of second derivatives, which vanish for rows that are classified with confidence. */
const CURVATURE_FLOOR = 1e-9;
/** No leaf moves a class score further. Newton steps on small curvatures would explode. */
const LARGEST_STEP = 4;
const CACHED_COLUMN_ENTRIES = 2 ** 24;

/** The weight of each row, with that of its class. */
export function weightsOf({ set: { weights, labels }, classes, options }: Problem<GbdtOptions>): readonly number[] {
  return applyClassWeights(weights, classIndices(labels, classes), classes, options.classWeights);
}

/** The rows during one fit or update, by position, with their scores under the rounds done so far. */
export class Table {
  readonly size: number;
  /** The trees of a round. */
  readonly outputs: number;
  readonly isRegression: boolean;
  readonly floor: number;
  readonly options: GbdtOptions;
  /** 0 for a row that the present round leaves out. */
  readonly weights: Float64Array;
  /** The weight that counts as one row: 1, unless the rows are lighter on average. */
  readonly unit: number;
  private readonly positions: Int32Array;
  private readonly firstId: number;
  readonly targets: ArrayLike<number>;
  private readonly columns = new Map<number, Float64Array>();
  private found: Int32Array | undefined;
  private tested: Float64Array | undefined;
  private packed: { starts: Int32Array; offsets: Int32Array } | undefined;
  /** Output after output. */
  readonly scores: Float64Array;
  private readonly slopes: Float64Array;
  /** For each row, the number of rounds for which `slopes` holds. */
  private readonly stamps: Int32Array;
  private scoredRounds = 0;
  /** Finished rounds are pushed here, and are scored only once a derivative is asked for. */
  readonly rounds: (readonly TreeNode[])[] = [];

  constructor(
    readonly problem: Problem<GbdtOptions>,
    readonly candidates: Candidates,
    readonly baseScore: number,
  ) {
    const {
      set: { ids, labels },
      classes,
    } = problem;
    this.options = problem.options;
    this.size = ids.length;
    this.outputs = Math.max(1, classes.length);
    this.isRegression = classes.length === 0;
    const weights = weightsOf(problem);
    this.weights = Float64Array.from(weights);
    this.unit = Math.min(1, sumOf(weights) / weights.filter(Boolean).length);
    this.floor = this.unit * (this.options.lambda + (this.isRegression ? 0 : CURVATURE_FLOOR));
    this.firstId = ids[0];
    const span = ids[ids.length - 1] - ids[0] + 1;
    checkTableSize(span, `An index of ${span} row ids`, 'Fit a new model.');
    this.positions = new Int32Array(span);
    ids.forEach((id, at) => (this.positions[id - this.firstId] = at));
    this.targets = this.isRegression ? Float64Array.from(labels as number[]) : classIndices(labels, classes);
    this.scores = new Float64Array(this.size * this.outputs).fill(baseScore);
    this.slopes = new Float64Array(this.scores.length);
    this.stamps = new Int32Array(this.size).fill(-1);
  }

  positionOf(id: number): number {
    return this.positions[id - this.firstId];
  }

  /** It is overwritten by the next call. */
  private positionsOf(ids: Int32Array): Int32Array {
    const { positions, firstId } = this;
    const found = (this.found ??= new Int32Array(this.size));
    for (let k = 0; k < ids.length; k++) found[k] = positions[ids[k] - firstId];
    return found;
  }

  /** The present first derivative: p − r of a class, or score − target. */
  slopeAt(position: number, output: number): number {
    if (this.stamps[position] !== this.rounds.length) this.differentiate(position);
    return this.slopes[output * this.size + position];
  }

  /** The present first derivatives of all rows, for a caller that adds to `scores` by itself. */
  differentiateAll(): Float64Array {
    for (let position = 0; position < this.size; position++) this.differentiate(position);
    return this.slopes;
  }

  /** p(1 − p), from p − r. */
  curvatureOf(slope: number): number {
    return this.isRegression ? 1 : Math.abs(slope) * (1 - Math.abs(slope));
  }

  /** Of the rows at positions[from … to − 1], whose first derivatives are beside them in `slopes`. */
  sumsOf(positions: Int32Array, slopes: Float64Array, from: number, to: number): Sums {
    const { weights } = this;
    let slope = 0;
    let curvature = 0;
    let weight = 0;
    for (let k = from; k < to; k++) {
      const own = weights[positions[k]];
      slope += own * slopes[k];
      curvature += own * this.curvatureOf(slopes[k]);
      weight += own;
    }
    return { slope, curvature, weight, count: to - from };
  }

  /** The Newton step of a leaf. */
  stepOf({ slope, curvature, weight }: Sums): number {
    const step = weight === 0 ? 0 : (-this.options.learningRate * slope) / (curvature + this.floor);
    return (
      (this.isRegression ? step : Math.max(-LARGEST_STEP, Math.min(LARGEST_STEP, step * (1 - 1 / this.outputs)))) + 0
    );
  }

  /** Gives the leaf its step, unless it is to keep a `shape`. */
  leaf(
    ids: Int32Array,
    slopes: Float64Array,
    sums = this.sumsOf(this.positionsOf(ids), slopes, 0, ids.length),
    shape?: Shape,
  ): Leaf {
    const { slope, curvature, weight, count } = sums;
    return { slope, curvature, weight, count, shape: shape ?? leafShape(this.stepOf(sums)), leaves: 1, ids, slopes };
  }

  private column(feature: number): Float64Array {
    let column = this.columns.get(feature);
    if (column) return column;
    if (this.columns.size * this.size > CACHED_COLUMN_ENTRIES) this.columns.clear();
    const { rows } = this.problem.set;
    column = new Float64Array(this.size);
    for (let at = 0; at < column.length; at++) column[at] = valueOf(rows[at], feature);
    this.columns.set(feature, column);
    return column;
  }

  /** For each row, a number that is above the test's threshold if it goes high. It may be overwritten by the next call. */
  valuesFor({ feature, gapsGoHigh, levels }: Test): Float64Array {
    const column = this.column(feature);
    if (!gapsGoHigh && !levels) return column;
    const values = (this.tested ??= new Float64Array(this.size));
    for (let at = 0; at < values.length; at++)
      values[at] = Number.isNaN(column[at]) ? (gapsGoHigh ? Infinity : 0) : column[at];
    for (const level of levels?.slice(1) ?? []) {
      const other = this.column(level);
      for (let at = 0; at < values.length; at++) if (other[at] > values[at]) values[at] = other[at];
    }
    return values;
  }

  /** The slots of all rows, as offsets into a histogram. */
  get slots(): { starts: Int32Array; offsets: Int32Array } {
    if (this.packed) return this.packed;
    const { candidates, options } = this;
    const starts = new Int32Array(this.size + 1);
    let offsets = new Int32Array(this.size);
    this.problem.set.rows.forEach((row, at) => {
      const slots = options.mode === 'exact' ? candidates.findSlots(row) : candidates.slotsOf(row);
      starts[at + 1] = starts[at] + slots.length;
      if (starts[at + 1] > offsets.length) {
        const full = offsets;
        (offsets = new Int32Array(2 * starts[at + 1])).set(full);
      }
      for (let k = 0; k < slots.length; k++) offsets[starts[at] + k] = 3 * slots[k];
    });
    offsets = offsets.slice(0, starts[this.size]);
    return (this.packed = { starts, offsets });
  }

  /** Adds `sign` times the rows at positions[from … to − 1], whose first derivatives are beside them in `slopes`. */
  addRows(
    sums: Float64Array,
    positions: Int32Array,
    slopes: Float64Array,
    from: number,
    to: number,
    sign: number,
  ): void {
    const { starts, offsets } = this.slots;
    for (let k = from; k < to; k++) {
      const weight = sign * this.weights[positions[k]];
      if (weight === 0) continue;
      const slope = weight * slopes[k];
      const curvature = weight * this.curvatureOf(slopes[k]);
      for (let entry = starts[positions[k]], end = starts[positions[k] + 1]; entry < end; entry++) {
        const at = offsets[entry];
        sums[at] += slope;
        sums[at + 1] += curvature;
        sums[at + 2] += weight;
      }
    }
  }

  addLeaf(sums: Float64Array, { ids, slopes }: Leaf, sign: number): void {
    this.addRows(sums, this.positionsOf(ids), slopes, 0, ids.length, sign);
  }

  addChanges(sums: Float64Array, changes: readonly Change[]): void {
    for (const { slots, sign, weight, slope } of changes) {
      const curvature = this.curvatureOf(slope);
      for (const slot of slots) {
        sums[3 * slot] += sign * weight * slope;
        sums[3 * slot + 1] += sign * weight * curvature;
        sums[3 * slot + 2] += sign * weight;
      }
    }
  }

  /** Summing a few rows again is as quick as reading their histogram, and an exact update reads none. */
  isWorthAHistogram(count: number): boolean {
    return this.options.mode !== 'exact' && count * this.slots.offsets.length > this.size * this.candidates.count;
  }

  /** Writes the histogram of any node into `sums`. */
  histogramOf(node: TreeNode, sums: Float64Array = new Float64Array(3 * this.candidates.count)): Float64Array {
    if ('histogram' in node && node.histogram) {
      sums.set(node.histogram.sums);
      this.addChanges(sums, node.histogram.pending);
    } else {
      sums.fill(0);
      for (const leaf of leavesOf(node)) this.addLeaf(sums, leaf, 1);
    }
    return sums;
  }

  private catchUp(): void {
    const { scores, positions, firstId, size } = this;
    for (; this.scoredRounds < this.rounds.length; this.scoredRounds++) {
      this.rounds[this.scoredRounds].forEach((tree, output) => {
        for (const {
          ids,
          shape: { value },
        } of leavesOf(tree)) {
          for (let k = 0; k < ids.length; k++) scores[output * size + positions[ids[k] - firstId]] += value;
        }
      });
    }
  }

  private differentiate(position: number): void {
    if (this.scoredRounds < this.rounds.length) this.catchUp();
    const { scores, slopes, size } = this;
    this.stamps[position] = this.rounds.length;
    if (this.isRegression) {
      slopes[position] = scores[position] - this.targets[position];
      return;
    }
    let [largest, total] = [-Infinity, 0];
    for (let at = position; at < scores.length; at += size) if (scores[at] > largest) largest = scores[at];
    for (let at = position; at < scores.length; at += size) total += slopes[at] = Math.exp(scores[at] - largest);
    for (let at = position; at < scores.length; at += size) slopes[at] /= total;
    slopes[this.targets[position] * size + position] -= 1;
  }
}
