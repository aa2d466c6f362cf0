import type { Certificate, RowsInput } from '@pathwise/core';
import { signOf, solvedProblem } from '@pathwise/core/authoring';
import { ExpansionModel, scoreExpansion } from '@pathwise/kernel-machine/authoring';
import type { RampMemory } from './descent.js';
import type { RampSvmOptions } from './options.js';

/** A huge C magnifies the rounding of margins that are 1. Any w bounds the optimum, and one so much longer clears them. */
const STRETCH = 1 + 1e-10;

/** A model of `rampSvm`: the hinge SVM of the rows that it does not ignore. */
export class RampSvmModel extends ExpansionModel<RampSvmOptions, RampMemory> {
  /** The rows with a positive multiplier. */
  get supportIds(): number[] {
    const { set, memory } = solvedProblem(this.state, 'list its support vectors');
    return set.ids.filter((_, k) => memory.machine.alphaOf(k) > 0);
  }

  /** The stored rows that are so far on the wrong side that they have no influence. */
  get ignoredIds(): number[] {
    const { set, memory } = solvedProblem(this.state, 'list its ignored rows');
    return set.ids.filter((_, k) => !memory.active[k]);
  }

  /** The label-query rule: whether each row lies within the margin, so that its label is worth asking for. */
  wantsLabel(rows: RowsInput): boolean[] {
    return this.decisionFunction(rows).map((score) => Math.abs(score) <= 1);
  }

  /** The ramp objective. `gap` is that of the last convex step, so 0 certifies a local optimum and no more. */
  certificate(): Certificate {
    const problem = solvedProblem(this.state, 'be certified');
    const { set, options, parameters, memory } = problem;
    let [square, loss, hinges, stretchedHinges, total, infeasibility] = [0, 0, 0, 0, 0, 0];
    scoreExpansion(parameters, set.rows, problem).forEach((score, k) => {
      const [margin, alpha] = [signOf(set.labels[k], problem.classes) * score, memory.machine.alphaOf(k)];
      square += alpha * margin;
      total += alpha;
      loss += set.weights[k] * Math.min(2, Math.max(0, 1 - margin));
      if (memory.active[k]) {
        hinges += set.weights[k] * Math.max(0, 1 - margin);
        stretchedHinges += set.weights[k] * Math.max(0, 1 - STRETCH * margin);
      }
      infeasibility = Math.max(infeasibility, memory.active[k] ? -1 - margin : 1 + margin);
    });
    const primal = Math.min(square / 2 + options.C * hinges, (STRETCH ** 2 * square) / 2 + options.C * stretchedHinges);
    const dual = total - square / 2;
    const gap = Math.abs(primal - dual) / Math.max(Math.abs(primal), Math.abs(dual), Number.MIN_VALUE);
    return { objective: square / 2 + options.C * loss, loss, gap, infeasibility };
  }
}
