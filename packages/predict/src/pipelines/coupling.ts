import type { Label, RowsInput } from '@pathwise/core';
import { classIndices, classPairs, sigmoid, softmax, sumOf } from '@pathwise/core/authoring';
import { zeroRows } from '@pathwise/linalg';
import type { Predicting } from '../load.js';

/** P(second class) = 1 / (1 + exp(−(slope · score + offset))) */
export interface Sigmoid {
  /** The log-odds gained for each unit of score. */
  readonly slope: number;
  /** The log-odds at a score of 0. */
  readonly offset: number;
}

/** Keeps pairwise probabilities from 0 and 1, where coupling is singular. */
const LEAST_PROBABILITY = 1e-7;

/** Reads what some models have and others, such as compact ones, refuse. */
export function ifSupported<Value>(read: () => Value): Value | undefined {
  try {
    return read();
  } catch (error) {
    if ((error as { code?: unknown }).code !== 'UNSUPPORTED') throw error;
    return undefined;
  }
}

/** One-vs-one machines have scores of their own. The contract cannot ask for them, so others refuse by an error. */
export function ownPairScores(
  model: Predicting & { pairScores?(rows: RowsInput): number[][] },
  rows: RowsInput,
): number[][] | undefined {
  return ifSupported(() => model.pairScores?.(rows));
}

/** Among more than three classes, fewer scores than pairs are one for each class. */
const areByClass = (scores: readonly number[], count: number): boolean => count > 3 && scores.length === count;

/**
 * For each row, a score for each pair of `classes` that favours the second or, where those are the differences of the
 * scores of over three classes, those scores. `pairScore` reads either. A class that the model lacks gives NaN.
 */
export function rivalScoresOf(model: Predicting, rows: RowsInput, classes: readonly Label[]): number[][] {
  const own = Array.from(classIndices(classes, model.classes));
  const pairs = classPairs(classes.length).map(([first, second]) => [own[first], own[second]]);
  const byPair = ownPairScores(model, rows);
  if (!byPair) {
    const all = model.classScores(rows);
    return classes.length > 3
      ? all.map((scores) => own.map((k) => scores[k] ?? NaN))
      : all.map((scores) => pairs.map(([first, second]) => scores[second] - scores[first]));
  }
  const { length } = model.classes;
  if (classes.length === length && own.every((position, k) => position === k)) return byPair;
  const columns = pairs.map(([i, j]) => (i >= 0 && i < j ? (i * (2 * length - i - 3)) / 2 + j - 1 : -1));
  return byPair.map((scores) => columns.map((k) => scores[k] ?? NaN));
}

/** From one row of `rivalScoresOf`: the score of the pair in this column, whose classes are `first` and `second`. */
export const pairScore = (
  scores: readonly number[],
  count: number,
  column: number,
  first: number,
  second: number,
): number => (areByClass(scores, count) ? scores[second] - scores[first] : scores[column]);

/** For each row and each pair of `classes`, a score that favours the second; NaN if the model lacks one of the two. */
export function pairScoresOf(model: Predicting, rows: RowsInput, classes: readonly Label[]): number[][] {
  const [{ length }, pairs] = [classes, classPairs(classes.length)];
  return rivalScoresOf(model, rows, classes).map((scores) =>
    areByClass(scores, length) ? pairs.map(([first, second]) => scores[second] - scores[first]) : scores,
  );
}

/** From one row of `rivalScoresOf`: each class's least lead over any other. */
export function leadsOf(scores: readonly number[], count: number): Float64Array {
  const leads = new Float64Array(count).fill(Infinity);
  for (let first = 0, column = 0; first < count; first++) {
    for (let second = first + 1; second < count; second++) {
      const score = pairScore(scores, count, column++, first, second);
      if (-score < leads[first]) leads[first] = -score;
      if (score < leads[second]) leads[second] = score;
    }
  }
  return leads;
}

/** Solves a positive definite system, which needs no pivoting. Its last column is the right side. */
function eliminate(system: readonly Float64Array[]): number[] {
  const { length } = system;
  for (let i = 0; i < length; i++) {
    const pivot = system[i];
    for (let other = 0; other < length; other++) {
      const row = system[other];
      const factor = other === i ? 0 : row[i] / pivot[i];
      for (let j = i; j <= length; j++) row[j] -= factor * pivot[j];
    }
  }
  return system.map((row, i) => row[length] / row[i]);
}

/**
 * Class probabilities from one row of `rivalScoresOf`, in which NaN counts as 0. With r_ij = P(i | i or j), it minimizes
 * Σ (r_ji p_i − r_ij p_j)² subject to Σ p = 1 (Wu, Lin and Weng 2004, second method): p is proportional to (Q + 11ᵀ)⁻¹ 1.
 * For scores of classes and one slope, that is the softmax.
 */
export function coupledProbabilities(sigmoids: readonly Sigmoid[], scores: readonly number[], count: number): number[] {
  const [{ slope, offset }] = sigmoids;
  if (count === 2) {
    const second = sigmoid(slope * (scores[0] || 0) + offset);
    return [1 - second, second];
  }
  if (
    areByClass(scores, count) &&
    !scores.includes(NaN) &&
    sigmoids.every((own) => own.slope === slope && own.offset === 0)
  )
    return softmax(scores.map((score) => slope * score));
  const system = zeroRows(count, count + 1).map((row) => row.fill(1));
  for (let i = 0, k = 0; i < count; i++) {
    for (let j = i + 1; j < count; j++, k++) {
      const odds = sigmoids[k].slope * (pairScore(scores, count, k, i, j) || 0) + sigmoids[k].offset;
      const second = Math.min(1 - LEAST_PROBABILITY, Math.max(LEAST_PROBABILITY, sigmoid(odds)));
      system[i][i] += second ** 2;
      system[j][j] += (1 - second) ** 2;
      system[i][j] = system[j][i] = 1 - second * (1 - second);
    }
  }
  const solution = eliminate(system).map((value) => Math.max(0, value));
  const total = sumOf(solution);
  return solution.map((value) => value / total);
}
