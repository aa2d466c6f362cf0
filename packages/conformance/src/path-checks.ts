import type { LearnerTraits, Model, Path, PathScores } from '@pathwise/core';
import { modelAt } from '@pathwise/core/authoring';
import { assert, assertCertified, assertClose, assertRefuses, assertSame } from './assertions.js';
import { assertSurvivesEdits } from './saving-checks.js';
import type { Check, Subject } from './subject.js';

const appliesTo = ({ paths }: LearnerTraits): boolean => paths.length > 0;

function trace({ learner, training, settings }: Subject, over: string, more: object = {}): Path {
  const range = settings.ranges?.[over];
  const path = learner.path?.(training.X, training.y, { ...settings.options, over, ...(range && { range }), ...more });
  assert(path, 'a path');
  return path;
}

/** Up to `count` values inside segments, spread over the path. */
function innerValues({ range, breakpoints }: Path, count: number): number[] {
  const corners = [range[0], ...breakpoints, range[1]].filter(Number.isFinite);
  const values = corners.slice(1).map((corner, k) => 0.6 * corners[k] + 0.4 * corner);
  return values.filter((_, k) => k % Math.ceil(values.length / count) === 0);
}

function columnsAt({ tracks }: PathScores, value: number, rowCount: number): number[][] {
  const rows = Array.from({ length: rowCount }, (): number[] => []);
  for (const { columns, segments } of tracks) {
    const segment = [...segments()].find(({ from, to }) => from <= value && value <= to);
    assert(segment, `a segment that covers ${value}`);
    const { scores, slopes, from } = segment;
    scores.forEach(
      (score, i) =>
        (rows[Math.floor(i / columns.length)][columns[i % columns.length]] = score + (value - from) * slopes[i]),
    );
  }
  return rows;
}

function assertScoresMatch(subject: Subject, scores: PathScores, model: Model, value: number): void {
  const { probes } = subject;
  const columns = columnsAt(scores, value, probes.length);
  if (scores.decision === 'votes' || scores.decision === 'thresholds' || scores.isRescaled) {
    const classOf = (row: number[]): number => {
      if (scores.decision !== 'votes') return [...row, 0].findIndex((score) => score <= 0);
      const votes = scores.classes.map(() => 0);
      let column = 0;
      for (let a = 0; a < votes.length; a++)
        for (let b = a + 1; b < votes.length; b++) votes[row[column++] > 0 ? b : a]++;
      return votes.indexOf(Math.max(...votes));
    };
    assertSame(
      columns.map((row) => scores.classes[classOf(row)]),
      model.predict(probes),
      `the predictions at ${value}`,
    );
  } else {
    assertClose(
      columns.flat(),
      scores.decision === 'largest' ? model.classScores(probes).flat() : model.decisionFunction(probes),
      `scores at ${value}`,
    );
  }
}

export const pathChecks: Check[] = [
  {
    name: 'has paths that give the model of a fit at every value',
    appliesTo,
    run(subject) {
      for (const over of subject.traits.paths) {
        const path = trace(subject, over);
        const { range, breakpoints, status } = path;
        assert(
          status === 'complete' || status === 'infeasible',
          `the path over ${over} to finish, but its status is ${status}`,
        );
        assert(
          breakpoints.every(
            (value, k) => value > (breakpoints[k - 1] ?? -Infinity) && value >= range[0] && value <= range[1],
          ),
          'increasing breakpoints',
        );
        const compared = innerValues(path, 10).filter((value) => {
          const model = modelAt(path, value);
          if (model)
            assertClose(
              subject.scores(model),
              subject.scores(subject.fit(subject.training, { [over]: value })),
              `scores at ${over} = ${value}`,
            );
          return model;
        });
        assert(compared.length > 0, `a model somewhere on the path over ${over}`);
        for (const value of subject.traits.certificate ? breakpoints : []) {
          const model = modelAt(path, value);
          if (model) assertCertified(model.certificate?.(), `the model at ${over} = ${value}`);
        }
      }
    },
  },
  {
    name: 'has score segments that agree with its models',
    appliesTo,
    run(subject) {
      for (const over of subject.traits.paths) {
        const path = trace(subject, over);
        const scores = path.scores?.(subject.probes);
        const changes = path.predictionChanges?.(subject.probes);
        for (const value of innerValues(path, 8)) {
          const model = modelAt(path, value);
          if (scores && model) assertScoresMatch(subject, scores, model, value);
          if (!changes || !model) continue;
          const listed = subject.probes.map(
            (_, k) => changes.findLast(({ row, at }) => row === k && at <= value)?.label,
          );
          assertSame(listed, model.predict(subject.probes), `the listed predictions at ${over} = ${value}`);
        }
      }
    },
  },
  {
    name: 'saves paths, whose models are independent and can be updated',
    appliesTo,
    run(subject) {
      const path = trace(subject, subject.traits.paths[0]);
      const copy = subject.learner.loadPath?.(JSON.parse(JSON.stringify(path)));
      assert(copy, 'loadPath');
      assertSame(
        [copy.range, copy.status, copy.breakpoints, copy.events],
        [path.range, path.status, path.breakpoints, path.events],
        'the reloaded path',
      );
      const [value] = innerValues(path, 5)
        .filter((candidate) => modelAt(path, candidate))
        .slice(-2);
      const expected = subject.scores(path.at(value));
      path.at(value).update({ add: subject.sample(7, 6) });
      assertSame([subject.scores(path.at(value)), subject.scores(copy.at(value))], [expected, expected], 'the scores');
      assertRefuses(() => subject.learner.load(path.toJSON()), 'a path given to load', 'INVALID_FILE');
      assertSurvivesEdits(path, (edited) => subject.learner.loadPath?.(edited).at(value));
    },
  },
  {
    name: 'refuses bad ranges and values',
    appliesTo,
    run(subject) {
      const [over] = subject.traits.paths;
      const path = trace(subject, over);
      for (const value of [path.range[0] - 1, NaN])
        assertRefuses(() => path.at(value), `the value ${value}`, 'OUT_OF_RANGE');
      assertRefuses(() => trace(subject, over, { range: [0.5, 0.25] }), 'a reversed range', 'INVALID_OPTION');
      assertRefuses(() => trace(subject, 'noSuchOption'), 'an unknown over', 'INVALID_OPTION');
      assertRefuses(() => trace(subject, over, { signal: { aborted: true } }), 'a cancelled path', 'CANCELLED');
    },
  },
];
