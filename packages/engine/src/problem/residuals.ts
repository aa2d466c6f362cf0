import { largestMagnitude } from '@pathwise/linalg';
import { DRIFT, NEGLIGIBLE_GRADIENT, OBJECTIVE_FLOOR } from '../tolerances.js';
import type { Iterate } from './iterate.js';
import { FREE, LOOSE } from './vocabulary.js';

/** The rounding scales at a fully priced point. */
export interface Scales {
  /** That of variable i's gradient is √H_ii · gradient + |c_i|. */
  readonly gradient: number;
  /** That of any variable's value, and of any equality. */
  readonly value: number;
}

export function measureScales({ program, x, sets, cost, lower, upper, multipliers, t }: Iterate): Scales {
  const { roots, size, penalty } = program;
  let energy = 0;
  let freeCost = 0;
  let sum = 0;
  let largest = 0;
  let widest = 0;
  let largestCost = 0;
  for (let i = 0; i < size; i++) {
    const magnitude = Math.abs(x[i]);
    energy += roots[i] * magnitude;
    sum += magnitude;
    if (magnitude > largest) largest = magnitude;
    const width = upper.at(i, t) - lower.at(i, t);
    if (width > widest && width < Infinity) widest = width;
    const price = cost.sizeAt(i, t);
    if (price > largestCost) largestCost = price;
    if (sets[i] === FREE) freeCost = Math.max(freeCost, price / roots[i]);
  }

  // Where x is all zeros, its errors still have the size that the costs and the boxes allow it.
  const allowed = [widest, largestCost / penalty].filter((limit) => limit > 0);
  const least = allowed.length > 0 ? 1e-2 * Math.min(...allowed) : 0;
  const gradient = energy + freeCost + largestMagnitude(multipliers) / Math.sqrt(penalty) + least * Math.sqrt(penalty);
  return { gradient, value: sum + 100 * Math.max(largest, least) };
}

export function gradientScaleOf({ program, cost, t }: Iterate, scales: Scales, variable: number): number {
  return program.roots[variable] * scales.gradient + cost.sizeAt(variable, t);
}

/** How far a gradient is from what the variable's set demands. */
export function violationOf({ sets, sides, gradient }: Iterate, variable: number): number {
  const mustVanish = sets[variable] === FREE || sets[variable] === LOOSE;
  return mustVanish ? Math.abs(gradient[variable]) : -sides[variable] * gradient[variable];
}

/** b − Ax */
export function equalityResiduals({ program, rightSide, x, t }: Iterate): Float64Array {
  const residuals = rightSide.base.map((_, row) => rightSide.at(row, t));
  for (let i = 0; i < program.size; i++) if (x[i] !== 0) program.addColumn(i, -x[i], residuals);
  return residuals;
}

/** The worst residual of the KKT conditions, as a multiple of the limit on drift. Infinite if anything is NaN. */
export function measureDrift(iterate: Iterate, scales: Scales): number {
  const { program, sets, x, lower, upper, t } = iterate;
  let outside = largestMagnitude(equalityResiduals(iterate));
  let worst = 0;
  for (let i = 0; i < program.size; i++) {
    const violation = violationOf(iterate, i);
    if (!(violation <= 0)) worst = Math.max(worst, violation / gradientScaleOf(iterate, scales, i));
    if (sets[i] === FREE) outside = Math.max(outside, lower.at(i, t) - x[i], x[i] - upper.at(i, t));
  }
  const drift = Math.max(worst, outside === 0 ? 0 : outside / scales.value) / DRIFT;
  return Number.isNaN(drift) ? Infinity : drift;
}

/** The duality gap over the objective. Unlike drift, it grows when the problem itself outgrows float64. */
export function measureGap(iterate: Iterate, scales: Scales): number {
  const { program, x, gradient, cost, lower, upper, multipliers, t } = iterate;
  let largestCost = 0;
  for (let i = 0; i < program.variables; i++) largestCost = Math.max(largestCost, Math.abs(cost.at(i, t)));
  const negligible = largestCost > 0 ? NEGLIGIBLE_GRADIENT * largestCost : Infinity;
  let gap = 0;
  let linear = 0;
  let quadratic = 0;
  for (let i = 0; i < program.variables; i++) {
    const slope = gradient[i];
    if (x[i] !== 0) {
      linear += x[i] * cost.at(i, t);
      quadratic += x[i] * (slope - cost.at(i, t) - program.columnDot(i, multipliers));
    }
    const room = slope > 0 ? x[i] - lower.at(i, t) : upper.at(i, t) - x[i];
    if (room <= 0 || room === Infinity) continue;
    if (Math.abs(slope) > Math.min(negligible, DRIFT * gradientScaleOf(iterate, scales, i)))
      gap += Math.abs(slope) * room;
  }
  const floor = OBJECTIVE_FLOOR * ((largestCost * scales.value) / 100 || scales.gradient ** 2);
  return gap === 0 ? 0 : gap / Math.max(Math.abs(linear), quadratic, floor);
}
