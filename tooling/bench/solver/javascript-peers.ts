// What a JavaScript user would otherwise install, and our own loops without WebAssembly.
import { createRequire } from 'node:module';
import { preferBackend } from '@pathwise/linalg';
import { svm } from '@pathwise/svm-path';
import { readTwoClass } from '@pathwise/testing/data';
import { bestSecondsOf, printTable } from '@pathwise/testing/reports';

/** Neither peer has types of its own. */
interface Trainable {
  train(X: number[][], y: number[]): void;
}

const require = createRequire(import.meta.url);
const Libsvm: new (options: object) => Trainable & { free(): void } = require('libsvm-js/asm');
const MlSvm: new (options: object) => Trainable = require('ml-svm');

const rows = ['pima', 'spam'].map((name) => {
  const { X, y: labels } = readTwoClass(name);
  const y = labels.map((label) => (label === labels[0] ? 1 : -1));
  const gamma = 1 / X[0].length;
  const kernel = { type: 'rbf', gamma } as const;
  const ours = (['simd', 'scalar'] as const).flatMap((backend) => {
    preferBackend(backend);
    return [
      bestSecondsOf(() => svm.fit(X, y, { kernel }), 1),
      bestSecondsOf(() => svm.path(X, y, { kernel, range: [2 ** -5, 2 ** 10] }), 1),
    ];
  });
  const libsvmFit = () => {
    const model = new Libsvm({ gamma, cost: 1, quiet: true });
    model.train(X, y);
    model.free();
  };
  const mlSvmFit = () =>
    new MlSvm({ C: 1, kernel: 'rbf', kernelOptions: { sigma: Math.sqrt(0.5 / gamma) }, whitening: false }).train(X, y);
  return [name, ...ours, bestSecondsOf(libsvmFit, 1), X.length < 1000 ? bestSecondsOf(mlSvmFit, 1) : 'not run'];
});
printTable(
  'Seconds in JavaScript',
  ['Data', 'fit', 'Path', 'Scalar fit', 'Scalar path', 'libsvm-js fit (asm.js)', 'ml-svm fit'],
  rows,
);
