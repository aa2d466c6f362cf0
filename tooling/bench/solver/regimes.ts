// One fit of each kind of problem that users bring, beside the tool that they have. PATHWISE_ROWS filters the rows by name.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import type { Update } from '@pathwise/core';
import { quadraticSvm } from '@pathwise/quadratic-svm';
import { svr } from '@pathwise/svr-path';
import { readTwoClass } from '@pathwise/testing/data';
import { type Cell, gapOf, printTable, secondsOf, timed } from '@pathwise/testing/reports';
import {
  abalone,
  type Contest,
  FIT_HEADER,
  fitRow,
  liblinear,
  outskirts,
  peerSeconds,
  type Problem,
  rbf,
  regimes,
  sparseText,
} from '../regimes.js';

/** The time and peak memory of a first fit of sparse rows, with the data. */
function sparseAlone(count: number): Cell[] {
  const { X, y } = sparseText(count);
  const { learner, options } = liblinear();
  const seconds = secondsOf(() => learner.fit(X, y, options));
  return [count, seconds, Math.round(process.resourceUsage().maxRSS / 1024)];
}

/** The mean time of adding and of removing a row, with that of any factor that they come to build, against that of the fit. */
function updateRow(name: string, { X, y }: Problem, { learner, options }: Contest): Cell[] {
  const spare = 24;
  const { result: model, seconds: fit } = timed(() => learner.fit(X.slice(spare), y.slice(spare), options));
  const meanOf = (change: (k: number) => Update): number =>
    secondsOf(() => X.slice(0, spare).forEach((_, k) => model.update(change(k)))) / spare;
  const [add, remove] = [meanOf((k) => ({ add: { X: [X[k]], y: [y[k]] } })), meanOf((k) => ({ remove: [k] }))];
  return [name, fit, add, remove, (2 * fit) / (add + remove), gapOf(model)];
}

if (process.argv[2]) console.log(JSON.stringify(sparseAlone(Number(process.argv[2]))));
else {
  const rows = regimes.filter(([name]) => new RegExp(process.env.PATHWISE_ROWS ?? '').test(name)).map(fitRow);
  printTable('One fit', FIT_HEADER, rows);
  const logs = rows.filter(([name]) => !name.startsWith('msvm')).map((row) => Math.log(row[3]));
  console.log(
    `\nGeometric mean without msvm: ${Math.exp(logs.reduce((sum, log) => sum + log, 0) / logs.length).toFixed(2)}`,
  );
  if (!process.env.PATHWISE_ROWS) {
    printTable('Around those', FIT_HEADER, outskirts.map(fitRow));
    const alone = (count: number): Cell[] =>
      JSON.parse(execFileSync(process.execPath, [fileURLToPath(import.meta.url), String(count)], { encoding: 'utf8' }));
    printTable(
      'Sparse text, each in a new process',
      ['Rows', 'Seconds', 'Peak MB', 'Peer, s'],
      [2000, 20_000, 200_000].map((count) => [...alone(count), peerSeconds(liblinear().peer, sparseText(count))]),
    );
    printTable(
      'Updates on a wide elbow',
      ['Problem', 'Fit, s', 'Add, s', 'Remove, s', 'Times faster', 'Gap'],
      [
        updateRow('letter, gamma 1', readTwoClass('letter', 10_000), rbf(1, 10)),
        updateRow('letter, gamma 0.3', readTwoClass('letter', 10_000), rbf(0.3, 10)),
        updateRow('letter, squared hinge', readTwoClass('letter', 5000), rbf(1 / 16, 1, quadraticSvm)),
        updateRow('abalone, gamma 4', abalone(), rbf(4, 30, svr)),
        updateRow('spam, gamma 1', readTwoClass('spam'), rbf(1, 100)),
        updateRow('Sparse text', sparseText(20_000), liblinear()),
      ],
    );
  }
}
