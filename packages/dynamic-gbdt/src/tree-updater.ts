import { isHigh } from '@pathwise/predict/internal';
import type { Grower } from './grower.js';
import type { Table } from './table.js';
import {
  type Change,
  type Histogram,
  isLeaf,
  joinNodes,
  type Leaf,
  leavesOf,
  type Split,
  type TreeNode,
} from './tree.js';

/** Beyond this many, pending changes are folded into a copy of the histogram. */
const MOST_PENDING = 8;

/** A row that comes, with sign 1, or goes. */
export type Mover = Omit<Change, 'slope'>;

/** A node after some work, and what renewed derivatives add to the histograms of its ancestors. */
interface Outcome {
  readonly node: TreeNode;
  readonly renewal?: Float64Array;
}

function addInto(sums: Float64Array | undefined, more: Float64Array | undefined): Float64Array | undefined {
  if (sums && more) for (let k = 0; k < sums.length; k++) sums[k] += more[k];
  return sums ?? more;
}

function idsOf(node: TreeNode): Int32Array {
  const ids = new Int32Array(node.count);
  leavesOf(node).reduce((at, leaf) => (ids.set(leaf.ids, at), at + leaf.count), 0);
  return ids.sort();
}

/** Takes rows into and out of one tree at a time, and rebuilds the subtrees whose split is no longer good enough. */
export class TreeUpdater {
  rebuilds = 0;
  private readonly scratch: Float64Array;
  private output = 0;
  /** Of the present tree: the new nodes, and the leaves that gained rows. */
  private readonly reached = new Set<TreeNode>();
  private fed: Leaf[] = [];

  constructor(
    private readonly table: Table,
    private readonly grower: Grower,
  ) {
    this.scratch = new Float64Array(3 * table.candidates.count);
  }

  /** `movers` are in the order of their ids. */
  update(tree: TreeNode, output: number, movers: readonly Mover[]): TreeNode {
    this.output = output;
    this.reached.clear();
    this.fed = [];
    const { node } = this.adjust(tree, movers, []);
    // A tree that was begun on few rows would otherwise stay small for ever.
    const { leaves } = this.table.options;
    const canGrow = (leaf: Leaf): unknown =>
      this.grower.search.choose(this.table.histogramOf(leaf, this.scratch), leaf);
    if (node.leaves < leaves && this.fed.some(canGrow)) return this.rebuild(node, leaves);
    return this.review(this.withHistograms(node)).node;
  }

  /** Routes the movers down, and corrects the sums on their ways. What they carry is appended to `changes`. */
  private adjust(node: TreeNode, movers: readonly Mover[], changes: Change[]): Outcome {
    if (movers.length === 0 && this.table.options.mode !== 'eager') return { node };
    if (isLeaf(node)) return this.adjustLeaf(node, movers, changes);
    const sides: [Mover[], Mover[]] = [[], []];
    for (const mover of movers) sides[Number(isHigh(node.shape, mover.row))].push(mover);
    const first = changes.length;
    const outcome = this.rejoin(
      node,
      this.adjust(node.low, sides[0], changes),
      this.adjust(node.high, sides[1], changes),
      changes.slice(first),
    );
    this.reached.add(outcome.node);
    return outcome;
  }

  private adjustLeaf(old: Leaf, movers: readonly Mover[], changes: Change[]): Outcome {
    const { table, output } = this;
    const ids = new Int32Array(movers.reduce((count, { sign }) => count + sign, old.count));
    const slopes = new Float64Array(ids.length);
    let [read, written] = [0, 0];
    const copyUpTo = (end: number): void => {
      ids.set(old.ids.subarray(read, end), written);
      slopes.set(old.slopes.subarray(read, end), written);
      written += end - read;
      read = end;
    };
    for (const { id, row, slots, sign, weight } of movers) {
      copyUpTo(sign < 0 ? old.ids.indexOf(id, read) : old.count);
      // A row gives back the derivative that was stored for it: the model has moved since.
      const slope = sign < 0 ? old.slopes[read++] : table.slopeAt(table.positionOf(id), output);
      changes.push({ id, row, slots, sign, weight, slope });
      if (sign < 0) continue;
      ids[written] = id;
      slopes[written++] = slope;
    }
    copyUpTo(old.count);
    let leaf = table.leaf(ids, slopes);
    let renewal: Float64Array | undefined;
    if (table.options.mode !== 'lazy') {
      table.addLeaf((renewal = new Float64Array(this.scratch.length)), leaf, -1);
      leaf = table.leaf(
        ids,
        slopes.map((_, k) => table.slopeAt(table.positionOf(ids[k]), output)),
      );
      table.addLeaf(renewal, leaf, 1);
    }
    if (movers.at(-1)?.sign === 1) this.fed.push(leaf);
    return { node: leaf, renewal };
  }

  private rejoin(old: Split, low: Outcome, high: Outcome, changes: readonly Change[]): Outcome {
    const renewal = addInto(low.renewal, high.renewal);
    let histogram: Histogram | undefined = old.histogram && {
      sums: old.histogram.sums,
      pending: old.histogram.pending.concat(changes),
    };
    if (histogram && (renewal || histogram.pending.length > MOST_PENDING)) {
      const sums = histogram.sums.slice();
      this.table.addChanges(sums, histogram.pending);
      addInto(sums, renewal);
      histogram = { sums, pending: [] };
    }
    return { node: joinNodes(old.shape, old.candidate, low.node, high.node, histogram), renewal };
  }

  /** Gives the nodes that were reached any histograms that they lack, from the bottom up, so that each row is summed once. */
  private withHistograms(node: TreeNode): TreeNode {
    const { table, reached } = this;
    if (isLeaf(node) || !reached.has(node) || !table.isWorthAHistogram(node.count)) return node;
    const [low, high] = [this.withHistograms(node.low), this.withHistograms(node.high)];
    const histogram = node.histogram ?? {
      sums: addInto(table.histogramOf(low), table.histogramOf(high, this.scratch)) as Float64Array,
      pending: [],
    };
    const whole = { ...node, low, high, histogram };
    reached.add(whole);
    return whole;
  }

  /** From the top down, over the nodes that were reached. */
  private review(node: TreeNode): Outcome {
    if (isLeaf(node) || !this.reached.has(node)) return { node };
    const {
      table,
      grower: { search },
    } = this;
    const sums = table.histogramOf(node, this.scratch);
    const pool = search.poolOf(table.options.tolerance);
    // A child that has merely become small is tolerated like a lower rank.
    const fewest = table.options.tolerance === 0 ? search.fewest : Number.MIN_VALUE;
    if (Math.min(node.low.weight, node.high.weight) < fewest || search.countBetter(sums, node) >= pool) {
      const rebuilt = this.rebuild(node, node.leaves);
      return { node: rebuilt, renewal: table.histogramOf(rebuilt).map((sum, k) => sum - sums[k]) };
    }
    const [low, high] = [this.review(node.low), this.review(node.high)];
    return low.node === node.low && high.node === node.high ? { node } : this.rejoin(node, low, high, []);
  }

  private rebuild(node: TreeNode, leaves: number): TreeNode {
    this.rebuilds++;
    return this.grower.grow(this.output, leaves, idsOf(node));
  }
}
