import { sparseGlm } from '@pathwise/sparse-glm';
import { cornersAndMidpoints, expectClose } from '@pathwise/testing';
import { expect, it } from 'vitest';
import { hardProblem } from './hard-data.js';

function expectCertified(model, place) {
  const { gap, infeasibility, objective } = model.certificate();
  expect(Math.max(gap, infeasibility), place).toBeLessThan(2e-8);
  return objective;
}

const seeds = [...Array(Number(process.env.PATHWISE_SEEDS ?? 90)).keys(), 394];

it.each(seeds)('certifies every breakpoint and update on hard data, seed %i', (seed) => {
  const { X, y, weights, count, options } = hardProblem(seed);
  const rows = (ids) => ({ X: ids.map((i) => X[i]), y: ids.map((i) => y[i]), weights: ids.map((i) => weights[i]) });
  const fit = (ids, given) => sparseGlm.fit(rows(ids).X, rows(ids).y, { ...given, weights: rows(ids).weights });
  const first = [...Array(count).keys()];
  const over = seed % 7 === 0 ? 'l2' : 'l1';
  const path = sparseGlm.path(rows(first).X, rows(first).y, { ...options, over, weights: rows(first).weights });
  expect(path.status, `${path.range} ${JSON.stringify(options)}`).toBe('complete');
  for (const value of cornersAndMidpoints(path)) expectCertified(path.at(value), `${over} = ${value}`);

  const model = fit(first, options);
  for (let round = 0; round < 4; round++) {
    const add = rows([0, 1, 2].map((k) => count + 3 * round + k));
    model.update({ add, remove: model.ids.slice(2, 3 + round), set: round === 2 ? { l1: options.l1 / 3 } : {} });
    const objective = expectCertified(model, `update ${round}`);
    const refitted = expectCertified(fit(model.ids, model.options), `refit ${round}`);
    if (options.family !== 'inverse-gaussian') expectClose(objective, refitted, 1e-8);
  }
});
