import type { OptionSpec } from '@pathwise/core';
import { type CurvePiece, isSameScore, type Range, scoreOn } from '../curves/curve.js';
import { isLogarithmic } from '../curves/sampling.js';

export interface Choice {
  readonly value: number;
  readonly score: number;
}

/** How to read a curve. `sign` is 1 if lower scores are better, else −1. */
export interface Reading {
  readonly sign: number;
  readonly spec?: OptionSpec;
}

/** How far into its piece an end that the option cannot take, such as C = 0, is moved. */
const NUDGE = 1e-6;

function middleOf([from, to]: Range, { spec }: Reading): number {
  if (to === Infinity) return from > 0 ? 2 * from : from + 1;
  return spec && isLogarithmic(spec) && from > 0 && from < to ? Math.sqrt(from) * Math.sqrt(to) : (from + to) / 2;
}

function usable(value: number, piece: CurvePiece, reading: Reading): Choice {
  const middle = middleOf([piece.from, piece.to], reading);
  const moved = value === Infinity ? middle : value + NUDGE * (middle - value);
  const taken = reading.spec?.accepts(value) === false ? moved : value;
  return { value: taken, score: scoreOn(piece, taken) };
}

function bestOn(piece: CurvePiece, reading: Reading): Choice {
  const vertex = piece.from - piece.slope / (2 * piece.curvature);
  return [piece.from, piece.to, ...(vertex > piece.from && vertex < piece.to ? [vertex] : [])]
    .map((value) => usable(value, piece, reading))
    .reduce((best, choice) => (reading.sign * (choice.score - best.score) < 0 ? choice : best));
}

/** The middle of the widest interval on which the score is best, or the best point if there is no such interval. */
export function chooseBest(pieces: readonly CurvePiece[], reading: Reading): Choice {
  const { sign, spec } = reading;
  const best = pieces.map((piece) => bestOn(piece, reading)).reduce((a, b) => (sign * (b.score - a.score) < 0 ? b : a));
  const runs: CurvePiece[][] = [];
  pieces.forEach((piece, k) => {
    const isLevel = [piece.from, middleOf([piece.from, piece.to], reading), piece.to].every((value) =>
      isSameScore(scoreOn(piece, value), best.score),
    );
    if (!isLevel) return;
    if (k > 0 && runs.at(-1)?.at(-1) === pieces[k - 1]) runs[runs.length - 1].push(piece);
    else runs.push([piece]);
  });
  if (runs.length === 0) return best;
  const rangeOf = (run: CurvePiece[]): Range => [run[0].from, run[run.length - 1].to];
  const widthOf = ([from, to]: Range): number => (spec && isLogarithmic(spec) && from >= 0 ? to / from : to - from);
  const widest = runs.reduce((a, b) => (widthOf(rangeOf(b)) > widthOf(rangeOf(a)) ? b : a));
  const isSampled = widest.every(({ from, to }) => from === to);
  const value = isSampled ? widest[(widest.length - 1) >> 1].from : middleOf(rangeOf(widest), reading);
  return { value, score: best.score };
}

/** The value nearest the simple end whose score is no worse than `limit`. On a step, it is the middle of that step. */
export function chooseSimplest(
  pieces: readonly CurvePiece[],
  reading: Reading,
  limit: number,
  simpler: 'smaller' | 'larger',
): Choice {
  const passes = (score: number): boolean => reading.sign * (score - limit) <= 0 || isSameScore(score, limit);
  const ordered = simpler === 'smaller' ? pieces : pieces.toReversed();
  const piece = ordered.find((candidate) => passes(bestOn(candidate, reading).score));
  if (!piece) return chooseBest(pieces, reading);
  if (piece.slope === 0 && piece.curvature === 0)
    return { value: middleOf([piece.from, piece.to], reading), score: piece.score };
  let bad = usable(simpler === 'smaller' ? piece.from : piece.to, piece, reading).value;
  let good = passes(scoreOn(piece, bad)) ? bad : bestOn(piece, reading).value;
  for (let middle = (good + bad) / 2; middle !== good && middle !== bad; middle = (good + bad) / 2) {
    if (passes(scoreOn(piece, middle))) good = middle;
    else bad = middle;
  }
  return { value: good, score: scoreOn(piece, good) };
}
