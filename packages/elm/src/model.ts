import { option, type RowsInput, type RunControls, type UpdateResult } from '@pathwise/core';
import {
  checkKeys,
  denseRows,
  readOptions,
  readRows,
  type RowState,
  solvedProblem,
  StateModel,
  toDense,
} from '@pathwise/core/authoring';
import { innerProduct } from '@pathwise/linalg';
import { hiddenOutputs } from './hidden-layer.js';
import { type ElmMemory, factorOf, type Network, networkOutputs, samplesOf } from './method.js';
import type { ElmOptions } from './options.js';
import { addSamples, emptyFactor, equations, isInvertible, solveReadout } from './readout.js';

/** Dividing by less than this (one minus a row's leverage) would lose too many digits. */
const LEAST_SLACK = 1e-6;

/** A model of `elmClassifier` or `elmRegressor`. */
export class ElmModel extends StateModel<ElmOptions, RowState<ElmOptions, Network, ElmMemory>> {
  /** A row for each class, or one for regression, with an entry for each node. */
  get outputWeights(): number[][] {
    return this.state.parameters.readout.map((row) => Array.from(row));
  }

  /** The output of each node, for each row. */
  transform(rows: RowsInput): number[][] {
    const { layer } = this.state.parameters;
    const { shape } = this.state;
    return hiddenOutputs(layer, denseRows(readRows(rows, shape), shape.width)).map((row) => Array.from(row));
  }

  /** The same as raising the option `nodes` in an update. */
  addNodes(count: number, controls: RunControls = {}): UpdateResult {
    readOptions('addNodes', { count: option.integer({ help: 'Nodes to add', atLeast: 0 }) }, { count: count ?? null });
    checkKeys('addNodes', controls, ['onProgress', 'signal']);
    return this.update({ ...controls, set: { nodes: this.options.nodes + count } });
  }

  /** For each of `ids`, its targets (one-hot for classes) less the outputs of the model fitted without it. */
  leaveOneOutResiduals(): number[][] {
    const problem = solvedProblem(this.state, 'leave rows out');
    const {
      set,
      parameters,
      options: { lambda },
    } = problem;
    const factor = factorOf(problem, problem.memory);
    const { layer } = parameters;
    const examples = set.rows.map((row, at) => ({
      row: toDense(row, set.width),
      label: set.labels[at],
      weight: set.weights[at],
    }));
    const samples = samplesOf(examples, problem);
    const outputs = networkOutputs(
      parameters,
      samples.map(({ input }) => input),
    );
    const hasLeverages = isInvertible(factor, lambda);
    return equations(layer, samples).map((equation, at) => {
      const { input, targets } = samples[at];
      const solved = factor.solveTransposed(equation.subarray(0, factor.size));
      const slack = hasLeverages ? 1 - innerProduct(solved, solved) : 0;
      if (slack > LEAST_SLACK) return outputs[at].map((output, k) => (targets[k] - output) / slack);
      const others = emptyFactor(factor.size, factor.targets, lambda);
      addSamples(others, layer, samples.toSpliced(at, 1), {});
      const [without] = networkOutputs({ layer, readout: solveReadout(others, lambda) }, [input]);
      return without.map((output, k) => targets[k] - output);
    });
  }
}
