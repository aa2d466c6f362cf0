import type { RunControls } from '@pathwise/core';
import {
  changedExamples,
  changedOptions,
  checkFinite,
  checkSaved,
  denseExamples,
  denseRows,
  type Example,
  findClasses,
  fingerprintOf,
  orderByContent,
  selectRows,
  flattenRows,
  levelTies,
  type ModelHeader,
  type Problem,
  type RowMethod,
  type Solution,
  savedNumbers,
  savedRows,
  sumOf,
} from '@pathwise/core/authoring';
import { type DenseRows, longestRow, RowBasis, rowProducts, transposeRows, TriangularFactor } from '@pathwise/linalg';
import { addNodes } from './add-nodes.js';
import { chooseDefaults, defaultNodes } from './choose-defaults.js';
import { drawLayer, type HiddenLayer, hiddenOutputs } from './hidden-layer.js';
import { type ElmOptions, elmOptions } from './options.js';
import { addSamples, emptyFactor, equations, isInvertible, type Sample, solveReadout } from './readout.js';

/** What prediction needs. */
export interface Network {
  readonly layer: HiddenLayer;
  /** A row of output weights for each target. */
  readonly readout: DenseRows;
}

/** What only updates need. */
export interface ElmMemory {
  /** Left out if there is a `basis`. */
  readonly factor?: TriangularFactor;
  /** The rows of H, where there is no penalty and they are independent, so that the model meets every target. */
  readonly basis?: RowBasis;
  /** The columns of H, kept from one addition of nodes to the next while the rows stay the same. */
  readonly columns?: DenseRows;
}

/** The options of all three learners. */
export interface MethodOptions extends ElmOptions {
  /** If given, so many last columns of each stored row are its targets. */
  readonly outputs?: number;
}
/** The method behind all three learners. */
export type ElmMethod = RowMethod<MethodOptions, Network, ElmMemory>;
type Header = ModelHeader<MethodOptions>;

const inputCount = ({ shape, options }: Header): number => shape.width - (options.outputs ?? 0);
const outputCount = ({ classes, options }: Header): number => options.outputs ?? Math.max(1, classes.length);

/** Classes are coded one-hot, so a row of a class that has gone has only zeros. */
export function samplesOf(examples: readonly Example[], header: Header): Sample[] {
  const width = inputCount(header);
  return examples.map(({ row, label, weight }) => {
    const scale = Math.sqrt(weight);
    if (header.options.outputs) return { input: row.subarray(0, width), targets: row.subarray(width), scale };
    const targets =
      header.classes.length > 0 ? header.classes.map((other) => Number(other === label)) : [label as number];
    return { input: row, targets, scale };
  });
}

/** For each input, a value for each target. */
export function networkOutputs({ layer, readout }: Network, inputs: DenseRows): number[][] {
  return rowProducts(hiddenOutputs(layer, inputs), readout).map((outputs) => Array.from(outputs));
}

/** Outputs for classes are fitted to 0 and 1. They are equal within this, or this share of the size that they could have. */
const TIE = 1e-9;

function classOutputs({ layer, readout }: Network, inputs: DenseRows): number[][] {
  const [hidden, longest] = [hiddenOutputs(layer, inputs), longestRow(readout)];
  return rowProducts(hidden, readout).map((outputs, i) => {
    const slack = TIE * Math.min(1, longest * longestRow([hidden[i]]));
    return levelTies(Array.from(outputs), () => slack);
  });
}

type Solved = Solution<Network, ElmMemory>;

function factorOfRows(problem: Problem<MethodOptions>, layer: HiddenLayer, controls: RunControls): TriangularFactor {
  const factor = emptyFactor(problem.options.nodes, outputCount(problem), problem.options.lambda);
  addSamples(factor, layer, samplesOf(denseExamples(problem.set), problem), controls);
  return factor;
}

/** A model's factor, which one with a basis makes only when it is asked. */
export function factorOf(problem: Problem<MethodOptions>, { factor }: ElmMemory): TriangularFactor {
  return factor ?? factorOfRows(problem, drawLayer(problem.options, inputCount(problem)), {});
}

/** From the basis of all but the `added` rows. Nothing, unless there is no penalty, and the rows are few and independent. */
function interpolate(
  problem: Problem<MethodOptions>,
  layer: HiddenLayer,
  earlier: RowBasis,
  added?: readonly Example[],
): Solved | undefined {
  const { options, set } = problem;
  if (options.lambda > 0 || set.weights.filter((weight) => weight > 0).length >= options.nodes) return undefined;
  const samples = samplesOf(denseExamples(set), problem);
  const inputs = samples.slice(samples.length - (added ?? samples).length).map(({ input }) => input);
  const basis = earlier.with(hiddenOutputs(layer, inputs));
  if (!basis) return undefined;
  const targets = samples.map((sample) => Float64Array.from(sample.targets));
  const readout = basis.shortestSolutions(transposeRows(targets, outputCount(problem)));
  checkFinite(...readout);
  return { parameters: { layer, readout }, memory: { basis } };
}

const fit: ElmMethod['fit'] = (problem, controls) => {
  const layer = drawLayer(problem.options, inputCount(problem));
  const exact = interpolate(problem, layer, new RowBasis());
  if (exact) return exact;
  const factor = factorOfRows(problem, layer, controls);
  return { parameters: { layer, readout: solveReadout(factor, problem.options.lambda) }, memory: { factor } };
};

const update: ElmMethod['update'] = (before, after, controls) => {
  const { nodes, lambda } = after.options;
  const newNodes = nodes - before.options.nodes;
  const isOtherProblem = changedOptions(before.options, after.options).some((name) => name !== 'nodes');
  if (isOtherProblem || newNodes < 0 || after.shape.width !== before.shape.width) return undefined;

  let { layer } = before.parameters;
  const { added, removed } = changedExamples(before.set, after);
  const steps = added.length + removed.length + newNodes;
  if (before.memory.basis && newNodes === 0) {
    const { weights } = before.set;
    const rest = after.removed
      .filter((at) => weights[at] > 0)
      .map((at) => weights.slice(0, at).filter((weight) => weight > 0).length)
      .reduceRight((basis, place) => basis.without(place), before.memory.basis);
    const exact = interpolate(after, layer, rest, added);
    if (exact) return { ...exact, steps };
  }
  const sources = after.classes.map((label) => before.classes.indexOf(label));
  const old = factorOf(before, before.memory);
  const factor = sources.length > 0 ? old.reshaped(old.size, sources) : old.clone();
  addSamples(factor, layer, samplesOf(added, after), controls);
  if (removed.length > 0 && !isInvertible(factor, lambda)) return undefined;
  if (!equations(layer, samplesOf(removed, after)).every((equation) => factor.removeRow(equation))) return undefined;

  let memory: Parameters<typeof addNodes>[0] | undefined = {
    factor,
    columns: steps === newNodes ? before.memory.columns : undefined,
  };
  if (newNodes > 0) {
    layer = drawLayer(after.options, inputCount(after));
    memory = addNodes(memory, layer, samplesOf(denseExamples(after.set), after), lambda, controls);
  }
  return memory && { parameters: { layer, readout: solveReadout(memory.factor, lambda) }, memory, steps };
};

/** With an output for each class, or for each real target. */
export function elmMethod(id: string, task: 'classification' | 'regression'): ElmMethod {
  const multiclass = task === 'classification';
  return {
    id,
    traits: { task, multiclass, paths: [], weights: true, certificate: false, addition: 'exact', removal: 'exact' },
    options: elmOptions as ElmMethod['options'],
    resolveOptions(given, set) {
      const { nodes = defaultNodes(given, set.width - (given.outputs ?? 0)), ...others } = given;
      const options = { nodes, ...others };
      if (options.lambda !== undefined) return options;
      const { lambda, ...range } = chooseDefaults(options, sumOf(set.weights), () => {
        const header = { options, shape: set, classes: multiclass ? findClasses(set.labels, set.weights, true) : [] };
        // A sample by fingerprint is fair, and stays the same as other rows come and go.
        const hashes = set.rows.map((row) => fingerprintOf(row, null));
        const order = orderByContent(set).sort((a, b) => hashes[a] - hashes[b]);
        return samplesOf(denseExamples(selectRows(set, order)), header);
      });
      // In the order of the specifications, which is that of a loaded file.
      const { activation, seed, ...rest } = others as Omit<MethodOptions, 'nodes' | 'lambda'>;
      return { nodes, activation, lambda, seed, ...range, ...rest };
    },
    fit,
    update,
    scores: (state, rows) =>
      (multiclass ? classOutputs : networkOutputs)(state.parameters, denseRows(rows, inputCount(state))),
    // The seed among the options stands for the nodes.
    saveParameters: ({ readout }) => ({ readout: flattenRows(readout) }),
    loadParameters(saved, header) {
      for (const name of ['nodes', 'lambda'] as const)
        checkSaved(header.options[name] !== undefined, `it has no ${name}`);
      return {
        readout: savedRows(saved, 'readout', outputCount(header), header.options.nodes),
        layer: drawLayer(header.options, inputCount(header)),
      };
    },
    saveMemory: (memory, problem) => ({ factor: factorOf(problem, memory).pack() }),
    loadMemory(saved, problem) {
      const [nodes, outputs] = [problem.options.nodes, outputCount(problem)];
      const packed = savedNumbers(saved, 'factor', TriangularFactor.packedLength(nodes, outputs));
      return { factor: TriangularFactor.unpack(nodes, outputs, packed) };
    },
  };
}
