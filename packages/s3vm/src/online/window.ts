import { checkpoint, chooseDiscards, type RunControls, selectRows, type Solution } from '@pathwise/core';
import type { Expansion } from '@pathwise/kernel-machine';
import { refit, type WindowSolution } from './refit.js';
import { SystemInverse } from './system-inverse.js';
import { expansionOf, type Geometry, type OnlineProblem, type Terms, termsOf } from './terms.js';

export interface WindowMemory extends Geometry {
  /** Not saved, since a refit rebuilds it. */
  readonly inverse?: SystemInverse;
}

/** The system is conditioned like K², so beyond this its inverse is not worth building. */
const WORST_KERNEL_CONDITION = 1e7;

/** The work of one fit or update: rows arrive, and then those beyond maxRows are evicted. */
export class Window {
  private steps = 0;
  private refitted = false;

  constructor(
    private readonly problem: OnlineProblem,
    private readonly geometry: Geometry,
    /** Positions in the problem's set. */
    private stored: number[],
    /** Of the stored rows. It is changed in place. */
    private inverse?: SystemInverse,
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
      const terms = this.inverse && this.terms();
      for (let k = held; terms && k < this.stored.length; k++) this.inverse?.add(terms, k);
      if (this.stored.length > maxRows) this.evict(this.stored.length - maxRows, terms);
    } while (next < set.ids.length);

    const kept = selectRows(set, this.stored);
    const solution = this.solve(this.terms());
    const { geometry, inverse, steps, refitted } = this;
    const memory = { anchors: geometry.anchors, gamma: geometry.gamma, inverse };
    return {
      parameters: expansionOf(this.problem, geometry, kept, solution),
      memory,
      kept,
      steps,
      refitted,
    };
  }

  private evict(count: number, known?: Terms): void {
    const { set, options } = this.problem;
    const { stored } = this;
    const protects = options.eviction === 'protect-labels';
    const candidates = stored.filter((position) => !protects || set.labels[position] === null);
    let terms = known;
    // Before the first label there is no function, and the oldest rows go.
    if (candidates.length > count && stored.some((position) => set.labels[position] !== null)) {
      const { alphas } = this.solve((terms ??= this.terms()));
      const sizes = new Map(stored.map((position, k) => [position, Math.abs(alphas[k])]));
      candidates.sort((a, b) => (sizes.get(a) as number) - (sizes.get(b) as number));
    }
    const gone = chooseDiscards(set, stored, protects ? [...candidates, ...this.labelsToSpare()] : candidates, count);
    stored.forEach((position, k) => terms && gone.has(position) && this.inverse?.remove(terms, k));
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

  private terms(): Terms {
    return termsOf(this.problem, this.geometry, selectRows(this.problem.set, this.stored));
  }

  private solve(terms: Terms): WindowSolution {
    this.steps++;
    const updated = this.inverse?.solve(terms);
    if (updated) return updated;
    const solution = refit(terms);
    const { solver, regularizer } = this.problem.options;
    // A new row changes the graph's penalty in full rank, so that form has no quicker way.
    const isUpdatable =
      solver === 'incremental' && regularizer === 'anchors' && solution.condition < WORST_KERNEL_CONDITION;
    this.inverse = isUpdatable ? SystemInverse.of(terms) : undefined;
    this.refitted = true;
    return solution;
  }
}
