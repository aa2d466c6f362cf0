// The first update of a saved model, and updates with many classes, against our own refit.
import type { Learner } from '@pathwise/core';
import { gbdtClassifier } from '@pathwise/dynamic-gbdt';
import { svm } from '@pathwise/svm-path';
import { svr } from '@pathwise/svr-path';
import { type Data, readTwoClass } from '@pathwise/testing/data';
import { bestTimed, type Cell, printTable, secondsOf } from '@pathwise/testing/reports';
import { abalone, gaussian, real, smallClasses } from '../regimes.js';

/** The median of nine runs, each of which opens the text and removes another support vector. */
function loadedRow(name: string, learner: Learner, { X, y }: Data, options = {}): Cell[] {
  const { result: model, seconds: refit } = bestTimed(() => learner.fit(X, y, options), 2);
  const text = JSON.stringify(model);
  const ids = 'supportIds' in model ? (model.supportIds as number[]) : model.ids;
  const runs = ids.slice(0, 9).map((id) => secondsOf(() => learner.load(text).update({ remove: [id] })));
  const median = runs.sort((a, b) => a - b)[4];
  return [name, 1000 * median, 1000 * refit, refit / median];
}

/** The mean of 40 updates in turn, after as many that warm up. */
function classesRow(name: string, { X, y }: Data, count: number, batch = 1): Cell[] {
  const { result: model, seconds: refit } = bestTimed(() => svm.fit(X.slice(0, count), y.slice(0, count)), 2);
  const addFrom = (first: number): void => {
    for (let row = first; row < first + 40 * batch; row += batch)
      model.update({ add: { X: X.slice(row, row + batch), y: y.slice(row, row + batch) } });
  };
  addFrom(count);
  const mean = secondsOf(() => addFrom(count + 40 * batch)) / 40;
  return [name, 1000 * mean, 1000 * refit, refit / mean];
}

const header = ['Problem', 'Update, ms', 'Refit, ms', 'Times quicker'];
const letter = readTwoClass('letter', 10_000);
printTable('Opening a model and removing a support vector', header, [
  loadedRow('letter, 10,000 rows', svm, letter),
  loadedRow('The same at C = 10', svm, letter, { C: 10 }),
  loadedRow('Gaussian, 10,000 × 8', svm, gaussian(10_000, 8)),
  loadedRow('svr: abalone', svr, abalone()),
  loadedRow('spam', svm, readTwoClass('spam')),
  loadedRow('Lazy trees: letter, 10,000 rows', gbdtClassifier, letter, { mode: 'lazy' }),
]);
printTable('Adding rows with many classes', header, [
  classesRow('letter, 26 classes, 6,000 rows', real('letter'), 6000),
  classesRow('Gaussian, 40 classes, 8,000 rows', smallClasses(40, 205, 20), 8000),
  classesRow('pendigits, 10 classes, 5,000 rows, 20 at once', real('pendigits'), 5000, 20),
]);
