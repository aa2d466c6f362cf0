import type { KernelFunction, LoadOptions, RowInput } from '@pathwise/core';
import type { ResolvedKernel } from '../kernels/kernel.js';

/** LIBSVM's indefinite and constant kernels cannot be trained here, but can predict. The name of a custom kernel holds their parameters. */
export function indefiniteKernel(
  type: 'sigmoid' | 'polynomial',
  gamma: number,
  coef0: number,
  degree: number,
): ResolvedKernel {
  return { type: 'custom', name: `libsvm ${type} ${gamma} ${coef0} ${degree}` };
}

function dot(a: RowInput, b: RowInput): number {
  const [x, z] = [a, b].map((row) => ('indices' in row ? row : { indices: Array.from(row, (_, k) => k), values: row }));
  let sum = 0;
  for (let i = 0, j = 0; i < x.indices.length && j < z.indices.length;) {
    if (x.indices[i] === z.indices[j]) sum += x.values[i++] * z.values[j++];
    else if (x.indices[i] < z.indices[j]) i++;
    else j++;
  }
  return sum;
}

/** The function of a kernel made by `indefiniteKernel`. Undefined for any other. */
export function libsvmKernels(kernel: unknown): LoadOptions['kernels'] {
  const { name } = (kernel ?? {}) as { name?: unknown };
  const match = typeof name === 'string' ? /^libsvm (sigmoid|polynomial) (\S+) (\S+) (\S+)$/.exec(name) : null;
  if (!match) return undefined;
  const [gamma, coef0, degree] = match.slice(2).map(Number);
  const evaluate: KernelFunction =
    match[1] === 'sigmoid'
      ? (a, b) => Math.tanh(gamma * dot(a, b) + coef0)
      : (a, b) => (gamma * dot(a, b) + coef0) ** degree;
  return { [match[0]]: evaluate };
}
