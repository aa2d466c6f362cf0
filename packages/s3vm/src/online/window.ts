import type { RunControls } from '@pathwise/core';
import { checkpoint, chooseDiscards, selectRows, signOf, type Solution } from '@pathwise/core/authoring';
import type { Expansion } from '@pathwise/kernel-machine';
import { kernelMatrix } from '@pathwise/kernel-machine/authoring';
import { type Arrival, FactoredWindow } from './factored-window.js';
import { refit } from './refit.js';
import {
  expansionOf,
  type Geometry,
  kernelBetween,
  type OnlineProblem,
  sharesOf,
  termsOf,
  type WindowSolution,
} from './terms.js';

/** What only updates need. */
export interface WindowMemory extends Geometry {
  /** Of the incremental solver. Not saved, since the rows rebuild it. */
  readonly factors?: FactoredWindow;
}

/** A window that starts smaller is factored with room for the rounding of this many rows. */
const FEWEST_ROWS = 20;

/** The work of one fit or update: rows arrive, and then those beyond maxRows are evicted. */
export class Window {
  private steps = 0;
  private refitted = false;

  constructor(
    private readonly problem: OnlineProblem,
    private readonly geometry: Geometry,
    /** Positions in the problem's set. */
    private stored: number[],
    /** Of the stored rows. */
    private factors?: FactoredWindow,
  ) {}

  /** Takes every row after the stored ones. */
  finish(controls: RunControls): Solution<Expansion, WindowMemory> & { steps: number; refitted: boolean } {
    const { set, options } = this.problem;
    const { maxRows, stride = Math.ceil(maxRows / 20) } = options;
    let next = this.stored.length;
    do {
      checkpoint(controls, { fraction: next / set.ids.length, steps: this.steps });
      const held = this.stored.length;
      while (next < set.ids.length && this.stored.length < maxRows + stride) this.stored.push(next++);
      if (this.stored.length > held) this.factors &&= extended(this.factors, this.arrivals(held));
      if (this.stored.length > maxRows) this.evict(this.stored.length - maxRows);
    } while (next < set.ids.length);

    const kept = selectRows(set, this.stored);
    const solution = this.solve();
    const { geometry, factors, steps, refitted } = this;
    const memory = { anchors: geometry.anchors, gamma: geometry.gamma, factors };
    return {
      parameters: expansionOf(this.problem, geometry, kept, solution),
      memory,
      kept,
      steps,
      refitted,
    };
  }

  private evict(count: number): void {
    const { set, options } = this.problem;
    const { stored } = this;
    const protects = options.eviction === 'protect-labels';
    const candidates = stored.filter((position) => !protects || set.labels[position] === null);
    // Before the first label there is no function, and the oldest rows go.
    if (candidates.length > count && stored.some((position) => set.labels[position] !== null)) {
      const solution = this.solve();
      const alphas = this.factors?.shortest(solution.alphas) ?? solution.alphas;
      const sizes = new Map(stored.map((position, k) => [position, Math.abs(alphas[k])]));
      candidates.sort((a, b) => (sizes.get(a) as number) - (sizes.get(b) as number));
    }
    const gone = chooseDiscards(set, stored, protects ? [...candidates, ...this.labelsToSpare()] : candidates, count);
    this.factors = stored.reduceRight(
      (left, position, k) => (gone.has(position) ? left?.without(k) : left),
      this.factors,
    );
    this.stored = stored.filter((position) => !gone.has(position));
  }

  /** The labelled rows, in the order that always takes the oldest of the larger class. */
  private labelsToSpare(): number[] {
    const { set, classes } = this.problem;
    return classes
      .map((label) => this.stored.filter((position) => set.labels[position] === label))
      .flatMap((members) => members.map((position, k) => ({ position, size: members.length - k })))
      .sort((a, b) => b.size - a.size || a.position - b.position)
      .map(({ position }) => position);
  }

  /** The stored rows from place `first` on. */
  private arrivals(first: number): Arrival[] {
    const { problem, geometry, stored } = this;
    const { set, classes } = problem;
    const rows = stored.map((position) => set.rows[position]);
    const fresh = rows.slice(first);
    const toAnchors = kernelBetween(problem, geometry, geometry.anchors, fresh);
    const similarities = kernelMatrix({ type: 'rbf', gamma: geometry.gamma }, geometry.anchors, fresh, set.width);
    return kernelBetween(problem, geometry, rows, fresh).map((kernel, k) => ({
      y: signOf(set.labels[stored[first + k]], classes),
      kernel: kernel.slice(0, first + k + 1),
      toAnchors: toAnchors[k],
      similarities: sharesOf(similarities[k]),
    }));
  }

  private factorAfresh(): FactoredWindow | undefined {
    const { problem, geometry } = this;
    const arrivals = this.arrivals(0);
    const trace = arrivals.reduce((sum, { kernel }) => sum + kernel[kernel.length - 1], 0);
    const amongAnchors = kernelBetween(problem, geometry, geometry.anchors, geometry.anchors);
    const empty = FactoredWindow.empty(
      problem.options,
      amongAnchors,
      trace * Math.max(1, FEWEST_ROWS / arrivals.length),
    );
    return extended(empty, arrivals);
  }

  private solve(): WindowSolution {
    const { problem, geometry } = this;
    this.steps++;
    const updated = this.factors?.solve();
    if (updated) return updated;
    this.refitted = true;
    const { solver, regularizer } = problem.options;
    // A new row changes the graph's penalty in full rank, so that form has no quicker way.
    this.factors = solver === 'incremental' && regularizer === 'anchors' ? this.factorAfresh() : undefined;
    const solution = this.factors?.solve();
    if (solution) return solution;
    this.factors = undefined;
    return refit(termsOf(problem, geometry, selectRows(problem.set, this.stored)));
  }
}

function extended(factors: FactoredWindow, arrivals: readonly Arrival[]): FactoredWindow | undefined {
  return arrivals.reduce<FactoredWindow | undefined>((grown, arrival) => grown?.with(arrival), factors);
}
