// A user's worker, on the built packages.
import process from 'node:process';
import { oneClassSvm } from '../../one-class-svm/dist/index.js';
import * as linear from '../../residual-deletion/dist/index.js';
import { nuSvm, svm } from '../../svm-path/dist/index.js';
import { serve } from '../dist/workers.js';

/** Does what its option `act` says, and never reads its signal. */
const unruly = {
  ...svm,
  id: 'unruly',
  fit(X, y, { act, onProgress }) {
    if (act === 'exit') process.exit(3);
    if (act === 'throw') throw new TypeError('A slip.');
    for (;;) onProgress({ fraction: 0.5, steps: 1 });
  },
};

serve({ ...linear, kernel: [svm, nuSvm, oneClassSvm], unruly, kernels: { dot: (a, b) => a[0] * b[0] + a[1] * b[1] } });
