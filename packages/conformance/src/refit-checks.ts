import { isPathwiseError, type Update } from '@pathwise/core';
import { assert } from './assertions.js';
import { type Check, pickRows, type Subject } from './subject.js';

/** Enough that the work on the rows outweighs the checking of options. */
const ROWS = 300;
const UPDATES = 5;
/** An update of one row that does this share of the work of a fit is in effect a refit. */
const REFIT_SHARE = 0.5;

interface Meter {
  /** For the fit. */
  readonly options?: object;
  readonly functions?: object;
  count(work: () => void): number;
}

/** Counts the evaluations of a custom kernel. It is the only work that can be seen from outside a learner. */
function kernelMeter(): Meter {
  let calls = 0;
  const counted = (a: ArrayLike<number>, b: ArrayLike<number>): number => {
    calls++;
    let square = 0;
    for (let k = 0; k < a.length; k++) square += (a[k] - b[k]) ** 2;
    return Math.exp(-4 * square);
  };
  return {
    options: { kernel: { type: 'custom', name: 'counted' } },
    functions: { kernels: { counted } },
    count(work) {
      const before = calls;
      work();
      return calls - before;
    },
  };
}

function takesCustomKernel(subject: Subject, { options, functions }: Meter): boolean {
  if (!('kernel' in subject.learner.options)) return false;
  try {
    subject.fit(pickRows(subject.training, [...Array(12).keys()]), { ...options, ...functions });
    return true;
  } catch (error) {
    if (isPathwiseError(error)) return false;
    throw error;
  }
}

function checkRefits(subject: Subject, { options, functions, count }: Meter): void {
  const pool = subject.sample(11, ROWS + UPDATES);
  const training = pickRows(pool, [...Array(ROWS).keys()]);
  const model = subject.fit(training, { ...options, ...functions });
  // With the model's own options, so that the choice of a default is not counted.
  const ofFit = count(() => subject.fit(training, { ...model.options, ...functions }));
  const changes: Record<string, (k: number) => Update> = {
    'adding a row': (k) => ({ add: pickRows(pool, [ROWS + k]) }),
    ...(!subject.traits.removesByRows && { 'removing a row': () => ({ remove: [model.ids[model.ids.length >> 1]] }) }),
  };
  for (const [action, changeAt] of Object.entries(changes)) {
    // A single row may be hard, or may have a cache to fill. So it is the median that is judged.
    const shares = Array.from({ length: UPDATES }, (_, k) => {
      const change = changeAt(k);
      let refitted = false;
      const work = count(() => ({ refitted } = model.update(change)));
      return refitted ? 0 : work / Math.max(1, ofFit);
    });
    const median = shares.sort((a, b) => a - b)[UPDATES >> 1];
    assert(
      median < REFIT_SHARE,
      `refitted to be true, since ${action} does ${Math.round(100 * median)}% of the work of fitting ${ROWS} rows`,
    );
  }
}

export const refitChecks: Check[] = [
  {
    name: 'says when an update did the work of a refit',
    run(subject) {
      const { countWork } = subject.settings;
      const meter = countWork ? { count: countWork } : kernelMeter();
      if (countWork || takesCustomKernel(subject, meter)) checkRefits(subject, meter);
    },
  },
];
