import { readFileSync } from 'node:fs';
import type { Learner, Model } from '@pathwise/core';
import { expect, it } from 'vitest';
import { type Data, fixturePath, fixtures, readData, standardizer } from '../data.js';
import { expectClose } from './expectations.js';
import { describeWithFixtures } from './requirements.js';

/** The optima of one learner at some values of one option. Scores are given less the first probe's, as an intercept need not be unique. */
interface Optima {
  options: object;
  over: string;
  points: { at: number; objective?: number; loss?: number; scoreDifferences: number[] }[];
}

interface ReferenceCase extends Optima {
  learner: string;
  data: string;
  stride?: number;
  cuts?: number[];
  standardize?: boolean;
}

interface Rows extends Data {
  probes: number[][];
}

function rowsOf({ data, stride = 1, cuts, standardize }: ReferenceCase): Rows {
  const all = readData(data);
  const labels = cuts ? all.y.map((target) => cuts.filter((cut) => Number(target) > cut).length) : all.y;
  const pick = <Item>(items: Item[], isTest: boolean): Item[] =>
    items.filter((_, k) => k % stride === 0).filter((_, k) => (k % 5 === 4) === isTest);
  const scale = standardize === false ? (rows: number[][]) => rows : standardizer(pick(all.X, false));
  return { X: scale(pick(all.X, false)), y: pick(labels, false), probes: scale(pick(all.X, true).slice(0, 12)) };
}

/** Compares `fit` and `path.at` with the optima of another solver. */
export function expectOptima(learner: Learner, { X, y, probes }: Rows, { options, over, points }: Optima): void {
  const path = learner.path?.(X, y, { ...options, over, range: [points[0].at, points[points.length - 1].at] });
  expect(path?.status).toBe('complete');
  for (const { at, objective, loss, scoreDifferences } of points) {
    for (const model of [learner.fit(X, y, { ...options, [over]: at }), path?.at(at)] as Model[]) {
      const scores =
        learner.id === 'msvm' ? model.classScores(probes) : model.decisionFunction(probes).map((score) => [score]);
      expectClose(
        scores.slice(1).map((row) => row.map((score, k) => score - scores[0][k])),
        scoreDifferences,
        1e-5,
        `scores at ${at}`,
      );
      const certificate = model.certificate?.() ?? { objective: NaN, loss: NaN };
      if (objective !== undefined) expectClose(certificate.objective / objective, 1, 1e-7, `objective at ${at}`);
      if (loss !== undefined) expectClose(certificate.loss, loss, 1e-6, `loss at ${at}`);
    }
  }
}

/** The larger cases of the data folder. `name` is the learner's exported name. */
export function describeReferenceCases(name: string, learner: Learner): void {
  describeWithFixtures(`${name} against reference optima`, () => {
    if (!fixtures) return it('has the cases that the folder lists');
    const cases: ReferenceCase[] = JSON.parse(readFileSync(fixturePath('reference', 'cases.json'), 'utf8'));
    for (const reference of cases.filter((candidate) => candidate.learner === name)) {
      it(`${reference.data} ${JSON.stringify(reference.options)}`, () =>
        expectOptima(learner, rowsOf(reference), reference));
    }
  });
}
