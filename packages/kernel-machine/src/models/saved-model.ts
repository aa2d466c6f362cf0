import {
  checkSaved,
  classPairs,
  hasClasses,
  type LoadOptions,
  loadTrainingSet,
  parseSaved,
  readLabels,
  readOptions,
  readRows,
  rowToJSON,
  type SavedFile,
  saveTrainingSet,
} from '@pathwise/core';
import * as v from 'valibot';
import { bindKernel, resolveKernel } from '../kernels/kernel.js';
import { checkFeasible, type Dual, formulate } from '../problem/dual.js';
import {
  type AnyDescription,
  type AnyOptions,
  type KernelOptions,
  optionSpecsOf,
  poseProblem,
  type Problem,
} from '../problem/problem.js';
import type { Machine } from '../solving/machine.js';
import type { Solution } from '../solving/solve.js';
import type { Expansion } from './expansion.js';
import type { Predictor } from './model.js';

export const MODEL_VERSION = 1;

export const finite = v.pipe(v.number(), v.finite());
export const index = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
/** A digit for each variable: 0 lower, 1 free, 2 upper. */
export const savedSets = v.pipe(
  v.string(),
  v.regex(/^[012]*$/),
  v.transform((digits) => Int8Array.from(digits, Number)),
);

const copyOf = <Value>(value: Value): Value => JSON.parse(JSON.stringify(value));

export function saveProblem({ options, set }: Problem): object {
  return { options: copyOf(options), training: saveTrainingSet(set) };
}

function loadOptions(description: AnyDescription, file: SavedFile): AnyOptions {
  const options = readOptions<KernelOptions>(description.id, optionSpecsOf(description) as never, file.options ?? null);
  return Object.freeze({ ...options, kernel: resolveKernel(options.kernel) }) as AnyOptions;
}

export function loadProblem(description: AnyDescription, file: SavedFile, kernels: LoadOptions['kernels']): Problem {
  const problem = poseProblem(
    description,
    loadOptions(description, file),
    loadTrainingSet(file.training, description),
    kernels,
  );
  const { set } = problem;
  checkSaved(
    problem.options.kernel.type !== 'precomputed' || (!set.isSparse && set.width === set.rows.length),
    'its kernel matrix is not square',
  );
  return problem;
}

export function saveMachine({ x, sets, multipliers, scale, landmarks }: Machine): object {
  const alphas = Array.from(x, (value) => value + 0);
  return {
    alphas,
    sets: sets.join(''),
    multipliers: [...multipliers],
    scale,
    ...(landmarks && { landmarks: copyOf(landmarks) }),
  };
}

export function saveModel({ problem, machines }: Solution): SavedFile {
  return {
    format: 'pathwise-model',
    version: MODEL_VERSION,
    learner: problem.description.id,
    ...saveProblem(problem),
    machines: machines.map(saveMachine),
  };
}

const savedMachine = v.object({
  alphas: v.array(finite),
  sets: savedSets,
  multipliers: v.array(finite),
  scale: v.pipe(finite, v.gtValue(0)),
  landmarks: v.optional(v.object({ positions: v.array(index), coefficients: v.array(v.array(finite)) })),
});

export function loadMachine(dual: Dual, saved: unknown): Machine {
  const { alphas, sets, multipliers, scale, landmarks } = parseSaved(savedMachine, saved);
  const { weights, C, patterns, patternOf, slacks, system, problem } = dual;
  const length = weights.length + slacks.length;
  checkFeasible(dual);
  checkSaved(
    alphas.length === length && sets.length === length && multipliers.length === system.constraints.length,
    'its coefficients do not match its rows',
  );
  checkSaved(
    alphas.every((alpha, i) => alpha >= 0 && (i >= weights.length || alpha <= C * weights[i] * (1 + 1e-9))),
    'a coefficient is outside its bounds',
  );
  const total = alphas.reduce((sum, alpha) => sum + alpha, 0);
  system.constraints.forEach(({ rightSide }, row) => {
    const entryOf = (i: number): number =>
      (i < weights.length ? patterns[patternOf[i]].column : slacks[i - weights.length])[row];
    const residual = alphas.reduce((sum, alpha, i) => sum + alpha * entryOf(i), -rightSide);
    const size = patterns.reduce((largest, { column }) => Math.max(largest, Math.abs(column[row])), 1);
    checkSaved(Math.abs(residual) <= 1e-6 * size * (total + 1e-3 * C), 'its coefficients break a constraint');
  });
  checkSaved(
    Boolean(landmarks) === Boolean(problem.options.approximateRank),
    'its landmarks do not match approximateRank',
  );
  if (landmarks) {
    const { positions, coefficients } = landmarks;
    const members = new Set(dual.part.members);
    const isWhole =
      coefficients.length === dual.outputs && coefficients.every((list) => list.length === positions.length);
    checkSaved(isWhole && positions.every((position) => members.has(position)), 'its landmarks do not match its rows');
  }
  return { dual, x: Float64Array.from(alphas), sets, multipliers, scale, landmarks };
}

export function loadSolution(description: AnyDescription, file: SavedFile, kernels: LoadOptions['kernels']): Solution {
  const problem = loadProblem(description, file, kernels);
  const { machines } = parseSaved(v.object({ machines: v.array(v.unknown()) }), file);
  checkSaved(machines.length === problem.parts.length, 'its machines do not match its classes');
  return {
    problem,
    machines: machines.map((machine, k) => loadMachine(formulate(problem, problem.parts[k]), machine)),
  };
}

export function saveCompactModel({ learner, options, expansion, ids }: Predictor): SavedFile {
  const { vectors, kernel, ...rest } = expansion;
  const saved = { ...copyOf(rest), vectors: vectors.map(rowToJSON) };
  return {
    format: 'pathwise-model',
    version: MODEL_VERSION,
    learner,
    options: copyOf({ ...options, kernel }),
    expansion: saved,
    ids: [...ids],
  };
}

const savedExpansion = v.object({
  width: v.pipe(index, v.minValue(1), v.maxValue(2 ** 24)),
  isSparse: v.boolean(),
  decision: v.picklist(['value', 'sign', 'votes', 'largest', 'thresholds']),
  labels: v.pipe(v.array(v.unknown()), v.maxLength(1000)),
  vectors: v.array(v.any()),
  positions: v.optional(v.array(index)),
  scores: v.array(v.object({ support: v.array(index), coefficients: v.array(finite), intercept: finite })),
  thresholds: v.optional(v.array(finite)),
});

/** Checks and copies an expansion. */
export function readExpansion(given: unknown, kernel: Expansion['kernel']): Expansion {
  const saved = parseSaved(savedExpansion, given);
  const { decision, scores, positions, thresholds, width } = saved;
  const labels = readLabels(saved.labels, saved.labels.length, { task: 'classification' }) as Expansion['labels'];
  const { rows: vectors } = readRows(saved.vectors, saved);
  const count = labels.length;
  const hasLabels = decision === 'value' ? count === 0 : decision === 'sign' ? count === 2 : count >= 2;
  checkSaved(hasLabels && new Set(labels).size === count, 'its labels do not suit its kind of decision');
  const expected = decision === 'votes' ? classPairs(count).length : decision === 'largest' ? count : 1;
  checkSaved(
    scores.length === expected && thresholds?.length === (decision === 'thresholds' ? count - 1 : undefined),
    'its scores do not match its labels',
  );
  const isPrecomputed = kernel.type === 'precomputed';
  checkSaved(
    isPrecomputed ? !saved.isSparse && Boolean(positions?.every((at) => at < width)) : !positions,
    'its positions do not suit its kernel',
  );
  const known = (positions ?? vectors).length;
  checkSaved(
    scores.every(
      ({ support, coefficients }) => support.length === coefficients.length && support.every((k) => k < known),
    ),
    'its coefficients do not match its vectors',
  );
  return { ...saved, kernel, labels, vectors };
}

export function loadPredictor(
  description: AnyDescription,
  file: SavedFile,
  kernels: LoadOptions['kernels'],
): Predictor {
  const options = loadOptions(description, file);
  const expansion = readExpansion(file.expansion, options.kernel);
  const { task } = description;
  checkSaved(
    (expansion.decision === 'value') === (task === 'regression') &&
      (expansion.decision === 'thresholds') === (task === 'ordinal'),
    'its kind of decision does not suit its learner',
  );
  const { ids } = parseSaved(v.object({ ids: v.array(index) }), file);
  return {
    learner: description.id,
    options,
    kernel: bindKernel(options.kernel, kernels),
    hasClasses: hasClasses(description),
    expansion,
    ids,
  };
}
