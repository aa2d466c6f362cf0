// Dense programs of three kinds, each with a definite Q and twice as many two-sided rows as variables.
import type { Random } from '@pathwise/core/authoring';
import { innerProduct } from '@pathwise/linalg';

export interface SmallProgram {
  Q: number[][];
  c: number[];
  A: number[][];
  rowLower: number[];
  rowUpper: number[];
}

const list = <Item>(length: number, make: (k: number) => Item): Item[] => Array.from({ length }, (_, k) => make(k));
const unit = (length: number, at: number): number[] => list(length, (k) => Number(k === at));

/** ZZᵀ plus a diagonal. */
const gram = (Z: number[][], own: (k: number) => number): number[][] =>
  Z.map((a, i) => Z.map((b, j) => innerProduct(a, b) + (i === j ? own(i) : 0)));

function gaussian(size: number, { normal, uniform }: Random): SmallProgram {
  const matrix = (height: number): number[][] => list(height, () => list(size, () => normal() / Math.sqrt(size)));
  return {
    Q: gram(matrix(size), () => 0.1),
    c: list(size, () => normal()),
    A: matrix(2 * size),
    rowLower: list(2 * size, () => -0.1 - uniform()),
    rowUpper: list(2 * size, () => 0.1 + uniform()),
  };
}

/** A budget, a limit on each holding, and bands around the even portfolio's exposures. Three factors drive the returns. */
function portfolio(size: number, { normal, uniform }: Random): SmallProgram {
  const loadings = list(size, () => [0.15 + 0.05 * normal(), 0.08 * normal(), 0.05 * normal()]);
  const exposures = list(size - 1, () => list(size, () => normal()));
  const even = exposures.map((row) => row.reduce((sum, value) => sum + value / size, 0));
  return {
    Q: gram(loadings, () => 0.01 + 0.05 * uniform()),
    c: list(size, () => -0.02 - 0.04 * uniform()),
    A: [list(size, () => 1), ...list(size, (k) => unit(size, k)), ...exposures],
    rowLower: [1, ...list(size, () => 0), ...even.map((value) => value - 0.3)],
    rowUpper: [1, ...list(size, () => 4 / size), ...even.map((value) => value + 0.3)],
  };
}

/** The forces that bring a mass to rest at zero over a horizon, within limits on the force and on the speed. */
function controller(size: number, { uniform }: Random): SmallProgram {
  const [tick, position, speed] = [8 / size, 3 + 3 * uniform(), uniform() - 0.5];
  const effects = list(size, (j) => list(size, (k) => (k < j ? 0 : (k - j + 0.5) * tick ** 2)));
  const drift = list(size, (k) => position + (k + 1) * tick * speed);
  const limits = (sign: number): number[] => [...list(size, () => sign), ...list(size, () => 1.2 * sign - speed)];
  return {
    Q: gram(effects, () => 0.1),
    c: effects.map((effect) => innerProduct(effect, drift)),
    A: [...list(size, (k) => unit(size, k)), ...list(size, (k) => list(size, (j) => (j <= k ? tick : 0)))],
    rowLower: limits(-1),
    rowUpper: limits(1),
  };
}

export const SMALL_PROGRAMS = { gaussian, portfolio, controller };
