import { PathwiseError, type Row } from '@pathwise/core';
import { isSparseRow, toSparse } from '@pathwise/core/authoring';
import type { Method } from '@pathwise/engine';
import { combineSparse } from '@pathwise/linalg';
import type { Point, ScoreFunction } from '@pathwise/predict/internal';
import { meanRow, shiftResponse } from '../problem/centring.js';
import type { Dual } from '../problem/dual.js';
import type { Problem } from '../problem/problem.js';

/** A solved dual. It never changes, so models can share it. */
export interface Machine {
  readonly dual: Dual;
  /** The value and the set of each variable of the dual, slacks included. */
  readonly x: Float64Array;
  readonly sets: Int8Array;
  readonly multipliers: readonly number[];
  /** Set if the solver has checked it. One that was interpolated, or loaded without a seal that fits, is not taken on trust. */
  readonly isProven?: boolean;
  /** What ran in the call that gave it. It is not saved. */
  readonly methods?: readonly Method[];
  /** Set if free variables fix the multipliers. Otherwise they lie midway between the nearest rows, whatever their α. */
  readonly hasFixedMultipliers?: boolean;
  /** Qx + c + Aᵀλ, where the solver has left it. It is NaN for a row that has come without the solver. */
  readonly gradients?: Float64Array;
  /** For a pair of classes under a linear kernel, its part of an expansion, once that has been asked for. It outlasts updates that leave the machine alone. */
  planes?: Scoring;
  /** The factor on all scores. */
  readonly scale: number;
  /** For a linear kernel, where it was solved for directly: each output's w, followed by the kernel constant's part of its intercept. */
  readonly weights?: readonly (readonly number[])[];
  /** With `approximateRank`: the functions, as coefficients for each output on these training positions. */
  readonly landmarks?: { readonly positions: readonly number[]; readonly coefficients: readonly (readonly number[])[] };
}

/** Kernel expansions: for each output, a coefficient on each point. */
export interface Functions {
  readonly points: readonly Point[];
  readonly coefficients: readonly (readonly number[])[];
}

/** One machine's scores, whose support counts among its own points. */
export interface Scoring {
  readonly points: readonly Point[];
  readonly scores: readonly ScoreFunction[];
}

/** Σ α · code for each row that has any α. */
export function supportOf({ dual, x }: Pick<Machine, 'dual' | 'x'>): Functions {
  const { layers, patterns, patternOf, outputs, problem } = dual;
  const { members } = dual.part;
  const { rows } = problem.set;
  const points: Point[] = [];
  const coefficients = Array.from({ length: outputs }, (): number[] => []);
  for (let k = 0; k < members.length; k++) {
    let isSupport = false;
    for (let variable = k; variable < layers * members.length; variable += members.length) {
      if (x[variable] === 0) continue;
      if (!isSupport) {
        points.push({ row: rows[members[k]], position: members[k] });
        for (const list of coefficients) list.push(0);
        isSupport = true;
      }
      const { code } = patterns[patternOf[variable]];
      for (let output = 0; output < outputs; output++)
        coefficients[output][points.length - 1] += x[variable] * code[output];
    }
  }
  return { points, coefficients };
}

/** A linear kernel's w for each output. Where the coefficients must sum to zero, the rows are centred first. */
export function weightVectorsOf(
  dual: Dual,
  { points, coefficients }: Functions,
  sumsToZero = Boolean(shiftResponse(dual)),
): Row[] {
  const { width, isSparse } = dual.problem.set;
  if (isSparse)
    return coefficients.map((factors) =>
      combineSparse(
        points.map(({ row }) => toSparse(row)),
        factors,
      ),
    );
  const centre = sumsToZero ? meanRow(points, width) : new Float64Array(width);
  return coefficients.map((factors) => {
    const weights = new Float64Array(width);
    points.forEach(({ row }, k) => {
      const factor = factors[k];
      if (!isSparseRow(row)) for (let j = 0; j < width; j++) weights[j] += factor * (row[j] - centre[j]);
    });
    return weights;
  });
}

export interface Solution {
  readonly problem: Problem;
  readonly machines: readonly Machine[];
}

export function pickMachine<Item>(machines: readonly Item[], index: number): Item {
  if (Number.isInteger(index) && index >= 0 && index < machines.length) return machines[index];
  throw new PathwiseError(
    'INVALID_OPTION',
    `There is no machine ${index}; they are numbered from 0 to ${machines.length - 1}.`,
  );
}
