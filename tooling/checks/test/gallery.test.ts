import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkLearner } from '@pathwise/conformance';
import { svdd } from '@pathwise/one-class-svm';
import { l1Svm } from '@pathwise/svm-path/l1';
import { expectClose } from '@pathwise/testing';
import { describe, expect, it } from 'vitest';
import { root } from '../packages.js';

const read = (file) => readFileSync(join(root, file), 'utf8').replaceAll('\r\n', '\n');
const { X, probes, cases } = JSON.parse(read('tooling/checks/optima/gallery.json'));

mkdirSync(join(root, 'tooling/checks/.examples'), { recursive: true });
const folder = mkdtempSync(join(root, 'tooling/checks/.examples/gallery-'));
const gallery = {};
for (const [index, [, code]] of [...read('docs/gallery.md').matchAll(/^```ts\n(.*?)^```/gms)].entries()) {
  writeFileSync(join(folder, `${index}.ts`), code.replace(/^console\.log.*$/gm, ''));
  Object.assign(gallery, await import(join(folder, `${index}.ts`)));
}
rmSync(folder, { recursive: true });
const shipped = { ball: svdd, oneNormSvm: l1Svm };

it('has an independent optimum of every variant', () => {
  expect(cases.map(({ name }) => name).sort()).toEqual(Object.keys(gallery).sort());
});

describe.each(cases)('$name', ({ name, y, options, scores, objective }) => {
  const scoresOf = (model) => (model.classes.length > 2 ? model.classScores(probes) : model.decisionFunction(probes));
  const rowsFrom = (start, end) => ({
    X: X.slice(start, end),
    y: y?.slice(start, end),
    ...(options.columns && {
      columns: Object.fromEntries(Object.entries(options.columns).map(([key, all]) => [key, all.slice(start, end)])),
    }),
  });

  it.each([gallery[name], shipped[name]].filter(Boolean))('$id meets CVXOPT by every route', (learner) => {
    const model = learner.fit(X, y, options);
    if (objective !== null) expectClose(model.certificate().objective, objective, 1e-7);
    const { X: someX, y: someY, ...columns } = rowsFrom(0, 17);
    const updated = learner.fit(someX, someY, { ...options, ...columns });
    updated.update({ add: rowsFrom(10, 24), remove: [10, 11, 12, 13, 14, 15, 16] });
    const onPaths = learner.traits.paths.map((over) =>
      learner.loadPath(JSON.stringify(learner.path(X, y, { ...options, over }))).at(model.options[over]),
    );
    const loaded = [model, model.compact()].map((saved) => learner.load(JSON.stringify(saved)));
    for (const reached of [model, updated, ...onPaths, ...loaded]) expectClose(scoresOf(reached), scores, 1e-6);
  });

  checkLearner(gallery[name], { test: it });
});
