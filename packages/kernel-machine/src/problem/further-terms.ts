import type { FurtherTerms } from '@pathwise/predict/internal';
import type { KktSystem } from '../description.js';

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
