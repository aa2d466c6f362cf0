import type { LoadOptions, SavedFile } from '@pathwise/core';
import {
  checkSaved,
  packNumbers,
  unpackNumbers,
  savedField,
  savedIndices,
  savedList,
  savedNumber,
  savedNumbers,
} from '@pathwise/core/authoring';
import type { AnyDescription } from '../../description.js';
import { rankLimitOf } from '../../kernels/low-rank.js';
import { checkFeasible, type Dual, formulate, upperOf } from '../../problem/dual.js';
import type { Machine, Solution } from '../../solving/machine.js';
import { copyOf, loadProblem, savedMachines, savedSets, saveProblem } from './saved-problem.js';
import { sealerOf } from './seal.js';

/** The gradient of a smaller machine is soon computed again, as is any that goes through w. */
const FEWEST_GRADIENTS = 2048;

export function saveMachine({ x, sets, multipliers, scale, landmarks, weights }: Machine): object {
  const alphas = Array.from(x, (value) => value + 0);
  return {
    alphas,
    sets: sets.join(''),
    multipliers: [...multipliers],
    scale,
    ...(weights && { weights: copyOf(weights) }),
    ...(landmarks && { landmarks: copyOf(landmarks) }),
  };
}

/** A proven machine is sealed, with what spares its next update a look at every row. */
export function saveSolution({ problem, machines }: Solution): SavedFile {
  const sealOf = sealerOf(problem);
  const sealed = (machine: Machine): object => {
    const isWorthSaving = machine.x.length >= FEWEST_GRADIENTS && problem.kernel.spec.type !== 'linear';
    const gradients = isWorthSaving ? machine.gradients : undefined;
    const seal = machine.isProven && !machine.landmarks ? sealOf({ ...machine, gradients }) : undefined;
    const isLoose = !machine.hasFixedMultipliers;
    return seal === undefined
      ? {}
      : { seal, ...(isLoose && { isLoose }), ...(gradients && { gradients: packNumbers(gradients, 0) }) };
  };
  return {
    ...saveProblem('pathwise-model', problem, machines[0].dual),
    machines: machines.map((machine) => ({ ...saveMachine(machine), ...sealed(machine) })),
  };
}

/** Reads a field that has `length` numbers for each output. */
function savedByOutput(saved: unknown, name: string, { outputs }: Dual, length: number): number[][] {
  const lists = savedList(saved, name);
  checkSaved(lists.length === outputs, `its ${name} do not match its rows`);
  return lists.map((list) => [...savedNumbers({ [name]: list }, name, length)]);
}

function savedLandmarks(saved: unknown, dual: Dual): Machine['landmarks'] {
  checkSaved(
    Boolean(saved) === Boolean(rankLimitOf(dual.problem.options)),
    'its landmarks do not match approximateRank',
  );
  if (!saved) return undefined;
  const [positions, members] = [savedIndices(saved, 'positions'), new Set(dual.part.members)];
  checkSaved(
    positions.every((position) => members.has(position)),
    'its landmarks do not match its rows',
  );
  return { positions, coefficients: savedByOutput(saved, 'coefficients', dual, positions.length) };
}

export function loadMachine(dual: Dual, saved: unknown): Machine {
  const { weights, C, patterns, patternOf, slacks, system, problem } = dual;
  checkFeasible(dual);
  const alphas = savedNumbers(saved, 'alphas', weights.length + slacks.length);
  const scale = savedNumber(saved, 'scale');
  checkSaved(scale > 0, 'its scale is not positive');
  checkSaved(
    alphas.every((alpha, i) => alpha >= 0 && alpha <= upperOf(dual, i) * (1 + 1e-9)),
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
  const hasWeights = savedField(saved, 'weights') !== undefined;
  checkSaved(!hasWeights || problem.kernel.spec.type === 'linear', 'its weights do not match its kernel');
  return {
    dual,
    x: alphas,
    sets: savedSets(saved, alphas.length),
    multipliers: [...savedNumbers(saved, 'multipliers', system.constraints.length)],
    scale,
    landmarks: savedLandmarks(savedField(saved, 'landmarks'), dual),
    weights: hasWeights ? savedByOutput(saved, 'weights', dual, problem.set.width + 1) : undefined,
  };
}

export function loadSolution(description: AnyDescription, file: SavedFile, kernels: LoadOptions['kernels']): Solution {
  const problem = loadProblem(description, file, kernels);
  const sealOf = sealerOf(problem);
  const machines = savedMachines(file, problem).map((saved, k) => {
    const machine = loadMachine(formulate(problem, problem.parts[k]), saved);
    const gradients = unpackNumbers(savedField(saved, 'gradients'));
    const proven = { ...machine, isProven: true, hasFixedMultipliers: !savedField(saved, 'isLoose'), gradients };
    return savedField(saved, 'seal') === (sealOf(proven) ?? NaN) ? proven : machine;
  });
  return { problem, machines };
}
