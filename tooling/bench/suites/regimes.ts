// One fit of each kind of problem that users bring, beside the tool that they have. PATHWISE_ROWS filters the rows by name.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { readTwoClass } from '@pathwise/testing/data';
import { bestSecondsOf, printTable, secondsOf } from '@pathwise/testing/reports';
import { liblinear, peerSeconds, rbf, regimes, sparseText } from '../regimes.js';

/** The time and peak memory of a first fit of sparse rows, with the data. */
function sparseAlone(count) {
  const { X, y } = sparseText(count);
  const { learner, options } = liblinear();
  const seconds = secondsOf(() => learner.fit(X, y, options));
  return [count, seconds, Math.round(process.resourceUsage().maxRSS / 1024)];
}

/** The mean time of adding and of removing a row, against that of the fit. */
function updateRow(name, { X, y }, { learner, options }) {
  const spare = 8;
  let model;
  const fit = secondsOf(() => (model = learner.fit(X.slice(spare), y.slice(spare), options)));
  const meanOf = (change) => secondsOf(() => X.slice(0, spare).forEach((_, k) => model.update(change(k)))) / spare;
  const [add, remove] = [meanOf((k) => ({ add: { X: [X[k]], y: [y[k]] } })), meanOf((k) => ({ remove: [k] }))];
  return [name, fit, add, remove, (2 * fit) / (add + remove), model.certificate().gap.toExponential(0)];
}

function fitRow([name, bound, makeData, { learner, options, peer }]) {
  const data = makeData();
  let model;
  const seconds = bestSecondsOf(() => (model = learner.fit(data.X, data.y, options)), 2);
  const theirs = peerSeconds(peer, data);
  return [name, seconds, theirs, seconds / theirs, bound, model.certificate().gap.toExponential(0)];
}

if (process.argv[2]) console.log(JSON.stringify(sparseAlone(Number(process.argv[2]))));
else {
  const rows = regimes.filter(([name]) => new RegExp(process.env.PATHWISE_ROWS ?? '').test(name)).map(fitRow);
  printTable('One fit', ['Problem', 'Ours, s', 'Peer, s', 'Ratio', 'At most', 'Gap'], rows);
  const logs = rows.filter(([name]) => !name.startsWith('msvm')).map((row) => Math.log(row[3]));
  console.log(
    `\nGeometric mean without msvm: ${Math.exp(logs.reduce((sum, log) => sum + log, 0) / logs.length).toFixed(2)}`,
  );
  if (!process.env.PATHWISE_ROWS) {
    const alone = (count) =>
      JSON.parse(execFileSync(process.execPath, [fileURLToPath(import.meta.url), count], { encoding: 'utf8' }));
    printTable(
      'Sparse text, each in a new process',
      ['Rows', 'Seconds', 'Peak MB'],
      [2000, 20_000, 200_000].map(alone),
    );
    printTable(
      'Updates of models without a factor',
      ['Problem', 'Fit, s', 'Add, s', 'Remove, s', 'Times faster', 'Gap'],
      [
        updateRow('letter, gamma 1', readTwoClass('letter', 10_000), rbf(1, 10)),
        updateRow('Sparse text', sparseText(20_000), liblinear()),
      ],
    );
  }
}
