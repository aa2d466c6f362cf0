import { option, PathwiseError, type RunControls } from '@pathwise/core';
import { checkKeys, checkTableSize, readControls, readOptions, readRows } from '@pathwise/core/authoring';
import { solveQp } from '@pathwise/engine';
import { transposeRows } from '@pathwise/linalg';
import { dfopOptions, type DfopOptions } from './options.js';
import { projectionColumn } from './projection.js';

/** The projection to undo, and how sparse the answer is to be. */
export interface RecoverySettings
  extends Partial<Pick<DfopOptions, 'projectionKind' | 'seed'>>, Pick<RunControls, 'signal'> {
  /** Of the rows before projection. */
  readonly width: number;
  /** The most entries to keep. */
  readonly count: number;
}

const specs = {
  width: option.integer({ help: 'The number of features before projection', atLeast: 1 }),
  count: option.integer({ help: 'The most entries to keep', atLeast: 1 }),
  projectionKind: dfopOptions.projectionKind,
  seed: dfopOptions.seed,
};

/** Basis pursuit: the z of least ‖z‖₁ with M z = `projected`, cut down to its `count` largest entries. */
export function recoverSparse(
  projected: ArrayLike<number>,
  settings: RecoverySettings,
): { indices: number[]; values: number[] } {
  checkKeys('recoverSparse', settings, [...Object.keys(specs), 'signal']);
  const given = { ...settings, width: settings.width ?? null, count: settings.count ?? null };
  const { width, count, ...kind } = readOptions<Required<Omit<RecoverySettings, 'signal'>>>(
    'recoverSparse',
    specs,
    given,
    ['signal'],
  );
  const b = readRows([projected]).rows[0] as Float64Array;
  checkTableSize(
    8 * width * b.length,
    `Recovering ${width} coefficients from ${b.length}`,
    'Use the projected coefficients.',
  );
  const options = { ...kind, projection: b.length };
  const columns = Array.from({ length: width }, (_, index) => projectionColumn(options, index));
  // z is the difference of two vectors that are not negative.
  const A = transposeRows([...columns, ...columns.map((column) => column.map((value) => -value))], b.length);
  const result = solveQp(
    { c: new Float64Array(2 * width).fill(1), A, b, lower: 0 },
    { signal: readControls(settings).signal },
  );
  if (result.status !== 'complete') {
    const code = result.status === 'cancelled' ? 'CANCELLED' : 'NO_SOLUTION';
    throw new PathwiseError(
      code,
      `The recovery ended as "${result.status}". It needs a projection narrower than the ${width} features.`,
    );
  }
  const z = columns.map((_, index) => result.x[index] - result.x[width + index]);
  const indices = [...z.keys()]
    .filter((index) => z[index] !== 0)
    .sort((i, k) => Math.abs(z[k]) - Math.abs(z[i]))
    .slice(0, count)
    .sort((i, k) => i - k);
  return { indices, values: indices.map((index) => z[index]) };
}
