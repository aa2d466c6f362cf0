// What an application does with the packed libraries, in any runtime. It gives what it found, for the check to judge.
import { activeBackend } from '@pathwise/linalg';
import { load, setCacheLimit } from '@pathwise/predict';
import { crossValidate } from '@pathwise/select';
import { createPool, Worker } from '@pathwise/select/workers';
import { svm } from '@pathwise/svm-path';

const isSame = (a, b) => JSON.stringify(a) === JSON.stringify(b);
const codeOf = (promise) =>
  promise.then(
    () => 'no error',
    (error) => error.code ?? String(error),
  );
const poolOf = (file) =>
  createPool(() => new Worker(new URL(file, import.meta.url), { type: 'module' }), { threads: 2 });

/** Three overlapping classes. */
function makeData(count) {
  const y = Array.from({ length: count }, (_, row) => row % 3);
  return [y.map((label, row) => [label + Math.sin(row), Math.cos(row * row)]), y];
}

async function useWorkers(pool, X, y, model, tuned) {
  const fitted = await pool.fit(svm, X, y);
  const controller = new AbortController();
  const onProgress = ({ fraction }) => fraction > 0 && controller.abort();
  return {
    fit: isSame(fitted, model),
    cancelled: await codeOf(pool.path(svm, ...makeData(15_000), { signal: controller.signal, onProgress })),
    path: isSame(await pool.path(svm, X, y, { range: [1, 2] }), svm.path(X, y, { range: [1, 2] })),
    update: (await pool.update(svm, fitted, { remove: [0] })).model.ids.length === X.length - 1,
    crossValidate: isSame((await pool.crossValidate(svm, X, y, { folds: 2, range: [1, 2] })).best, tuned.best),
    misspelt: await codeOf(pool.fit(svm, X, y, { kernal: 'rbf' })),
    missing: await codeOf(poolOf('./missing.js').learners()),
  };
}

export async function tryEverything() {
  const [X, y] = makeData(510);
  const model = svm.fit(X, y);
  const tuned = await crossValidate(svm, X, y, { folds: 2, range: [1, 2] });
  setCacheLimit(16);
  const predict = isSame(load(JSON.stringify(model.compact())).pairScores(X), model.pairScores(X));
  const pool = poolOf('./worker.js');
  const workers = await useWorkers(pool, X, y, model, tuned).catch((error) => error.code ?? String(error));
  await pool.close();
  return { backend: activeBackend(), tuned: tuned.best.score < 0.5, predict, workers };
}
