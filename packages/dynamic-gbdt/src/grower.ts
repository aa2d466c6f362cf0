import { leafShape, type Shape, splitShape, type Test } from '@pathwise/predict/internal';
import { type Choice, SplitSearch, TIE } from './split-search.js';
import type { Table } from './table.js';
import { joinNodes, type Sums, type TreeNode } from './tree.js';

/** A node in the making, whose rows are a range of the grower's arrays. */
interface Bud extends Sums {
  readonly from: number;
  readonly to: number;
  sums?: Float64Array;
  best?: Choice;
  children?: readonly [Bud, Bud];
  /** For a leaf whose value is given. */
  shape?: Shape;
}

/** Grows trees best first. Only the smaller child of a split is summed; the other is the difference. */
export class Grower {
  readonly search: SplitSearch;
  private readonly positions: Int32Array;
  private readonly slopes: Float64Array;
  private readonly highPositions: Int32Array;
  private readonly highSlopes: Float64Array;
  private readonly spare: Float64Array[] = [];

  constructor(private readonly table: Table) {
    this.search = new SplitSearch(table);
    [this.positions, this.highPositions] = [new Int32Array(table.size), new Int32Array(table.size)];
    [this.slopes, this.highSlopes] = [new Float64Array(table.size), new Float64Array(table.size)];
  }

  /** A tree of at most `leaves` leaves on the present derivatives of some rows (increasing ids; by default all). */
  grow(output: number, leaves: number, ids?: Int32Array): TreeNode {
    const count = this.take(output, ids);
    return this.keep(this.sprout(count, leaves));
  }

  /** A tree of a given shape, on the present derivatives of all rows. Its leaves keep their values, or are fitted again. */
  fill(shape: Shape, output: number, keepsValues: boolean): TreeNode {
    const budOf = (test: Shape, from: number, to: number): Bud => {
      const { low, high } = test;
      if (!low || !high) return { ...this.bud(from, to), shape: keepsValues ? test : undefined };
      const middle = this.partition({ from, to }, test);
      const best = { candidate: this.table.candidates.find(test), test, gain: 0 };
      return { ...this.bud(from, from), to, best, children: [budOf(low, from, middle), budOf(high, middle, to)] };
    };
    return this.keep(budOf(shape, 0, this.take(output)));
  }

  /** Takes up some rows with their derivatives, and returns how many. */
  private take(output: number, ids?: Int32Array): number {
    const { table, positions, slopes } = this;
    const count = ids?.length ?? table.size;
    for (let k = 0; k < count; k++) {
      positions[k] = ids ? table.positionOf(ids[k]) : k;
      slopes[k] = table.slopeAt(positions[k], output);
    }
    return count;
  }

  private keep(root: Bud): TreeNode {
    const { table, positions, slopes } = this;
    const { ids: allIds } = table.problem.set;
    const count = root.to;
    const keptIds = new Int32Array(count);
    for (let k = 0; k < count; k++) keptIds[k] = allIds[positions[k]];
    return this.harvest(root, keptIds, slopes.slice(0, count));
  }

  /** A tree on these derivatives of all rows, which keeps nothing for updates. Its values are added to `scores`. */
  growShape(derivatives: Float64Array, scores: Float64Array): Shape {
    const { table, positions } = this;
    for (let k = 0; k < positions.length; k++) positions[k] = k;
    this.slopes.set(derivatives);
    const shapeOf = (bud: Bud): Shape => {
      const { from, to, sums, best, children } = bud;
      if (sums) this.spare.push(sums);
      if (children && best) return splitShape(best.test, shapeOf(children[0]), shapeOf(children[1]));
      const step = table.stepOf(bud);
      for (let k = from; k < to; k++) scores[positions[k]] += step;
      return leafShape(step);
    };
    return shapeOf(this.sprout(table.size, table.options.leaves));
  }

  private sprout(count: number, leaves: number): Bud {
    const root = this.bud(0, count);
    if (leaves > 1) this.consider(root, this.sum(root));
    for (const open = [root]; open.length < leaves;) {
      const next = open.reduce((best, bud) =>
        (bud.best?.gain ?? 0) > (best.best?.gain ?? 0) * (1 + TIE) ? bud : best,
      );
      if (!next.best) break;
      open.splice(open.indexOf(next), 1, ...this.split(next, next.best.test, open.length + 1 < leaves));
    }
    return root;
  }

  private bud(from: number, to: number): Bud {
    const { slope, curvature, weight, count } = this.table.sumsOf(this.positions, this.slopes, from, to);
    return { slope, curvature, weight, count, from, to, sums: undefined, best: undefined, children: undefined };
  }

  private blank(): Float64Array {
    return this.spare.pop() ?? new Float64Array(3 * this.table.candidates.count);
  }

  private sum({ from, to }: Bud): Float64Array {
    const sums = this.blank().fill(0);
    this.table.addRows(sums, this.positions, this.slopes, from, to, 1);
    return sums;
  }

  private consider(bud: Bud, sums: Float64Array): void {
    bud.sums = sums;
    if (bud.weight >= 2 * this.search.fewest) bud.best = this.search.choose(sums, bud);
  }

  private split(parent: Bud, test: Test, goesOn: boolean): readonly [Bud, Bud] {
    const middle = this.partition(parent, test);
    const children = (parent.children = [this.bud(parent.from, middle), this.bud(middle, parent.to)]);
    if (!goesOn || children.every(({ weight }) => weight < 2 * this.search.fewest)) return children;
    const [smaller, larger] = children[0].weight <= children[1].weight ? children : [children[1], children[0]];
    const [whole, part, rest] = [parent.sums as Float64Array, this.sum(smaller), this.blank()];
    for (let k = 0; k < rest.length; k++) rest[k] = whole[k] - part[k];
    this.consider(smaller, part);
    this.consider(larger, rest);
    return children;
  }

  /** Keeps the order on both sides, and returns where the high side starts. Both are written, to spare a branch. */
  private partition({ from, to }: Pick<Bud, 'from' | 'to'>, test: Test): number {
    const { positions, slopes, highPositions, highSlopes, table } = this;
    const column = table.valuesFor(test);
    const { threshold } = test;
    let low = from;
    let high = 0;
    for (let k = from; k < to; k++) {
      const position = positions[k];
      const isHigh = +(column[position] > threshold);
      positions[low] = highPositions[high] = position;
      slopes[low] = highSlopes[high] = slopes[k];
      high += isHigh;
      low += 1 - isHigh;
    }
    positions.set(highPositions.subarray(0, high), low);
    slopes.set(highSlopes.subarray(0, high), low);
    return low;
  }

  private harvest(bud: Bud, ids: Int32Array, slopes: Float64Array): TreeNode {
    const { from, to, count, sums, best, children, shape } = bud;
    const { table } = this;
    const isKept = sums && children && table.isWorthAHistogram(count);
    if (sums && !isKept) this.spare.push(sums);
    if (!children || !best) return table.leaf(ids.subarray(from, to), slopes.subarray(from, to), bud, shape);
    const { candidate, test } = best;
    const [low, high] = children.map((child) => this.harvest(child, ids, slopes));
    return joinNodes(test, candidate, low, high, sums && isKept ? { sums, pending: [] } : undefined);
  }
}
