import { type KernelFunction, type LoadOptions, option, type OptionSpec, PathwiseError } from '@pathwise/core';
import { quote, readOptions } from '@pathwise/core/authoring';

/** A kernel with every parameter settled. */
export type ResolvedKernel =
  | { readonly type: 'linear' }
  /** exp(−gamma · ‖x − z‖²) */
  | { readonly type: 'rbf'; readonly gamma: number }
  /** exp(−gamma · ‖x − z‖₁) */
  | { readonly type: 'laplacian'; readonly gamma: number }
  /** (gamma · x·z + coef0)^degree */
  | { readonly type: 'polynomial'; readonly degree: number; readonly gamma: number; readonly coef0: number }
  /** Wahba's cubic spline kernel on each feature, which must lie in [0, 1]. */
  | { readonly type: 'spline'; readonly combine: 'sum' | 'product' }
  | { readonly type: 'custom'; readonly name: string }
  /** A row holds its kernel values against `model.ids`, and in an update then against the added rows. */
  | PrecomputedKernel;

interface PrecomputedKernel {
  readonly type: 'precomputed';
  /** The step to which the values were rounded. What lies below it is dropped. Left out, it is detected where it matters. */
  readonly rounding?: number;
  /** `'clip'` sets the matrix's negative eigenvalues to zero. By default such a matrix is refused. */
  readonly indefinite?: 'refuse' | 'clip';
}

/** Left out, `gamma` is `'scale'`: 1 / (features · variance of all entries), settled at the first fit. */
export type Kernel =
  | Exclude<ResolvedKernel['type'], 'custom'>
  | { readonly type: 'linear' | 'precomputed' }
  | PrecomputedKernel
  | { readonly type: 'rbf' | 'laplacian'; readonly gamma?: number | 'scale' }
  | {
      readonly type: 'polynomial';
      readonly degree?: number;
      readonly gamma?: number | 'scale';
      readonly coef0?: number;
    }
  | { readonly type: 'spline'; readonly combine?: 'sum' | 'product' }
  | { readonly type: 'custom'; readonly name: string };

/** A kernel that can be evaluated: a custom one comes with its function. */
export interface BoundKernel {
  readonly spec: ResolvedKernel;
  readonly custom?: KernelFunction;
}

const gamma = option.data({
  help: 'The inverse width',
  default: 'scale',
  expected: 'a finite number greater than 0, or "scale"',
  accepts: (value) => value === 'scale' || (typeof value === 'number' && value > 0 && value < Infinity),
});

const PARAMETERS: Record<ResolvedKernel['type'], Record<string, OptionSpec>> = {
  linear: {},
  rbf: { gamma },
  laplacian: { gamma },
  polynomial: {
    degree: option.integer({ help: 'The power', default: 3, atLeast: 1, atMost: 1000 }),
    gamma,
    coef0: option.number({
      help: 'The constant; a negative one would make the kernel indefinite',
      default: 0,
      atLeast: 0,
    }),
  },
  spline: { combine: option.choice(['sum', 'product'], { help: 'How the features are combined', default: 'sum' }) },
  custom: {
    name: option.data({
      help: 'Its key in kernels',
      default: null,
      expected: 'a string',
      accepts: (name) => typeof name === 'string',
    }),
  },
  precomputed: {
    rounding: option.number({ help: 'The step to which the values were rounded', above: 0 }),
    indefinite: option.choice(['refuse', 'clip'], { help: 'What to do about negative eigenvalues' }),
  },
};

/** Checks a kernel and fills in its defaults, among which `gamma` may be `'scale'`. */
export function readKernel(kernel: unknown): Record<string, unknown> {
  const given = (typeof kernel === 'string' ? { type: kernel } : (kernel ?? {})) as { type?: unknown };
  const { type } = given;
  if (typeof type !== 'string' || !Object.hasOwn(PARAMETERS, type)) {
    throw new PathwiseError(
      'INVALID_OPTION',
      `The kernel's type must be one of ${Object.keys(PARAMETERS).join(', ')}, not ${quote(type ?? kernel)}.`,
    );
  }
  return { type, ...readOptions(`the ${type} kernel`, PARAMETERS[type as ResolvedKernel['type']], given, ['type']) };
}

/** Checks a kernel whose parameters must all be numbers by now. */
export function settledKernel(kernel: unknown): ResolvedKernel {
  const spec = readKernel(kernel);
  if (spec.gamma === 'scale') throw new PathwiseError('INVALID_OPTION', 'The kernel needs a number for gamma.');
  return Object.freeze(spec) as ResolvedKernel;
}

export function bindKernel(spec: ResolvedKernel, kernels: LoadOptions['kernels'] = {}): BoundKernel {
  if (spec.type !== 'custom') return { spec };
  if (Object.hasOwn(kernels, spec.name) && typeof kernels[spec.name] === 'function')
    return { spec, custom: kernels[spec.name] };
  throw new PathwiseError(
    'INVALID_KERNEL',
    `The custom kernel ${quote(spec.name)} has no function. Pass it by that name in kernels, to fit and again to load.`,
  );
}
