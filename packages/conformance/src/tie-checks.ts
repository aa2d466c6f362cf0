import { isPathwiseError, type Label, type Model } from '@pathwise/core';
import { modelAt } from '@pathwise/core/authoring';
import { assertSame } from './assertions.js';
import { type Check, pickRows, type Sample } from './subject.js';

/** Few distinct points, many times over, and under every label alike: scores there are zero but for rounding. */
function repeatedRows({ X, y }: Sample): Sample {
  const classes = [...new Set(y)];
  const rows = [...X.slice(0, 6).keys()].flatMap((point) => {
    const labels: Label[] = point < classes.length ? [y[point]] : classes;
    return labels.flatMap((label) =>
      Array.from({ length: labels.length > 1 ? 5 : 30 }, () => ({ row: X[point], label })),
    );
  });
  return { X: rows.map(({ row }) => row), y: rows.map(({ label }) => label) };
}

/** So much overlap leaves some formulations without a margin, which they may say. */
function unlessUnsolvable(fit: () => Model): Model | undefined {
  try {
    return fit();
  } catch (error) {
    if (isPathwiseError(error) && error.code === 'NO_SOLUTION') return undefined;
    throw error;
  }
}

export const tieChecks: Check[] = [
  {
    name: 'decides ties alike, whatever the order of the rows and the way to the model',
    appliesTo: ({ task, orderMatters, addition, removal }) =>
      task !== 'regression' && !orderMatters && addition === 'exact' && removal === 'exact',
    run(subject) {
      const { learner, settings, traits } = subject;
      const data = repeatedRows(subject.training);
      const order = [...data.y.keys()];
      const model = unlessUnsolvable(() => subject.fit(data));
      if (!model) return;
      const expected = model.predict(data.X);
      const assertAlike = (other: Model | undefined, how: string): void =>
        other && assertSame(other.predict(data.X), expected, `the predictions of repeated rows ${how}`);

      assertAlike(subject.fit(pickRows(data, [...order].reverse()), model.options), 'in reverse order');
      assertAlike(subject.reload(model.compact()), 'after loading');
      const [early, late] = [0, 1].map((part) => order.filter((row) => Number(row % 3 === 1) === part));
      const grown = subject.fit(pickRows(data, early), model.options);
      grown.update({ add: pickRows(data, late) });
      assertAlike(grown, 'after an update');
      assertAlike(subject.reload(grown), 'after an update and loading');

      const value = Number((model.options as Record<string, unknown>)[traits.paths[0]]);
      if (!(value > 0)) return;
      const path = learner.path?.(data.X, data.y, { ...settings.options, ...model.options, range: [value / 2, value] });
      if (path && path.range[1] === value) assertAlike(modelAt(path, value), 'on a path');
    },
  },
];
