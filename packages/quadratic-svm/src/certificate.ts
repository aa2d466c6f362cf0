import type { Certificate } from '@pathwise/core';
import type { Machine } from './machine.js';

/** The primal and dual objectives of one machine, from its members' slacks and margins. */
export function certify(machine: Machine, C: number, slacks: Float64Array, margins: ArrayLike<number>): Certificate {
  const { rho, h, rootWeights } = machine;
  let [squaredNorm, loss, linearTerm, infeasibility] = [0, 0, 0, 0];
  slacks.forEach((slack, i) => {
    const weight = rootWeights[i] ** 2;
    const shortfall = Math.max(0, rho - margins[i]);
    loss += weight * (shortfall <= h ? shortfall ** 2 / 2 : h * (shortfall - h / 2));
    squaredNorm += C * weight * slack * margins[i];
    linearTerm += C * weight * slack * (rho - slack / 2);
    infeasibility = Math.max(infeasibility, -slack / rho, (slack - h) / rho);
  });
  const objective = squaredNorm / 2 + C * loss;
  const dual = linearTerm - squaredNorm / 2;
  const gap = Math.abs(objective - dual) / Math.max(Math.abs(objective), Math.abs(dual), Number.MIN_VALUE);
  return { objective, loss, gap, infeasibility };
}
