// Runs the conformance check of `refitted` on the built learners, counting the blocks of code that V8 executes.
// It needs a process of its own, since V8 counts only in code that is loaded after it has been asked to.
import { Session } from 'node:inspector';

const session = new Session();
session.connect();
session.post('Profiler.enable');
session.post('Profiler.startPreciseCoverage', { callCount: true, detailed: true });

const { builtLearners } = await import('./packages.js');
const { checkLearner } = await import('../../packages/conformance/dist/index.js');
const { preferBackend } = await import('../../packages/linalg/dist/index.js');
// Loops in WebAssembly would go uncounted.
preferBackend('scalar');

/** The blocks executed since the last call. */
function takeCount() {
  let count = 0;
  session.post('Profiler.takePreciseCoverage', (error, { result }) => {
    if (error) throw error;
    for (const { functions } of result)
      for (const { ranges } of functions) for (const range of ranges) count += range.count;
  });
  return count;
}

function countWork(work) {
  takeCount();
  work();
  return takeCount();
}

/** The options with which each learner is checked, where its defaults are slow or are not the whole story. */
const MODES = {
  'twin-svm': [
    { kernel: 'linear' },
    { features: 'fourier', fourierFeatures: 60 },
    { solver: 'coordinate', fourierFeatures: 60 },
    { kernel: 'linear', C1: 0, C2: 0, fuzzy: false },
  ],
  'online-s3vm': [{ solver: 'incremental' }],
  'gbdt-classifier': [{ rounds: 10 }],
  'gbdt-regressor': [{ rounds: 10 }],
  'quantized-network': [{ hidden: 8 }],
};

const outcomes = [];
for (const learner of await builtLearners()) {
  for (const options of MODES[learner.id] ?? [{}]) {
    const test = (name, run) => {
      if (!name.endsWith('the work of a refit')) return;
      try {
        run();
        outcomes.push({ learner: learner.id, options });
      } catch (error) {
        outcomes.push({ learner: learner.id, options, failure: error.message });
      }
    };
    checkLearner(learner, { options, countWork, test });
  }
}
console.log(JSON.stringify(outcomes));
