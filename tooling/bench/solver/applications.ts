// What a page or a server feels: the time to predict one row, and how long its own thread is held while a pool works.
import { crossValidate } from '@pathwise/select';
import { createPool } from '@pathwise/select/node';
import { svm } from '@pathwise/svm-path';
import { readTwoClass } from '@pathwise/testing/data';
import { bestSecondsOf, type Cell, printTable } from '@pathwise/testing/reports';

const { X, y } = readTwoClass('spam');

function predictOneRow(): void {
  const gamma = 1 / X[0].length;
  const model = svm.fit(X, y, { kernel: { type: 'rbf', gamma } });
  const { vectors, scores } = model.expansion();
  const [{ support: positions, coefficients, intercept }] = scores;
  const support = positions.map((index) => vectors[index] as Float64Array);
  const plainLoop = (row: number[]): number => {
    let score = intercept;
    for (let k = 0; k < support.length; k++) {
      const vector = support[k];
      let distance = 0;
      for (let j = 0; j < row.length; j++) {
        const difference = row[j] - vector[j];
        distance += difference * difference;
      }
      score += coefficients[k] * Math.exp(-gamma * distance);
    }
    return score;
  };
  const rows = X.filter((_, row) => row % 10 === 0);
  if (!rows.every((row) => Math.abs(plainLoop(row) - model.decisionFunction([row])[0]) < 1e-9))
    throw new Error('The plain loop and the model disagree.');
  const [ours, plain] = [(row: number[]) => model.predict([row]), plainLoop].map(
    (predict) => (1e6 * bestSecondsOf(() => rows.map((row) => predict(row)))) / rows.length,
  );
  printTable(
    'One row of spam at a time (target: a ratio of at most 0.5)',
    ['Support vectors', 'Pathwise (µs)', 'A plain loop (µs)', 'Ratio'],
    [[support.length, ours, plain, ours / plain]],
  );
}

/** The seconds of some work, and the longest wait in milliseconds of a timer that is due every millisecond. */
async function stallOf(work: () => Promise<unknown>): Promise<Cell[]> {
  const start = performance.now();
  let [latest, longest] = [start, 0];
  const tick = (): void => {
    const now = performance.now();
    [latest, longest] = [now, Math.max(longest, now - latest)];
  };
  const timer = setInterval(tick, 1);
  await work();
  tick();
  clearInterval(timer);
  return [(latest - start) / 1000, longest];
}

async function stallCaller(): Promise<void> {
  const modules = [new URL('../../../packages/svm-path/dist/index.js', import.meta.url)];
  const pool = createPool({ modules, threads: 2 });
  const model = svm.fit(X.slice(1), y.slice(1));
  const calls: Record<string, () => Promise<unknown>> = {
    "crossValidate, search: 'auto'": () => crossValidate(svm, X, y, { search: 'auto', runner: pool }),
    'crossValidate over C': () => crossValidate(svm, X, y, { runner: pool }),
    fit: () => pool.fit(svm, X, y),
    path: () => pool.path(svm, X, y),
    'update, adding a row': () => pool.update(svm, model, { add: { X: [X[0]], y: [y[0]] } }),
  };
  const rows: Cell[][] = [];
  for (const [name, call] of Object.entries(calls)) rows.push([name, ...(await stallOf(call))]);
  await pool.close();
  printTable(
    'The caller, while a new pool of two threads works on spam (target for tuning: no stall above 100 ms)',
    ['Call', 'Time (s)', 'Longest stall (ms)'],
    rows,
  );
}

await stallCaller();
predictOneRow();
