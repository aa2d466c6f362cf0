import type { Features } from '@pathwise/engine';
import type { FeatureRows } from '../../kernels/feature-rows.js';
import type { Run } from '../../kernels/table.js';

interface Variables {
  readonly size: number;
  readonly codes: readonly Float64Array[];
  readonly rowOf: Int32Array;
  readonly runs: readonly Run[];
  readonly ownCurvatures: Float64Array | undefined;
}

/** Each variable's features are its code ⊗ those of its row, so w has a part for each output. `scores` is scratch. */
export function codedFeatures(
  { size, codes, rowOf, runs, ownCurvatures }: Variables,
  rows: FeatureRows,
  scores: Float64Array,
): Features {
  const known = new WeakMap<Float64Array, Float64Array[]>();
  const partOf = (weights: Float64Array, output: number): Float64Array => {
    if (output === 0) return weights;
    if (!known.has(weights)) known.set(weights, []);
    return ((known.get(weights) as Float64Array[])[output] ??= weights.subarray(output * rows.width));
  };
  return {
    width: codes.length * rows.width,
    entries: codes.length * rows.entries,
    ownCurvatures,
    dot(variable, weights) {
      let sum = 0;
      for (let output = 0; output < codes.length && variable < size; output++) {
        const code = codes[output][variable];
        if (code !== 0) sum += code * rows.dot(rowOf[variable], partOf(weights, output));
      }
      return sum;
    },
    addTo(variable, factor, weights) {
      for (let output = 0; output < codes.length && variable < size; output++) {
        const code = codes[output][variable];
        if (code !== 0) rows.addTo(rowOf[variable], factor * code, partOf(weights, output));
      }
    },
    project(weights, out) {
      out.fill(0);
      codes.forEach((code, output) => {
        for (const run of runs) rows.project(partOf(weights, output), run, scores);
        for (let variable = 0; variable < size; variable++) out[variable] += code[variable] * scores[rowOf[variable]];
      });
    },
  };
}
