// Saved by the first release's command, with the scores that it gave. Never write this fixture again.
import { readFileSync } from 'node:fs';
import { loadPipeline } from '@pathwise/io';
import { svm } from '@pathwise/svm-path';
import { svr } from '@pathwise/svr-path';
import { expectClose } from '@pathwise/testing';
import { expect, it } from 'vitest';

const cases = JSON.parse(readFileSync(new URL('fixtures/pipelines.v1.json', import.meta.url), 'utf8'));

it.each(cases)(
  'a released pipeline of $name predicts and updates as it did',
  ({ saved, later, scores, add, remove, updatedScores }) => {
    const pipeline = loadPipeline(saved, [svm, svr]);
    const scoresNow = () => pipeline.model.decisionFunction(pipeline.transform(pipeline.read(later).X));
    expectClose(scoresNow(), scores, 1e-10);
    const { X, y } = pipeline.read(add, { labels: 'required', forUpdate: true });
    pipeline.update({ add: { X, y }, remove });
    expectClose(scoresNow(), updatedScores, 1e-8);
    expect(JSON.parse(JSON.stringify(pipeline))).toMatchObject({ version: 1, schema: saved.schema });
  },
);
