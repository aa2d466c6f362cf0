import { isSparseRow, type Row } from '@pathwise/core';
import type { KktSystem } from '../description.js';
import { selfValue } from '../kernels/gram.js';
import type { BoundKernel } from '../kernels/kernel.js';

/** What a score may have beside its kernel expansion and intercept: linear · x + selfKernel · K(x, x). */
export interface FurtherTerms {
  readonly linear?: readonly number[];
  readonly selfKernel?: number;
}

export function hasFurtherTerms({ linearPart, selfKernelFactor }: KktSystem): boolean {
  return Boolean(linearPart) || selfKernelFactor !== undefined;
}

export function furtherTermsOf(system: KktSystem, multipliers: readonly number[], scale = 1): FurtherTerms {
  const { linearPart, selfKernelFactor } = system;
  return {
    ...(linearPart && { linear: system.linearPart?.(multipliers).map((weight) => scale * weight + 0) }),
    ...(selfKernelFactor && { selfKernel: scale * selfKernelFactor }),
  };
}

export function furtherValue(
  { linear, selfKernel }: FurtherTerms,
  kernel: BoundKernel,
  width: number,
  row: Row,
): number {
  let sum = selfKernel ? selfKernel * selfValue(kernel, width, { row, position: -1 }) : 0;
  if (!linear) return sum;
  if (isSparseRow(row)) row.values.forEach((value, k) => (sum += value * (linear[row.indices[k]] ?? 0)));
  else row.forEach((value, k) => (sum += value * linear[k]));
  return sum;
}
