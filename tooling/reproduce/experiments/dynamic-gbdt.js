// DyGB. Our digits are the 1797 test rows of Optdigits, so the training set is a third of the paper's.
import { readData } from '@pathwise/testing/data';
import { importPackage, printTable } from '@pathwise/testing/reports';
import { percentRight } from '@pathwise/testing/shapes';
import { mean, pick, range, splitRows } from '../held-out.js';

const { agreement, gbdtClassifier } = await importPackage('dynamic-gbdt');
const { unlearningScores } = await importPackage('quantized-unlearning');

const COUNT = 1300;
const fit = ({ X, y }) => gbdtClassifier.fit(X, y);
const part = (data, from, to = COUNT) => pick(data, range(from, to));
function updated(model, ...changes) {
  const copy = model.clone();
  for (const change of changes) copy.update(change);
  return copy;
}
/** A bright corner, where digits are blank, with the label 0. */
const triggered = ({ X }) => ({
  X: X.map((row) => row.map((value, k) => ([0, 1, 8, 9].includes(k) ? 16 : value))),
  y: X.map(() => 0),
});

const results = new Map();
const record = (name, values) => results.set(name, [...(results.get(name) ?? []), values]);
const table = (prefix) =>
  [...results]
    .filter(([name]) => name.startsWith(prefix))
    .map(([name, runs]) => [
      name.slice(prefix.length),
      ...runs[0].map((_, k) => mean(runs.map((run) => run[k])).toFixed(2)),
    ]);

for (const seed of [0, 1, 2]) {
  const [train, test] = splitRows(readData('digits'), COUNT, seed);
  const whole = fit(train);
  const compare = (name, model, retrained) =>
    record(`update ${name}`, [
      100 * agreement(model, retrained, test.X),
      100 - percentRight(model, test),
      100 - percentRight(retrained, test),
      model.leafScoreError(),
    ]);
  for (const [share, count] of [
    ['0.1%', 1],
    ['1%', 13],
  ]) {
    const fewer = fit(part(train, count));
    compare(`remove ${share}`, updated(whole, { remove: range(0, count) }), fewer);
    compare(`add ${share}`, updated(fewer, { add: part(train, 0, count) }), whole);
  }

  const [poison, attack] = [triggered(part(train, 0, 65)), triggered(test)];
  const poisoned = updated(whole, { add: poison });
  const cleaned = updated(poisoned, { remove: range(COUNT, COUNT + 65) });
  for (const [name, model] of Object.entries({ clean: whole, 'backdoor added': poisoned, 'backdoor removed': cleaned }))
    record(`backdoor ${name}`, [percentRight(model, attack), percentRight(model, test)]);

  const sets = { forget: part(train, 0, 130), retain: part(train, 130), test };
  for (const [name, model] of Object.entries({
    before: whole,
    removed: updated(whole, { remove: range(0, 130) }),
    retrained: fit(sets.retain),
  })) {
    record(`membership ${name}`, [100 * unlearningScores(model, sets).membership]);
  }
  if (seed > 0) continue;

  const cuts = [65, 260, 520, 780, 1040, COUNT];
  const batches = cuts.slice(1).map((to, k) => range(cuts[k], to));
  const small = fit(part(train, 0, 65));
  const grown = updated(small, ...batches.map((ids) => ({ add: pick(train, ids) })));
  compare('5% to 100% in five batches (one seed)', grown, whole);
  compare('and back to 5% (one seed)', updated(grown, ...batches.toReversed().map((remove) => ({ remove }))), small);
}
printTable(
  'Boosted trees on digits, mean of 3 splits',
  ['Update', 'Agreement, %', 'Test error, %', 'Retrained, %', 'Leaf-score error'],
  table('update '),
);
printTable('A backdoor in 5% more rows', ['Model', 'Attack success, %', 'Clean accuracy, %'], table('backdoor '));
printTable('Membership inference on a removed 10%', ['Model', 'Taken for unseen, %'], table('membership '));
console.log(
  '\nPublished for Optdigits: agreement 98.94% after removing 0.1%, test error 3.07%; backdoor success 8.91%, 100% and 9.69%.',
);
