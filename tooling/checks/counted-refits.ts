// Runs the conformance check of `refitted` on the built learners, counting the blocks of code that V8 executes.
// It needs a process of its own, since V8 counts only in code that is loaded after it has been asked to.
import { Session } from 'node:inspector';
import type * as Conformance from '@pathwise/conformance';
import type * as Linalg from '@pathwise/linalg';

const session = new Session();
session.connect();
session.post('Profiler.enable');
session.post('Profiler.startPreciseCoverage', { callCount: true, detailed: true });

const { builtLearners } = await import('./packages.js');
const built = (name: string): string => new URL(`../../packages/${name}/dist/index.js`, import.meta.url).href;
const { checkLearner }: typeof Conformance = await import(built('conformance'));
const { preferBackend }: typeof Linalg = await import(built('linalg'));
// Loops in WebAssembly would go uncounted.
preferBackend('scalar');

/** The blocks executed since the last call. */
function takeCount(): number {
  let count = 0;
  session.post('Profiler.takePreciseCoverage', (error, { result }) => {
    if (error) throw error;
    for (const { functions } of result)
      for (const { ranges } of functions) for (const range of ranges) count += range.count;
  });
  return count;
}

function countWork(work: () => void): number {
  takeCount();
  work();
  return takeCount();
}

/** The options with which each learner is checked, where its defaults are slow or are not the whole story. */
const MODES: Record<string, object[]> = {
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

const outcomes: { learner: string; options: object; failure?: string }[] = [];
for (const learner of await builtLearners()) {
  for (const options of MODES[learner.id] ?? [{}]) {
    const test = (name: string, run: () => void): void => {
      if (!name.endsWith('the work of a refit')) return;
      try {
        run();
        outcomes.push({ learner: learner.id, options });
      } catch (error) {
        outcomes.push({ learner: learner.id, options, failure: (error as Error).message });
      }
    };
    checkLearner(learner, { options, countWork, test });
  }
}
console.log(JSON.stringify(outcomes));
