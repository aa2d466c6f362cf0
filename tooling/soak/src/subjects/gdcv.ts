import type { Model } from '@pathwise/core';
import { gdcv } from '@pathwise/gdcv';
import { demandClose } from '../checks/agreement.js';
import type { Subject } from '../subject.js';
import { WIDTHS } from './choices.js';

export const gdcvSubject: Subject<Model & { components: number[][] }> = {
  learner: gdcv,
  widths: [...WIDTHS, 40],
  drawFixed: (pick) => ({
    truncation: pick(['tracked-trace', 'batch-scatter']),
    refitEvery: pick([undefined, undefined, 3]),
  }),
  drawOptions: (pick) => ({ share: pick([0.5, 0.95, 1]), mode: pick(['exact', 'exact', 'truncated']) }),

  mayBeUnsolvable: () => true,
  // Truncation projects away other directions than a refit does.
  mayRefuse: ({ code }, { options }) => code === 'NO_SOLUTION' && options.mode === 'truncated',
  inspect({ components }) {
    const products = components.flatMap((a) => components.map((b) => a.reduce((sum, x, k) => sum + x * b[k], 0)));
    const identity = components.flatMap((a) => components.map((b) => Number(a === b)));
    demandClose(products, identity, 'the components are not orthonormal');
  },
};
