import { type Label, PathwiseError, type RowsInput } from '@pathwise/core';
import { classIndices, listRows, quote, readLabels } from '@pathwise/core/authoring';
import type { KernelModel, KernelPath } from '@pathwise/kernel-machine';
import { positiveStretches } from '@pathwise/kernel-machine/authoring';

/** The rates for τ from `from` to `to`. The second class is the positive one. */
export interface RocStep {
  /** The τ at which these rates begin. */
  readonly from: number;
  /** The τ at which a row next changes sides. */
  readonly to: number;
  /** The share of positive rows that are called positive. */
  readonly sensitivity: number;
  /** The share of negative rows that are called negative. */
  readonly specificity: number;
}

/** What a path of `quantileSvm` has beyond any kernel path. All throw `UNSUPPORTED` unless it is over `tau`. */
export interface QuantilePathMembers {
  /** The model that suits these costs: τ = falsePositive / (falsePositive + falseNegative). */
  forCosts(costs: { readonly falsePositive: number; readonly falseNegative: number }): KernelModel;
  /** One column for each class. That of the second is the share of τ in [0, 1] at which the score is positive. */
  probabilities(rows: RowsInput): number[][];
  /** The more probable class, with ties going to the first. */
  predict(rows: RowsInput): Label[];
  /** Sensitivity and specificity on labelled rows, as exact step functions of τ. */
  roc(X: RowsInput, y: ArrayLike<Label>): RocStep[];
}

export function costMembers(path: KernelPath<KernelModel>): QuantilePathMembers {
  const requireTau = (member: string): void => {
    if (path.over !== 'tau')
      throw new PathwiseError('UNSUPPORTED', `${member} needs a path over tau, but this one is over ${path.over}.`);
  };
  const stretchesOf = (rows: RowsInput): [number, number][][] =>
    positiveStretches(path.scores(rows).tracks[0].segments(), listRows(rows).length);
  const probabilities = (rows: RowsInput): number[][] => {
    requireTau('probabilities');
    if (path.range[0] > 0 || path.range[1] < 1) {
      throw new PathwiseError(
        'OUT_OF_RANGE',
        `Probabilities need tau over all of [0, 1], but this path covers [${path.range.join(', ')}].`,
      );
    }
    return stretchesOf(rows)
      .map((stretches) => stretches.reduce((sum, [from, to]) => sum + to - from, 0))
      .map((share) => [1 - share, share]);
  };

  return {
    probabilities,
    predict(rows) {
      const { classes } = path.scores([]);
      return probabilities(rows).map(([first, second]) => classes[Number(second > first)]);
    },
    forCosts(costs) {
      requireTau('forCosts');
      const [falsePositive, falseNegative] = [costs?.falsePositive, costs?.falseNegative];
      // Halved, so that their sum cannot overflow.
      const tau = falsePositive / 2 / (falsePositive / 2 + falseNegative / 2);
      if ([falsePositive, falseNegative].every((cost) => Number.isFinite(cost) && cost >= 0) && tau >= 0)
        return path.at(tau);
      throw new PathwiseError(
        'INVALID_OPTION',
        'falsePositive and falseNegative must be finite costs of at least 0, and not both 0.',
      );
    },
    roc(X, y) {
      requireTau('roc');
      const { classes } = path.scores([]);
      const truths = classIndices(readLabels(y, listRows(X).length, { task: 'classification' }), classes);
      const sizes = [0, 1].map((index) => truths.filter((truth) => truth === index).length);
      if (truths.includes(-1) || sizes.includes(0)) {
        throw new PathwiseError(
          'INVALID_DATA',
          `A ROC curve needs rows of both of the classes ${quote(classes)}, and of no other.`,
        );
      }
      const changes = stretchesOf(X)
        .flatMap((stretches, row) =>
          stretches.flatMap(([from, to]) => [
            { at: from, row, change: 1 },
            { at: to, row, change: -1 },
          ]),
        )
        .sort((a, b) => a.at - b.at);
      const steps: RocStep[] = [];
      const positives = [0, 0];
      let from = path.range[0];
      for (const { at, row, change } of [...changes, { at: path.range[1], row: 0, change: 0 }]) {
        if (at > from)
          steps.push({ from, to: at, sensitivity: positives[1] / sizes[1], specificity: 1 - positives[0] / sizes[0] });
        positives[truths[row]] += change;
        from = at;
      }
      return steps;
    },
  };
}
